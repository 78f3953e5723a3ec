import { lines, Project } from '../../support/project';

type Files = Record<string, string>;

function renamed(files: Files, place: string, to: string, paths = ['.']) {
  const project = new Project(files);
  const { stderr } = project.run(['repl', ...paths], {
    input: lines(`(:${place}).rename(${to})`, '^write'),
  });
  return {
    stderr,
    after: Object.fromEntries(Object.keys(files).map((name) => [name, project.read(name)])),
  };
}

/** `[old|new]` marks each place that changes. */
function sides(marked: Files) {
  const side = (pick: string) =>
    Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [
        name,
        text.replace(/\[([^[|]*)\|(.*?)\]/g, pick),
      ]),
    );
  return [side('$1'), side('$2')];
}

test.each<[string, string, string, Files]>([
  [
    'imports, namespaces, re-exports and types',
    'http.ts:1:17',
    'g',
    {
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
      'http.ts':
        'export function [f|g](a: 1): void;\nexport function [f|g](a) { return { [f|f: g] }; }',
      'named.ts': 'export { [f|g], [f|g] as h } from "./http.js"; export * as http from "./http";',
      'star.ts': 'export * from "./named"; export * from "./cycle";',
      'cycle.ts': 'export * from "./star";',
      'a.ts':
        'import { [f|g], h, http } from "@/cycle"; [f|g](h, http.[f|g], o.f); (f) => f; export { [f|g] as k };',
      'b.ts':
        'import * as ns from "./star"; ns.[f|g](ns["[f|g]"], ns?.http.[f|g]); const { [f|g: f] } = ns; f();',
      'c.ts': 'type A = typeof import("./http").[f|g]; import("./http").then((m) => m.[f|g]);',
      'd.mjs': 'const { [f|g] } = await import("./http.js"); [f|g]();',
      'other.ts': 'import { f } from "other"; f();',
    },
  ],
  [
    'JSX tags and type positions, from a use',
    'b.tsx:1:37',
    'Card',
    {
      'a.tsx': 'export interface [Box|Card] {}\nexport const [Box|Card] = () => null;',
      'b.tsx':
        'import { [Box|Card] } from "./a"; let x = <[Box|Card] Box={[Box|Card]}>Box</[Box|Card]>, y: [Box|Card][];',
      'c.tsx':
        'import * as ui from "./a"; <ui.[Box|Card]>1</ui.[Box|Card]>; class C implements ui.[Box|Card] {}',
    },
  ],
  [
    'CommonJS',
    'a.js:1:10',
    'g',
    {
      'a.js': 'function [f|g]() {}\nmodule.exports = { [f|g], h: [f|g] };',
      'b.js':
        'const { [f|g] } = require("./a"), a = require("./a"); [f|g](a.[f|g], a.h, require("./c").[f|g]);',
      'c.js': 'module.exports = require("./a");',
      'd.mjs': 'import a, { [f|g] as z } from "./a.js"; a.[f|g](z);',
    },
  ],
  [
    'a property of exports',
    'b.js:1:16',
    'g',
    { 'a.js': 'exports.[f|g] = () => module.exports.[f|g];', 'b.js': 'require("./a").[f|g]();' },
  ],
  [
    'exports under another name',
    'b.js:1:16',
    'g',
    {
      'a.js': 'const api = (module.exports = { [f|g]() {} }); api.[f|g]();',
      'b.js': 'require("./a").[f|g]();',
    },
  ],
  [
    'an import from a package',
    'a.js:1:10',
    'g',
    { 'a.js': 'import { [f|f as g] } from "kit"; [f|g]();' },
  ],
  [
    'an alias, and not what it stands for',
    'b.js:1:15',
    'g',
    { 'a.js': 'export let f;', 'b.js': 'import { f as [h|g] } from "./a"; [h|g]();' },
  ],
  [
    'a default export, whose importers keep their names',
    'a.js:1:25',
    'g',
    { 'a.js': 'export default function [f|g]() { [f|g](); }', 'b.js': 'import f from "./a"; f();' },
  ],
  [
    'shorthands in patterns',
    'a.js:1:16',
    'g',
    {
      'a.js': 'export const { [f|f: g] = 1 } = o;',
      'b.js': 'import { [f|g] } from "./a"; ({ [f|f: g] });',
    },
  ],
  [
    'a typed parameter',
    'a.ts:1:12',
    'g',
    { 'a.ts': 'function h([f|g]?: T): [f|g] is T { return [f|g]; } f;' },
  ],
  [
    'a declaration file and an augmentation',
    'a.js:1:14',
    'G',
    {
      'a.js': 'export class [F|G] {}',
      'a.d.ts': 'export declare class [F|G] {}',
      'b.ts': 'import "./a"; declare module "./a" { interface [F|G] { x: 1 } }',
    },
  ],
  [
    'Flow types',
    'a.js:2:14',
    'G',
    {
      'a.js': '// @flow\nexport class [F|G] {}',
      'b.js':
        '// @flow\nimport type { [F|G] } from "./a"; import * as a from "./a"; let x: [F|G], y: a.[F|G];',
    },
  ],
  [
    'an import that markup uses',
    'a.js:1:12',
    'g',
    {
      'a.js': 'export let [f|g];',
      'b.vue':
        '<template>{{ f }}</template>\r\n<script>import { [f|g as f] } from "./a"; f;</script>',
    },
  ],
  [
    'paths that are built from __dirname',
    'a.js:1:9',
    'g',
    {
      'a.js': 'exports.[f|g] = 1;',
      'b.js':
        'require(__dirname + "/a").[f|g]; require(`${__dirname}/a`).[f|g]; require(__dirname + "a").h;',
      'c/d.js':
        'require(path.join(__dirname, "..", "a")).[f|g]; require(require.resolve("../a")).[f|g];',
    },
  ],
  [
    'the keys of a mock',
    'a.js:1:12',
    'g',
    {
      'a.js': 'export let [f|g];',
      'b.js':
        'jest.mock("./a", () => ({ ...jest.requireActual("./a"), [f|g]: 1 })); jest.requireActual("./a").[f|g];',
      'c.js':
        'let f; vi.mock(import("./a"), () => { return { [f|g: f] }; }); vi.mock("kit", () => ({ f }));',
    },
  ],
  [
    'the other names of module.exports',
    'b.js:1:16',
    'g',
    {
      'a.js':
        'class App { static [f|g]() {} f() {} }\nmodule.exports = App; module.exports.[f|g] = wrap(App.[f|g]);',
      'b.js': 'require("./a").[f|g]();',
    },
  ],
])('renames %s', (_name, place, to, marked) => {
  const [before, after] = sides(marked);
  const result = renamed(before, place, to);
  expect(result.stderr).not.toMatch(/refused|left|error/);
  expect(result.after).toEqual(after);
});

const exporter = { 'a.js': 'export let f;' };

test.each<[string, Files, RegExp, string?, string?]>([
  [
    'a clash in an importer',
    { ...exporter, 'b.js': 'import { f } from "./a";\nvar g;' },
    /b\.js:2:5: refused: g is already/,
  ],
  [
    'a shadowed use',
    { ...exporter, 'b.js': 'import { f } from "./a";\n(g) => f;' },
    /b\.js:2:8: refused: .*shadowed/,
  ],
  ['a captured global', { 'a.js': 'export let f;\ng();' }, /a\.js:2:1: refused: .*shadowed/],
  [
    'an export twice',
    { 'a.js': 'export let f;\nexport { h as g } from "x";' },
    /a\.js:2:\d+: refused: .*clash/,
  ],
  [
    'a clash through export *',
    { ...exporter, 'b.js': 'export let g;', 'c.js': 'export * from "./a"; export * from "./b";' },
    /b\.js:1:12: refused: c\.js would export g twice/,
  ],
  ['a var that would merge', { 'a.js': '{      var f; { var g; } }' }, /refused: g is already/],
  ['a reserved word', exporter, /"class" cannot be the name/, 'class'],
  ['a tag that would be HTML', { 'a.js': 'export let F; <F />;' }, /HTML tag/],
  ['a global', { 'a.js': 'console.log(f)' }, /is a global/, 'g', 'a.js:1:13'],
  ['a method', { 'a.js': 'class Abc {f() {} }' }, /neither a variable nor an export/],
  ['an enum member', { 'a.ts': 'enum Abcd {f }' }, /member of an enum/, 'g', 'a.ts:1:12'],
  [
    'a parameter property',
    { 'a.ts': 'class A { constructor(private f) {} }' },
    /property of the class/,
    'g',
    'a.ts:1:31',
  ],
  [
    'a namespace member',
    { 'a.ts': 'namespace N { export let f; } N.f;' },
    /member of a namespace/,
    'g',
    'a.ts:1:26',
  ],
  [
    'a name that markup uses',
    { 'a.vue': '<script>let f;</script>{{ g }}' },
    /markup/,
    'g',
    'a.vue:1:13',
  ],
  ['several names', { 'a.js': 'let f, h;' }, /not the same f/, 'g', 'a.js:1'],
  [
    "another script's global",
    { 'a.js': 'var first, f;', 'b.js': 'function g() {}' },
    /b\.js:1:10: refused: .*global/,
  ],
  [
    'a global that a script uses',
    { 'a.js': 'var first, f;', 'b.js': 'window.g = 1;' },
    /b\.js:1:8: refused: .*global/,
  ],
  ...[
    'App.g = 1; module.exports = App; function App() {}',
    'const api = { g() {} }; module.exports = exports = api;',
    'module.exports = class { static g() {} };',
    'module.exports = Object.assign(App, { g: 1 });',
    'Object.defineProperty(exports, "g", {});',
  ].map((code): [string, Files, RegExp, string, string] => [
    `a key of the exports in ${code}`,
    { 'a.js': lines(code, 'module.exports.f = 1;') },
    /a\.js:1:\d+: refused: .*export g twice/,
    'g',
    'a.js:2:16',
  ]),
  [
    'an export that an importer adds',
    { 'a.js': '   exports.f = 1;', 'b.js': 'require("./a").g = 2;' },
    /b\.js:1:1: refused: this adds g/,
  ],
])('refuses %s whole', (_name, files, reason, to = 'g', place = 'a.js:1:12') => {
  const { stderr, after } = renamed(files, place, to);
  expect(stderr).toMatch(reason);
  expect(after).toEqual(files);
});

test('lists each use that it cannot follow', () => {
  const { stderr, after } = renamed(
    {
      'src/a.js': 'export let f;',
      'src/b.js': lines(
        'import * as ns from "./a";',
        'ns[key];',
        'use(ns);',
        'const { ...rest } = ns;',
        'ns.f, ns.h;',
      ),
      'src/c.js': lines('import * as lib from "./d";', 'use(lib);', 'lazy(() => import("./a"));'),
      'src/d.js': 'export * as a from "./a";',
      'src/e.js': 'import { f } from "~/a";',
      'src/f.js': 'import { f } from "./broken";',
      'src/broken.js': 'export * (',
      'test/a.js': 'import { f } from "../src/a";',
    },
    'src/a.js:1:12',
    'g',
    ['src'],
  );
  expect(stderr.match(/^\S+(?=: left)/gm)?.sort()).toEqual([
    'src/b.js:2:1',
    'src/b.js:3:5',
    'src/b.js:4:7',
    'src/c.js:2:5',
    'src/c.js:3:12',
    'src/e.js:1:10',
    'src/f.js:1:10',
    'test/a.js:1:10',
  ]);
  expect(after['src/b.js']).toContain('ns.g, ns.h');
});

test('refuses a definition outside its paths', () => {
  const files = { 'lib/a.js': 'export let f;', 'src/b.js': 'import { f } from "../lib/a";' };
  const { stderr, after } = renamed(files, 'src/b.js:1:10', 'g', ['src']);
  expect(stderr).toMatch(/lib\/a\.js:1:12: refused: .*outside the paths/);
  expect(after).toEqual(files);
});
