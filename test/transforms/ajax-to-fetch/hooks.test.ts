// With its hooks ported, a script must send under fetch what it sends under jQuery.
import { lines, Project } from '../../support/project';
import { observe } from '../../support/observe';

const PORT = ['run', 'ajax-to-fetch', '--write', '--option', 'globalHooks=port'];
const REQUESTS = [
  '$.get("/json?a")',
  '$.post("/json", { a: [1, "b c"] })',
  '$.post("/json")',
  '$.ajax({ url: "/text", data: { a: [1] } })',
  '$.ajax({ url: "/text", type: "GET", cache: true, dataType: "", traditional: false, data: { a: [1] } })',
  '$.ajax({ url: "/json", type: "PUT", headers: { "X-Token": "own" }, data: "x", processData: false })',
  '$.post(OTHER + "/json", { a: 1 })',
];
const CALLS = REQUESTS.reduceRight(
  (next, call) => `${call}.done(function (data) { log(data); }).always(function () {\n${next}\n});`,
  'end();',
);

const PORTABLE: Record<string, string> = {
  'headers, set twice':
    '$.ajaxSetup({ headers: { "X-Token": "t" } }); $.ajaxSetup({ headers: { Authorization: "a" } });',
  'plain defaults': `$.ajaxSetup({ type: "POST", cache: false, traditional: true, dataType: "json", timeout: 9000,
    contentType: "text/plain", async: true }) // No semicolon`,
  "Django's beforeSend": `
    function cookie(name) { var found = null; for (var i = 0; i < 1; i++) found = name + i; return found; }
    $.ajaxSetup({ beforeSend: function (xhr, settings) {
      if (!/^(GET|HEAD)$/.test(settings.type) && !this.crossDomain) { xhr.setRequestHeader("X-CSRF-Token", cookie("c")); }
      var address = settings.url.replace(OTHER, "");
      xhr.setRequestHeader("Authorization", address);
    } });`,
  prefilters: `(function () { var token = "t";
    $.ajaxPrefilter(function (options, original, xhr) {
      if (options.crossDomain || options.type.toLowerCase() !== "post") return;
      xhr.setRequestHeader("X-Token", token);
    });
    $.ajaxPrefilter((options) => { options.headers = options.headers || {}; options.headers.Authorization = token; }); })();`,
};

test.each(Object.entries(PORTABLE))('%s', async (_, setup) => {
  const project = new Project({ 'setup.js': lines(setup), 'a.js': CALLS });
  const before = await observe([setup, CALLS], true);
  expect(project.run(PORT.slice(0, 2)).stderr).toMatch(/^setup\.js:.*globalHooks=port can port it/);
  expect(project.run(PORT).stderr).toContain('7 sites converted, 0 left');
  expect(await observe([project.read('setup.js'), project.read('a.js')], true)).toEqual(before);
  expect(project.run([...PORT.slice(0, 2), '--check'])).toMatchObject({ code: 0, stdout: '' });
});

test('a hook in the handler of a call is ported where it stands', async () => {
  const script =
    '$.get("/text", function () { $.ajaxSetup({ headers: { "X-Token": "t" } }); $.get("/json", end); });';
  const project = new Project({ 'a.js': script });
  project.run(PORT);
  expect(await observe(project.read('a.js'), true)).toMatchObject([
    { token: undefined },
    { token: 't' },
  ]);
});

test('the Rails token goes to this origin only', async () => {
  const script =
    '$.post("/json", function () { $.post(OTHER + "/json", function () { end(); }); });';
  const project = new Project({ 'a.js': script, Gemfile: 'gem "jquery-rails"\n' });
  project.run(PORT);
  const seen = await observe(
    project.read('a.js'),
    false,
    '<meta name="csrf-token" content="secret">',
  );
  expect(seen).toMatchObject([{ csrf: 'secret' }, { csrf: undefined }]);
});

test('any other hook still stops the run', () => {
  const hooks = [
    '$.ajaxSetup({ error: warn });',
    '$.ajaxSetup({ data: { token } });',
    '$.ajaxSetup({ async: false });',
    '$.ajaxSetup(settings);',
    '$.ajaxSetup({ headers: { N: count++ } });',
    '$.ajaxSetup({ beforeSend: elsewhere });',
    '$.ajaxSetup({ beforeSend(xhr) { spin(); xhr.setRequestHeader("A", "b"); } });',
    '$.ajaxSetup({ beforeSend(xhr, settings) { settings.url = root + settings.url; } });',
    '$.ajaxSetup({ beforeSend(xhr, settings) { xhr.setRequestHeader("Sum", hash(settings.data)); } });',
    '$.ajaxSetup({ beforeSend(xhr) { if (offline) return false; } });',
    '$.ajaxSetup({ beforeSend: (xhr) => signedIn && xhr.setRequestHeader("A", "b") });',
    '$.ajaxPrefilter("json", function (options, original, xhr) { xhr.setRequestHeader("A", "b"); });',
    '$.ajaxPrefilter(function (options, original, xhr) { if (options.type === "post") xhr.setRequestHeader("A", "b"); });',
    'if (signedIn) $.ajaxSetup({ headers });',
  ];
  const project = new Project({
    'a.js': '$.get("/a");',
    'hooks.js': lines(...hooks, '$.ajaxSetup({ headers });'),
  });
  const { code, stderr } = project.run(PORT);
  expect(stderr.match(/^hooks\.js:\d+/gm)).toEqual(
    hooks.map((_, index) => `hooks.js:${index + 1}`),
  );
  expect([code, project.read('a.js')]).toEqual([2, '$.get("/a");']);
});

test('a call that lifts a ported default, or that it makes JSONP, is left', () => {
  const project = new Project({
    'a.js': lines(
      '$.ajaxSetup({ headers, dataType: "json" });',
      '$.ajax({ url, headers: null });',
      '$.get("/a?callback=?");',
    ),
  });
  expect(project.run(PORT).stderr).toMatch(/^a\.js:2:1: left: .*null.*\na\.js:3:1: left: .*JSONP/);
});

test('a helper that was written without the hooks is not taken to have them', () => {
  const project = new Project({ 'a.js': '$.get("/a");' });
  project.run([...PORT, '--option', 'shared=http.js']);
  project.write({ 'b.js': '$.get("/b");', Gemfile: 'gem "rails-ujs"' });
  expect(project.run(PORT)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/http\.js has apiFetch from a run/),
  });
});
