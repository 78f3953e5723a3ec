import { rewritten } from '../../../support/library';
import { lines, Project } from '../../../support/project';

/** Each uses the export `f` once, in a call, and holds a look-alike that is not it. */
const WAYS: Record<string, string> = {
  'named.js': 'import { f } from "./m.js"; f(1); (f) => f(0);',
  'namespace.js': 'import * as m from "./m.js"; m.f(1); m.g.f(0);',
  'then.js': 'import("./m.js").then((m) => m.f(1), (m) => m.f(0));',
  'then-pattern.js':
    'import("./m.js").then(({ f }) => f(1)); other("./m.js").then(({ f }) => f(0));',
  'await.mts': 'const m = await (import("./m.js") as any); m.f(1); import("./m.js").f(0);',
  'template.js': 'require(`./m.js`).f(1); require(`./${m}.js`).f(0);',
  'module.js': 'module.require("./m.js").f(1); (module) => module.require("./m.js").f(0);',
  'jest.js': 'jest.requireActual("./m.js").f(1); other.requireActual("./m.js").f(0);',
  'created.mjs':
    'const require = createRequire(url); require("./m.js").f(1); (require) => require("./m.js").f(0);',
  'declared.ts': 'declare const require: any; require("./m.js").f(1); require("./n.js").f(0);',
  'equals.ts': 'import m = require("./m.js"); m.f(1); m.g(0);',
  'merged.ts': 'import { f } from "./m.js"; interface f {} f(1); g(0);',
  'dirname.js': 'require(path.join(__dirname, "m.js")).f(1); require(path.join(dir, "m.js")).f(0);',
};
const project = new Project({ 'm.js': 'export function f() {}\nexport const g = {};', ...WAYS });
const filesIn = (output: string) => [...new Set(output.match(/[\w-]+\.m?[jt]s(?=:\d)/g))].sort();
const found = (source: string) => project.run(['find', `(call (import ${source} f))`]).stdout;
const everyWay = Object.keys(WAYS).sort();

test('find by file, find by name and the REPL see the same uses', () => {
  expect(found('(file "m.js")')).not.toContain('(0)');
  expect(filesIn(found('(file "m.js")'))).toEqual(everyWay);
  expect(filesIn(found('"./m.js"'))).toEqual(everyWay.filter((file) => file !== 'dirname.js'));

  const renamed = new Project({ 'm.js': project.read('m.js'), ...WAYS });
  renamed.run(['repl'], { input: lines('(:m.js:1:17).rename(h)', '^write') });
  expect(everyWay.filter((file) => renamed.read(file).includes('h(1)'))).toEqual(everyWay);
  expect(everyWay.filter((file) => renamed.read(file).includes('h(0)'))).toEqual([]);
});

test.each([
  ['const { get } = require(`m`);', true],
  ['const get = module.require("m").get;', true],
  ['const { get: got } = jest.requireActual("m");', false],
  ['const require = fake(), { get: got } = require("m");', false],
])('an added import is there already in %s: %s', (head, isThere) => {
  const { code } = rewritten('ping()', 'get()', `${head}\nping();\n`, {
    filename: 'a.mjs',
    imports: ['import { get } from "m"'],
  });
  expect([code.includes('import {'), code.endsWith('\nget();\n')]).toEqual([!isThere, true]);
});
