// Global hooks stop a run. Once they are ported, a script must send what it did under jQuery.
import fs from 'node:fs';
import { observe } from '../../support/observe';
import { lines, Project } from '../../support/project';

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
  const before = await observe([setup, CALLS], 'jQuery');
  expect(project.run(PORT.slice(0, 2)).stderr).toMatch(/^setup\.js:.*globalHooks=port can port it/);
  expect(project.run(PORT).stderr).toContain('7 sites converted, 0 left');
  expect(await observe([project.read('setup.js'), project.read('a.js')], 'jQuery')).toEqual(before);
  expect(project.run([...PORT.slice(0, 2), '--check'])).toMatchObject({ code: 0, stdout: '' });
});

test('a hook in the handler of a call is ported where it stands', async () => {
  const script =
    '$.get("/text", function () { $.ajaxSetup({ headers: { "X-Token": "t" } }); $.get("/json", end); });';
  const project = new Project({ 'a.js': script });
  project.run(PORT);
  expect(await observe(project.read('a.js'), 'jQuery')).toMatchObject([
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
    'fetch',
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

const RUN = ['run', 'ajax-to-fetch'];
const placesIn = (output: string) => output.match(/^\w+\.js:\d+/gm);

describe('global hooks', () => {
  const hooks = [
    '$.ajaxSetup({ headers });',
    '$(document).ajaxError(warn);',
    '$(document).on("ajaxSend.csrf", sign);',
    'jQuery.ajaxPrefilter(sign);',
    '$.ajaxSettings.traditional = true;',
    '$.ajax = wrapped;',
    'page.ajaxStop(() => {});',
    'import { ajaxSetup as setUp } from "jquery"; setUp({});',
    'var post = $.post; $.post = function (u, d) { return post(u, d); };',
    'doc.ajaxError(this.onError);',
    'this.doc.ajaxSend(addToken);',
    '$(document).on("ajaxSend" + NS, f);',
    '$(document).on("ajax" + name, f);',
    '["ajaxStart"].forEach((e) => $(document).on(e, f));',
    '$.extend({ ajax: wrapped });',
    '$.extend($, { ajax: wrapped });',
    'Object.assign(jQuery, { getJSON: wrapped });',
    'Object.defineProperty($, "ajax", { value: wrapped });',
    '$["ajax"] = wrapped;',
    '["get", "post"].forEach((name) => { $[name] = wrapped; });',
    '(function (f) { f(jQuery); })(function (q) { q.ajax = wrapped; });',
    '$.ajaxSetup.call($, { headers });',
    '$.ajaxSettings.headers.T = 1;',
    '$.extend(true, $.ajaxSettings, { headers });',
    '{ const settings = $.ajaxSettings; settings.cache = false; }',
    '$.ajaxSetup().data.push(field);',
    'require("jquery-ujs");',
    '$.event.add(document, "ajaxSend", f);',
    '$(document).delegate("body", "ajaxError", f);',
  ];
  const files = {
    'a.js': lines(
      '$.get("/a");',
      'logger.ajaxError(1); logger.ajaxError(xhr); this.ajaxSuccess(); $.ajaxSettings.xhr(); // $.ajaxSetup',
      '$.extend({}, { ajax: 1 }); $.extend(options, { get: 1 }); $.fn.extend({ get: f }); cache.get = f;',
      'var flat = $.ajaxSettings.traditional, all = $.extend({}, $.ajaxSettings); show($.ajaxSetup().timeout, "rails-ujs");',
      '{ const { cache } = $.ajaxSettings, own = $.ajaxSettings.headers; if (own && own.T) show(own.T); }',
      '["put"].forEach((name) => { $[name] = f; }); $(document).off("ajaxSend").on(name, f);',
    ),
    'test/a.js': 'beforeEach(() => { $.ajax = fake; });',
    'setup.js': '$.ajax = jest.fn();',
    '__mocks__/a.js': '$.get = fake;',
    'hooks.js': lines(...hooks),
    'jquery.js': fs.readFileSync(require.resolve('jquery/dist/jquery.min.js')),
  };

  test('stop every shard, and are listed', () => {
    const project = new Project(files);
    for (const shard of ['1/2', '2/2']) {
      const { code, stderr } = project.run([...RUN, '--write', '--shard', shard]);
      expect(placesIn(stderr)).toEqual(hooks.map((_, index) => `hooks.js:${index + 1}`));
      expect(stderr).toContain('globalHooks=ignore');
      expect([code, project.read('a.js')]).toEqual([2, files['a.js']]);
    }
  });

  test('can be ignored', () => {
    const { code, stdout } = new Project(files).run([...RUN, '--option', 'globalHooks=ignore']);
    expect([code, stdout.match(/^\+\+\+ .*/gm)]).toEqual([0, ['+++ b/a.js']]);
  });

  test('are found in a bundle that holds jQuery too', () => {
    const project = new Project({ 'bundle.js': `${hooks[0]}\n${files['jquery.js']}` });
    expect(placesIn(project.run(RUN).stderr)).toEqual(['bundle.js:1']);
  });

  test('may hide in a file that does not parse', () => {
    const project = new Project({ 'a.js': files['a.js'], 'b.js': '$.ajaxSetup({{ token }});' });
    expect(project.run(RUN)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/b\.js:1:3/),
    });
  });
});

test('a file that is too large to be surveyed stops the run, unless hooks do not count', () => {
  const project = new Project({
    'a.js': '$.get("/a");',
    'large.js': `$.ajaxSetup({ headers });${' '.repeat(2000)}`,
  });
  const run = (...more: string[]) => project.run([...RUN, '--max-file-size', '1k', ...more]);
  expect(run()).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/large\.js: .*too large[^]*Nothing was converted/),
  });
  expect(run('--ignore', 'large.js')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('+apiFetch('),
  });
  expect(run('--option', 'globalHooks=ignore')).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('+apiFetch('),
  });
  project.write({ 'large.php': ' '.repeat(2000) });
  expect(run('a.js')).toMatchObject({ code: 2, stdout: '' });
});
