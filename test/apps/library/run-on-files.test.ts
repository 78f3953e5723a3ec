import fs from 'node:fs';
import { compile, find, SyngError, type QueryJson } from '../../../src';
import { lines, Project, root } from '../../support/project';

const texts = (source: string, query: QueryJson) =>
  find(source, compile(query)).map(({ text }) => text);

test.each<[QueryJson, string, string[]]>([
  [['call', 'f', { str: '") (x' }], `f('") (x'); f(1)`, [`f('") (x')`]],
  [['str', { pattern: '^/A b', flags: 'i' }], 'f("/a b", "c")', ['"/a b"']],
  [['str', { pattern: ' a' }], 'f(" a", "a")', ['" a"']],
  [['arr', 1.5, true, null, '$$$'], '[1.5, true, null, 2]; [1.5]', ['[1.5, true, null, 2]']],
  [[':or', ['arg', '2..'], { str: 'z' }], 'f(a, b); "z"', ['b', '"z"']],
])('takes %j as a query', (query, source, expected) => {
  expect(texts(source, query)).toEqual(expected);
});

test.each<[unknown, RegExp]>([
  [['call', 'a) (b'], /^query\[1\]: .* is not one word/],
  [['call', ['id', { text: 'a' }]], /^query\[1\]\[1\]: expected/],
  [['id', { pattern: '(' }], /Invalid regular expression/],
  [['num', NaN], /expected/],
  [['cal'], /Did you mean call/],
  [undefined, /expected/],
])('refuses %j as a query', (query, message) => {
  expect(() => compile(query as QueryJson)).toThrow(SyngError);
  expect(() => compile(query as QueryJson)).toThrow(message);
});

function use(files: Record<string, string>, ...script: string[]) {
  const project = new Project({
    ...files,
    'use.mjs': lines('import * as syngmod from "syngmod";', ...script),
  });
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync(root, project.path('node_modules/syngmod'));
  const { stdout, stderr } = project.node(['use.mjs']);
  expect(stderr).toBe('');
  return { project, value: JSON.parse(stdout) };
}

test('runOnFiles searches, previews and writes, and gives errors as data', () => {
  const { project, value } = use(
    { 'src/a.js': 'ajax(u);', 'src/bad.js': 'ajax(' },
    'const run = (options) => syngmod.runOnFiles(["src", "none"], "(call ajax $url)", options);',
    'const template = "get($url)";',
    'const failed = await run({ template: "$nope" }).catch((error) => error instanceof syngmod.SyngError);',
    'console.log(JSON.stringify([failed, await run(), await run({ template }), await run({ template, write: true })]));',
  );
  const errors = [{ file: 'none' }, { file: 'src/bad.js', line: 1 }];
  expect(value).toMatchObject([
    true,
    { matches: [{ file: 'src/a.js', captures: { url: { text: 'u' } } }], errors },
    { files: [{ file: 'src/a.js', code: 'get(u);' }], written: [], errors },
    { written: ['src/a.js'] },
  ]);
  expect(project.read('src/a.js')).toBe('get(u);');
});

test('a compiled query sees a re-export that changed', () => {
  const { value } = use(
    { 'http.js': 'export let get;', 'index.js': 'export * from "./http";' },
    'import fs from "node:fs";',
    `const query = syngmod.compile('(call (import (file "http.js") get))');`,
    `const count = () => syngmod.find('import { get } from "./index"; get();', query).length;`,
    'const before = count();',
    'fs.writeFileSync("index.js", "export let get;");',
    'console.log(JSON.stringify([before, count()]));',
  );
  expect(value).toEqual([1, 0]);
});
