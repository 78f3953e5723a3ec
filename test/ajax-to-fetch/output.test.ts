// The code that is written: its layout, its comments, and where its helpers go.
import fs from 'node:fs';
import { lines, Project } from '../support/project';

const migrate = (project: Project, ...more: string[]) => project.run(['run', 'ajax-to-fetch', '--write', ...more]);
const esm = (call: string) => lines('import $ from "jquery";', call);

test('handlers keep their lines, and no comment is lost', () => {
  const handler = ['function (data) {', '\t\t// inside', '\t\tshow(`a\n  b`)', '\t}'].join('\r\n');
  const source = [
    '$.ajax({',
    "\turl: '/a', // where",
    '\t// on success',
    `\tsuccess: ${handler},`,
    '\t/* why */ cache: true',
    '})',
    '// between',
    '.fail(warn)',
    '',
  ];
  const project = new Project({ 'a.js': source.join('\r\n') });
  migrate(project);
  const written = project.read('a.js');
  for (const text of [handler, '// where', '// on success', '/* why */', '// between'])
    expect(written.split(text)).toHaveLength(2);
  expect(written).toContain('\t// on success\r\n\t.then(whenOk(');
  expect(written).toContain('\t// between\r\n\t.then(whenFailed(');
  const helpers = written.slice(written.indexOf('/** '));
  expect(helpers).toContain('\r\n\tconst headers = {}\r\n');
  expect(helpers).not.toMatch(/"|[^\r]\n/);
});

test('a comment at the end of a setting stays with what the setting becomes', () => {
  const source = lines(
    '$.ajax({',
    '  url: "/a", // where',
    '  type: "POST", // how',
    '  data: form, // the form',
    '  success: show // at last',
    '});',
  );
  const project = new Project({ 'a.js': source });
  migrate(project);
  expect(project.read('a.js').split('\n/** ')[0]).toBe(
    lines(
      'fetch(',
      '  "/a", // where',
      '  withDefaultHeaders({',
      '    method: "POST", // how',
      '    body: formBody(form) // the form',
      '  })',
      ')',
      '  .then(readReply(), noReply)',
      '  // at last',
      '  .then(whenOk(show));',
    ),
  );
});

test('a call is left if it needs more of the xhr than the existing helpers give', () => {
  const project = new Project({ 'a.js': esm('$.get("/a");') });
  migrate(project);
  project.write({
    'fetch-helpers.js': project.read('fetch-helpers.js').replaceAll('getAllResponseHeaders', 'other'),
    'b.js': esm('$.get("/b").fail((xhr) => xhr.getAllResponseHeaders());'),
  });
  expect(migrate(project).stderr).toMatch(/b\.js:2:1: left: .*readReply lacks/);
});

test('only the helpers in use are written, and they have no jQuery in them', () => {
  const project = new Project({ 'a.js': lines('$.get("/a", show);', 'function show() {}') });
  migrate(project);
  expect([...project.read('a.js').matchAll(/^function (\w+)/gm)].map(([, name]) => name)).toEqual([
    'show',
    'withDefaultHeaders',
    'readReply',
    'noReply',
    'decodeBody',
    'parseBody',
    'whenOk',
    'callHandlers',
  ]);
  expect(project.read('a.js')).not.toMatch(/\$|jquery|ajax/i);
});

test('withCredentials becomes credentials', () => {
  const call = (value: string) => `$.ajax({ url: "/a", xhrFields: { withCredentials: ${value} } });`;
  const project = new Project({ 'a.js': lines(call('true'), call('false'), call('a || b')) });
  migrate(project);
  expect(project.read('a.js').match(/credentials: .*"/g)).toEqual([
    'credentials: "include"',
    'credentials: a || b ? "include" : "same-origin"',
  ]);
});

test('modules share one module of helpers, which a later run adds to', () => {
  const project = new Project({
    'src/a.js': esm('$.get("/a");'),
    'src/ui/b.js': esm('export const whenOk = () => { $.get("/b", () => $("p").hide()); };'),
  });
  migrate(project);
  expect(project.read('src/a.js')).toMatch(
    /^import \{ noReply, readReply, withDefaultHeaders \} from "\.\/fetch-helpers\.js";\nfetch/,
  );
  expect(project.read('src/ui/b.js')).toMatch(
    /"jquery";\nimport \{.* whenOk as whenOk_2,.*\} from "\.\.\/fetch-helpers\.js"/,
  );

  const edited = `${project.read('src/fetch-helpers.js')}// An edit of its owner.\n`;
  project.write({
    'src/fetch-helpers.js': edited,
    'src/ui/b.js': `${project.read('src/ui/b.js')}$.post("/c", { a }, () => {});\n`,
  });
  migrate(project);
  expect(project.read('src/fetch-helpers.js').startsWith(edited)).toBe(true);
  expect(project.read('src/fetch-helpers.js').match(/function (formBody|readReply)\(/g)).toHaveLength(2);
  expect(project.read('src/ui/b.js').match(/import .*fetch-helpers/g)).toHaveLength(1);
  expect(project.read('src/ui/b.js')).not.toMatch(/_3|readReply_2/);
});

test('a later run uses the helpers that a classic script has', () => {
  const project = new Project({ 'a.js': lines('$.get("/a");') });
  migrate(project);
  project.write({ 'a.js': `$.get("/b", () => {});\n${project.read('a.js')}` });
  migrate(project);
  expect(project.read('a.js').match(/function (readReply|whenOk)\w*/g)).toEqual([
    'function readReply',
    'function whenOk',
  ]);
});

test("a helper does not replace another script's global", () => {
  const project = new Project({ 'a.js': lines('$.get("/a");'), 'b.js': lines('function noReply() {}') });
  migrate(project);
  expect(project.read('a.js')).not.toMatch(/\bnoReply\b/);
});

test('CommonJS files require their helpers, and what may run as a plain script holds its own', () => {
  const project = new Project({
    'a.js': lines('const $ = require("jquery");', 'exports.load = () => { $.get("/a"); };'),
    'umd.js': lines('$.get("/a");', 'if (typeof module === "object") module.exports = {};'),
    'page.html': lines('<p>', '<script>', '  $.get("/a");', '</script>'),
  });
  migrate(project);
  expect(project.node(['-p', 'typeof require("./a.js").load']).stdout).toBe('function\n');
  expect(project.read('a.js')).toContain('require("./fetch-helpers.js")');
  expect(project.read('umd.js')).toContain('function readReply');
  expect(project.read('page.html')).toMatch(
    /^<p>\n<script>\n {2}fetch[^]*\n {2}function readReply[^]*\n {2}\}\n<\/script>\n$/,
  );
});

test('a file at the path of the helpers is never overwritten', () => {
  const project = new Project({ 'a.js': esm('$.get("/a");'), 'http.js': 'mine' });
  const { code, stderr } = migrate(project, '--option', 'helpers=http.js');
  expect([code, project.read('http.js'), project.read('a.js')]).toEqual([2, 'mine', esm('$.get("/a");')]);
  expect(stderr).toMatch(/http\.js exists already/);
});

test('what is written for TypeScript passes a strict compiler', () => {
  const calls = [
    '$.ajax({ url, type: method, data: { a: 1 }, timeout: url.length, context: {}, complete(xhr) { show(xhr.status); } });',
    '$.ajax({ url: "/a", cache: false, headers: { n: 1 }, dataType: "json" }).done((data, status) => show(data.a, status));',
    '$.post("/a", { a: 1 }).fail(function (xhr) { show(xhr); }).always(show).then(() => $.get(url)).then((a, b) => show(a, b));',
    '$.ajax({ url, type: "PUT", data: new FormData(), processData: false, contentType: false }).then((data) => data.a);',
    'const items: string[] = await $.getJSON(url); show(items);',
  ];
  const body = lines('declare const $: any;', 'declare function show(...values: unknown[]): void;');
  const load = (name: string) => lines(`async function ${name}(url: string, method: string) {`, ...calls, '}');
  const project = new Project({
    'module.ts': `${body}export ${load('load')}`,
    'one.ts': body + load('one'),
    'two.ts': load('two'),
  });
  expect(migrate(project).stderr).toMatch(/18 sites converted, 0 left/);
  const files = fs.readdirSync(project.dir).filter((file) => file.endsWith('.ts'));
  expect(files).toContain('fetch-helpers.ts');
  const flags =
    '--strict --noEmit --skipLibCheck --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noImplicitReturns --target es2017';
  const compiled = project.node([require.resolve('typescript/bin/tsc'), ...flags.split(' '), ...files]);
  expect(compiled).toMatchObject({ stdout: '', code: 0 });
});

test('in TypeScript, a wrapper is left only if its callback is optional', () => {
  const wrapper = (mark: string) =>
    esm(`export function f(data: Data, next${mark}: Next) { $.get("/a", data, next); }`);
  const { stderr } = migrate(new Project({ 'a.ts': wrapper(''), 'b.ts': wrapper('?') }));
  expect(stderr).toMatch(/^b\.ts:2:\d+: left: .*data or the callback[^]*1 site converted, 1 left/);
});

test.each([
  ['{}', '../lib/http'],
  ['{ "type": "module" }', '../lib/http.js'],
])('with the package %s, TypeScript imports %s', (manifest, source) => {
  const project = new Project({ 'package.json': manifest, 'src/a.ts': esm('$.get("/a");') });
  migrate(project, '--option', 'helpers=lib/http.ts');
  expect(project.read('src/a.ts')).toContain(`from "${source}";`);
  expect(project.read('lib/http.ts')).toContain('export type FetchReply');
});
