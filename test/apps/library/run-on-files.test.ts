import { lines, Project } from '../../support/project';

function use(files: Record<string, string>, ...script: string[]) {
  const project = new Project({
    ...files,
    'use.mjs': lines('import * as syngmod from "syngmod";', ...script),
  }).installSyngmod();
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
