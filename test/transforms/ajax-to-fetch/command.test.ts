// The migration as a command: hooks, options, shards, review, and the macros for checking it.
import fs from 'node:fs';
import path from 'node:path';
import { lines, Project, root } from '../../support/project';

const RUN = ['run', 'ajax-to-fetch'];
const esm = (...calls: string[]) => lines('import $ from "jquery";', ...calls);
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

test('minified files and jQuery are counted, and not rewritten', () => {
  const { stdout, stderr } = new Project({
    'a.js': `var table = [${'1,'.repeat(2000)}];\n$.get("/a");`,
    'b.min.js': '$.get("/b");',
    'packed.js': `!function(){${'$.get("/c");'.repeat(50)}}();`,
    'jquery.js': fs.readFileSync(require.resolve('jquery')),
  }).run(RUN);
  expect(stdout.match(/^\+\+\+ .*/gm)).toEqual(['+++ b/a.js']);
  expect(stderr).toContain('Not rewritten: 2 minified files with calls and 1 copy of jQuery.');
});

test('any other file that does not parse costs only itself', () => {
  const { code, stdout, stderr } = new Project({ 'a.js': '$.get("/a");', 'b.js': '$.get(' }).run(
    RUN,
  );
  expect([code, placesIn(stderr)]).toEqual([2, ['b.js:1']]);
  expect(stdout).toContain('+apiFetch(');
});

test.each([
  ['helper=a.js', /no option helper.*helpers, from, globalHooks/],
  ['globalHooks=yes', /takes stop or ignore or port/],
  ['shared=folder', /takes the path of a \.js/],
  ['name=class', /free name/],
  ['name=a-b', /free name/],
  ['name=fetch', /free name/],
  ['helpers=folder', /takes the path of a \.js/],
])('--option %s is an error', (option, message) => {
  const result = new Project({ 'a.js': '$.get("/a");' }).run([...RUN, '--option', option]);
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('--list names it, with its options', () => {
  expect(new Project().run(['run', '--list']).stdout).toMatch(
    /^ajax-to-fetch .*\n +--option helpers=PATH/,
  );
});

const MODULES = {
  'a/a.js': esm('$.get("/a");'),
  'b.js': esm('$.post("/b", { b });'),
  'c.js': esm('$.ajax({ url, cache: false });', '$.ajax(settings);'),
  'z.js': esm('await $.get("/z");'),
};

test("the shards' patches together are one run's, and git applies it", () => {
  const project = new Project(MODULES);
  const parts = (patch: string) => patch.split(/^(?=--- )/m).filter(Boolean);
  const shards = ['1/3', '2/3', '3/3'].map(
    (shard) => project.run([...RUN, '--shard', shard]).stdout,
  );
  const whole = project.run(RUN).stdout;
  expect(shards.filter(Boolean).length).toBeGreaterThan(1);
  expect(shards.flatMap(parts).sort()).toEqual(parts(whole).sort());
  project.git(['apply'], whole);
  expect(project.run([...RUN, '--check']).code).toBe(0);
});

test('undo takes the helpers away too', () => {
  const project = new Project(MODULES);
  project.run([...RUN, '--write']);
  expect(fs.existsSync(project.path('fetch-helpers.js'))).toBe(true);
  project.run(['undo']);
  expect([fs.existsSync(project.path('fetch-helpers.js')), project.read('b.js')]).toEqual([
    false,
    MODULES['b.js'],
  ]);
});

test('JSON has the new file and what was left, and --check fails', () => {
  const { code, stdout } = new Project(MODULES).run([...RUN, '--check', '--format', 'json']);
  const { files } = JSON.parse(stdout);
  expect(files.map(({ file }: { file: string }) => file)).toEqual([
    'a/a.js',
    'b.js',
    'c.js',
    'fetch-helpers.js',
    'z.js',
  ]);
  expect(files[2].warnings).toMatchObject([
    { start: { line: 3 }, message: expect.stringMatching(/^left: /) },
  ]);
  expect(code).toBe(1);
});

test('-i asks about each site, and the import follows the answers', () => {
  const project = new Project({
    'a.js': esm('$.post("/a", { a });', '$.get("/b");', '$.get("/c");'),
  });
  project.run([...RUN, '-i', '--write'], { input: 'n\ny\nq\n' });
  expect(project.read('a.js').match(/^(\$\.\w+|apiFetch)/gm)).toEqual([
    '$.post',
    'apiFetch',
    '$.get',
  ]);
  expect(project.read('a.js')).toContain('import { apiFetch, ignoreFailure }');
});

test('source from standard input gets the helper inline', () => {
  const { stdout } = new Project().run([...RUN, '-'], { input: esm('$.get("/a");') });
  expect(stdout).toMatch(/^apiFetch\([^]*\nfunction apiFetch\(/);
});

test('http-header-arg finds a header at any position, before and after the migration', () => {
  const project = new Project({
    'a.js': lines(
      '$.ajax({ url: "/a", headers: { "X-Token": t } });',
      '$.ajax(url, { headers: { "X-Token": t } });',
      'fetch(url, { headers: new Headers({ "X-Token": t }) });',
      '$.ajax({ url: "/a", data: { "X-Token": t }, headers: { Other: t } });',
    ),
  });
  const macros = path.join(root, 'transforms/ajax-to-fetch/ajax.syng');
  const find = (query: string) => placesIn(project.run(['find', '--macros', macros, query]).stdout);
  expect(find('(request-with-header! "X-Token")')).toEqual(['a.js:1', 'a.js:2', 'a.js:3']);
  expect(find('ajax-call!')).toEqual(['a.js:1', 'a.js:2', 'a.js:4']);
  project.run([...RUN, '--write']);
  expect(find('(fetch-call! (http-header-arg! "X-Token" t))')).toHaveLength(3);
  expect(find('ajax-call!')).toBeNull();
});
