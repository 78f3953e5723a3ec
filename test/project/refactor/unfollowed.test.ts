import fs from 'node:fs';
import { lines, Project } from '../../support/project';

type Files = Record<string, string>;

/** `@@` marks where `f` is renamed, and `!!` each place that has to be listed. No other may be. */
function expectLeft(marked: Files, prepare?: (project: Project) => void) {
  const unmarked = (text: string) => text.replace(/@@|!!/g, '');
  const placesOf = (mark: RegExp) =>
    Object.entries(marked).flatMap(([name, text]) =>
      [...text.matchAll(mark)].map(({ index }) => {
        const before = unmarked(text.slice(0, index)).split('\n');
        return `${name}:${before.length}:${before[before.length - 1].length + 1}`;
      }),
    );
  const project = new Project(
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, unmarked(text)])),
  );
  prepare?.(project);
  const { code, stderr } = project.run(['repl'], {
    input: lines(`(:${placesOf(/@@/g)[0]}).rename(g)`, '^write'),
  });
  expect((stderr.match(/^\S+(?=: left)/gm) ?? []).sort()).toEqual(placesOf(/!!/g).sort());
  expect(code).toBe(0);
  return project;
}

const home = 'export function @@f() {}';
const alternate = 'export function !!f() {}';

test.each<[string, Files]>([
  [
    'aliases, by their spelling',
    {
      'src/a.js': home,
      'src/b.js': 'import { !!f } from "src/a"; export { !!f as h } from "@app/a";',
      'src/c.js': 'import { !!f } from "$lib/kit"; import * as ns from "@app/a"; ns.!!f(!!ns);',
      'src/d.js':
        'import { f } from "kit"; import * as ns from "$lib/b"; import o from "$lib/a"; use(ns, o.f);',
    },
  ],
  [
    'aliases, by what is no dependency',
    {
      'package.json':
        '{ "dependencies": { "kit": "1" }, "devDependencies": { "@types/x__y": "1" } }',
      'a.js': home,
      'all.js': 'export * as tools from "./a";',
      'b.js': 'import { !!f, tools, other } from "Utils"; tools.!!f(other.f);',
      'c.js': 'require("kit/a").f, require("@x/y").f, require("fs").f, require("bun:test").f;',
    },
  ],
  [
    'computed paths and unknown loaders',
    {
      'a.js': home,
      'b.js':
        'require(name).!!f; const { !!f } = await import(`./${name}.js`); proxyquire("./a", {}).!!f;',
      'c.js':
        'require("./locales/" + name).f, require(name + ".json").f, load("./b").f, load(name).f;',
      'd.js': '(await vi.importActual("./a")).!!f;',
    },
  ],
  [
    'alternate modules and mocks',
    {
      'a.js': home,
      'a.native.js': alternate,
      '__mocks__/a.js': alternate,
      'a.service.js': 'export function f() {}',
      'other/a.js': 'export function f() {}',
      't.js': 'jest.mock("./a", () => { const mock = { !!f: 1 }; mock.!!f = 2; return mock; });',
    },
  ],
  [
    'files that are not parsed',
    {
      'a.js': home,
      'b.astro': '---\n!!import { f } from "./a";\n---',
      'c.mdx': 'import { f } from "kit";',
    },
  ],
  [
    'an object that is only sometimes the exports',
    { 'a.js': 'let api = {}; api = other; module.exports = api; module.exports.@@f = 1; api.!!f;' },
  ],
  [
    "a script's global",
    {
      'a.js': 'function @@f() {} // export to CSV\nwindow.!!f;',
      'b.js': '!!f(); this.!!f; globalThis["x"].f; const { !!f: h } = self; (self) => self.f;',
      'c.js': 'var !!f; setTimeout("!!f()"); html = `<a onclick="!!f()">f</a>`; online = "f";',
      'd.mjs': 'function f() {} f(); !!g();',
      'e.html': '<a class="f" onclick="o.f(); !!f()" href="javascript:!!f()">f</a>',
      'f.php': '<p>f</p><script>!!f(<?= $x ?>)</script>',
    },
  ],
  [
    'the global of a script that may export',
    {
      'a.js': 'function @@f() {}\nif (typeof module !== "undefined") module.exports = { f };',
      'b.js': '!!f();',
    },
  ],
  [
    'a global type',
    { 'a.d.ts': 'interface @@f { a: import("x").Y }', 'b.ts': 'export let a: !!f;' },
  ],
  [
    'nothing for a CommonJS variable',
    { 'a.js': 'require("x"); function @@f() {}', 'b.js': 'f(); var g;' },
  ],
  [
    'nothing in another page',
    { 'a.html': '<script>var @@f;</script>', 'b.html': '<script>var f, g;</script>' },
  ],
])('lists %s', (_name, marked) => {
  expectLeft(marked);
});

test.each<[string, Files]>([
  ['ignored', { '.gitignore': 'dist', 'u/dist/index.js': 'export function f() {}' }],
  [
    'committed',
    { 'u/dist/index.js': 'export { f } from "./f";', 'u/dist/f.js': 'export function f() {}' },
  ],
  ['missing', {}],
])('lists the importers of a workspace package whose build is %s', (_name, build) => {
  const files = {
    ...build,
    'package.json': '{ "dependencies": { "@x/u": "*" } }',
    'u/package.json': '{ "name": "@x/u", "main": "dist/index.js" }',
    'u/src/index.ts': home,
    'u/src/other.ts': 'export function f() {}',
    'app/a.ts': 'import { !!f } from "@x/u"; import * as u from "@x/u"; use(!!u);',
    'app/b.ts': 'import { f } from "@x/u/src/other";',
  };
  expectLeft(files, (project) => {
    fs.mkdirSync(project.path('node_modules/@x'), { recursive: true });
    fs.symlinkSync(project.path('u'), project.path('node_modules/@x/u'), 'junction');
  });
});

test('require and import each take their own condition', () => {
  const project = expectLeft({
    'package.json': '{ "name": "me", "exports": { "import": "./a.mjs", "require": "./old.cjs" } }',
    'a.mjs': home,
    'old.cjs': 'exports.!!f = 1;',
    'b.cjs': 'require("me").f; import("me").then((me) => me.f);',
  });
  expect(project.read('b.cjs')).toBe('require("me").f; import("me").then((me) => me.g);');
});
