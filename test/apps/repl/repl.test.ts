import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { command, lines, Project } from '../../support/project';

const app = {
  'http.ts': lines('export function ajax(url: string) {}', 'export default class Client {}'),
  'index.ts': 'export { ajax as request } from "./http";\n',
  'a.ts': lines('import C, { ajax } from "./http";', 'ajax("/a", 1);', 'ajax(await new C());'),
  'b (1)/b.ts': lines('import * as lib from "..";', 'lib.request("/b");'),
};

function repl(script: string[], files: Record<string, string> = app) {
  const project = new Project(files);
  return { project, ...project.run(['repl'], { input: lines(...script) }) };
}

test.each([
  ['(call ajax).pick', ['a.ts:2:1', '  ajax("/a", 1);', '  ^^^^^^^^^^^^^']],
  [
    'select (call ajax)->args; # all',
    ['a.ts:2:6: "/a"', 'a.ts:2:12: 1', 'a.ts:3:6: await new C()'],
  ],
  ['(call ajax).where((:has (await))).count', ['1']],
  ['(call).where((:not (call ajax))).count', ['1']],
  ['(str "#").count', ['0']],
  ['ajax.in((:a.ts)).count', ['3']],
  ['(call).in(:a.ts:3).count', ['1']],
  ['(call).in((:b (1))).count', ['1']],
  ['(id).in((of)).count', ['1']],
  ['(:a.ts).where((str)).count', ['2']],
  ['select (:a.ts:1).idents', ['a.ts:1:8: C', 'a.ts:1:13: ajax']],
  ['select (:b (1)/b.ts:2:7).idents.pick.def', ['http.ts:1:17: ajax']],
  ['select (of).def', ['http.ts:2:22: Client']],
  ['select (:http.ts:1:22).idents', ['http.ts:1:22: url']],
  ['select (:http.ts:1:17).refs.args.where((str))', ['a.ts:2:6: "/a"', 'b (1)/b.ts:2:13: "/b"']],
  [
    'select (:a.ts:2:1).refs',
    [
      'a.ts:1:13: ajax',
      'a.ts:2:1: ajax',
      'a.ts:3:1: ajax',
      'b (1)/b.ts:2:5: request',
      'index.ts:1:10: ajax',
      'index.ts:1:18: request',
    ],
  ],
  ['(:def any (call \\1)) (any! ajax).count', ['2']],
])('%s', (input, output) => {
  expect(repl([input])).toMatchObject({ stdout: lines(...output), stderr: '', code: 0 });
});

test('numbers and names its results', () => {
  const script = [
    'calls = (call)',
    'first = $.pick',
    '$-2.count',
    '$1.count',
    '$first.count',
    '^clear',
    '$calls',
    '^q',
    '$',
  ];
  expect(repl(script)).toMatchObject({
    stdout: lines('3', '3', '1'),
    stderr: expect.stringMatching(/^repl:7:1: there is no result \$calls/),
  });
});

test.each([
  ['(cal)', /repl:2:2: unknown selector cal\. Did you mean call/],
  ['(call', /repl:2:1: this \( is never closed/],
  ['(:insid a b)', /Did you mean :inside/],
  ['$.cuont', /repl:2:3: unknown step cuont\. Did you mean count/],
  ['$9', /no result \$9\. The last is \$1/],
  ['$.count.pick', /repl:2:9: this needs a set/],
  ['$.where(call ajax)', /where\(\(call f\)\)/],
  ['$.replace("f($nope)")', /repl:2:14: /],
  ['(:none.ts:1)', /there is no file none\.ts/],
  ['(:a.ts:9)', /a\.ts has no line 9/],
  ['(:a.ts:1:99)', /has no column 99/],
  ['^wirte', /Did you mean \^write/],
  ['^write', /nothing to write/],
  ['^undo', /nothing to undo/],
])('reports %s, and keeps its results', (input, message) => {
  const { stdout, stderr, code } = repl(['calls = (call)', input, '$.count']);
  expect(stderr).toMatch(message);
  expect([stdout, code]).toEqual(['3\n', 2]);
});

test('replaces with the captures of the query and of where', () => {
  const script = ['x = (call $f $$$)', '$.where((call _ $url $_)).replace("get($url, $f)")'];
  const previewed = repl(script);
  expect(previewed.stdout).toContain('+get("/a", ajax);');
  expect(previewed.project.read('a.ts')).toBe(app['a.ts']);
  expect(repl([...script, '^write']).project.read('a.ts')).toBe(
    app['a.ts'].replace('ajax("/a", 1)', 'get("/a", ajax)'),
  );
  expect(repl([...script, '^write', '^undo']).project.read('a.ts')).toBe(app['a.ts']);
});

test('replaces what steps gave, and previews a query with :replace', () => {
  const script = ['(call f).args.replace("-$0")', '^write', '(call (:replace f "g"))', '^write'];
  expect(repl(script, { 'a.js': 'f(a + b, -c);' }).project.read('a.js')).toBe(
    'g(-(a + b), -(-c));',
  );
});

test('renames the definition behind references that go by several names', () => {
  const { project } = repl(['(:a.ts:2:1).refs.rename(send)', '^write']);
  expect(project.read('index.ts')).toBe('export { send as request } from "./http";\n');
});

test('does not write an older preview after a refused one', () => {
  const { project, stderr } = repl(['(:a.js:1:5).rename(c)', '(:a.js:1:5).rename(b)', '^write'], {
    'a.js': 'let a, b;',
  });
  expect(stderr).toMatch(/nothing to write/);
  expect(project.read('a.js')).toBe('let a, b;');
});

test('reads a file again when it changes, and refuses what was found before', async () => {
  const project = new Project({ 'a.js': 'f(1);', 'b.js': 'f(2);' });
  const child = spawn(process.execPath, [command, 'repl'], { cwd: project.dir });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdin.write(lines('calls = (call f)', '$.replace("g()")'));
  await once(child.stderr, 'data');
  project.write({ 'a.js': '0; f(1); f(3);', 'c.js': 'f(4);' });
  child.stdin.end(lines('^write', '$calls.replace("g()")', '(call f).count'));
  await once(child, 'close');
  expect(stderr).toMatch(/a\.js: error: it changed after the preview[^]*a\.js has changed since/);
  expect(stdout).toMatch(/\n4\n$/);
  expect(project.read('b.js')).toBe('f(2);');
});

test('a broken, deep or runaway file costs only itself', () => {
  const files = {
    'bad.js': 'f("a",',
    'deep.js': `f("a", ${'['.repeat(3000)}${']'.repeat(3000)});`,
    'slow.js': `f("${'a'.repeat(60)}!");`,
  };
  const input = lines('(call f (arg 1 (str /^(a+)+$/))).count', '(call f).count');
  const { stdout, stderr } = new Project(files).spawn(['repl', '--timeout', '3'], { input });
  expect(stdout).toBe('1\n2\n');
  expect(stderr).toMatch(/bad\.js:1:\d: error: it does not parse[^]*slow\.js: error: it timed out/);
});

test('shows control characters, with the carets in their place', () => {
  expect(repl(['(call)'], { 'a.js': '/*\u001b*/f()' }).stdout).toBe(
    lines('a.js:1:6', '  /*\\x1b*/f()', '          ^^^'),
  );
});
