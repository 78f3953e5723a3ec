import { Project } from '../../support/project';
import { dropIn } from '../../support/jscodeshift';

const GOOD: Record<string, Record<string, string>> = {
  'an ES module, with CommonJS helpers': {
    't.js':
      'import j from "jscodeshift"; import { word } from "./h"; export default () => j(word).toSource();',
    'h.js': 'module.exports = Object.fromEntries([["word", "done"]]);',
  },
  'Flow types, in a helper that is required late': {
    't.js': 'module.exports = () => require("./h").default();',
    'h.js': 'import type { T } from "nowhere"; export default (): T => "done";',
  },
  'a call with Flow type arguments': {
    't.js': '// @flow\nconst id = (x) => x; module.exports = () => id<string>("done");',
  },
  'TypeScript that imports x.ts as x.js': {
    't.ts':
      'import { API } from "jscodeshift"; import { E } from "./h.js"; export default (_: unknown, api: API) => E.A;',
    'h.ts': 'export enum E { A = "done" }',
  },
  ...Object.fromEntries(
    [
      ['t.ts', 'import b from "./b"; import c from "./c"; export default () => b.word + c.word;'],
      ['t.js', 'module.exports = () => require("./b").word + require("./c").word;'],
      [
        't.mjs',
        'import b from "./b"; import c from "./c"; await 0; export default () => b.word + c.word;',
      ],
    ].map(([name, transform]) => [
      `b.json before b.ts, from ${name}`,
      {
        [name]: transform,
        'b.json': '{ "word": "do" }',
        'b.ts': 'export const word = "wrong";',
        'c/index.json': '{ "word": "ne" }',
        'c/index.ts': 'export const word = "wrong";',
      },
    ]),
  ),
  'CommonJS in sloppy mode': { 't.js': 'word = "done"; module.exports = () => word;' },
  'top-level await in a helper': {
    't.mjs':
      'import { word } from "./h.mjs"; export default () => import.meta.url.endsWith("t.mjs") && word;',
    'h.mjs':
      'import j from "jscodeshift"; export const word = j(await Promise.resolve("done")).toSource();',
  },
  'syngmod itself, without an install': {
    't.mjs':
      'import { toTransform } from "syngmod"; await 0; export default (file) => toTransform("(call f)", "done")(file).slice(0, 4);',
  },
  'a helper that happens to be called query': {
    't.js': 'export const query = () => "done"; export default query;',
  },
  'a filter that happens to be called query': {
    't.js': 'export const query = { name: "done" }; export default () => query.name;',
  },
  'a field that reads a parameter property': {
    't.ts':
      'class K { to = this.word; constructor(private word: string) {} }\nexport default () => new K("done").to;',
  },
  'a class with what jscodeshift cannot compile': {
    't.mts': 'class K { declare to: string; word = "done" }\nexport default () => new K().word;',
  },
  'a sloppy package that mentions export default': {
    't.js': 'import old from "old"; export default () => old; module.exports.parser = "tsx";',
    'node_modules/old/index.js':
      '// not: export default\nwith ({ word: "done" }) module.exports = word;',
  },
  'import() of TypeScript': {
    't.cjs': 'module.exports = async () => (await import("./h.ts")).word;',
    'h.ts': 'export const word: string = "done";',
  },
  'CommonJS in a package of ES modules': {
    't.js': 'module.exports = () => "done";',
    'package.json': '{"type":"module"}',
  },
  'a package in node_modules, with another jscodeshift beside it': {
    'node_modules/mods/t.js':
      'import j from "jscodeshift"; import "jscodeshift/dist/testUtils"; import tsx from "jscodeshift/parser/tsx";' +
      'j.registerMethods({ word: (): string => "done" }); export const parser = tsx();' +
      'export default (file, api) => api.j("let a: T").word();',
    'node_modules/jscodeshift/index.js': 'throw new Error("the wrong copy");',
  },
};

test.each(Object.entries(GOOD))('loads %s', (_, files) => {
  const project = new Project({ ...files, 'src/a.js': 'f();\n' });
  expect(dropIn(project, ['-t', Object.keys(files)[0], '-dps', 'src'])).toMatchObject({
    stdout: 'done\n',
    stderr: '',
  });
});

test.each([
  ['export default (', /t\.js:1:17: .*Unexpected token/],
  ['\nthrow new Error("boom");', /boom \(t\.js:2\)/],
  ['require("./missing");', /Cannot find module '\.\/missing'/],
  ['exports.other = () => {};', /exports no function/],
  ['module.exports = () => {}; module.exports.query = 1;', /must be a SYNG query/],
  ['process.exit(0);', /exited with code 0/],
  ['module.exports = () => {}; module.exports.query = "(cal f)";', /query:1:2/],
])('says why %j does not load', (source, reason) => {
  const { code, stderr } = dropIn(new Project({ 't.js': source, 'a.js': 'f();\n' }), [
    '-t',
    't.js',
    'a.js',
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^syngmod: the transform t\.js cannot be loaded: /);
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/^\s+at /m);
});
