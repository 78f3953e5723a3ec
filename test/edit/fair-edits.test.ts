// Everyday edits that have one clear meaning are made, and as their templates are written.
import { isQuiet, isRefused } from '../support/outcomes';

const ts = { filename: 'a.ts' };

describe('a modifier or a decorator before a hole', () => {
  isQuiet([
    ['(fun f)', 'async $0', 'class A { @d private static f() {} }', 'class A { @d private static async f() {} }', ts],
    ['(fun f)', 'async $0', 'x = [{ f() {} }, { f: () => 1 }];', 'x = [{ async f() {} }, { f: async () => 1 }];'],
    ['(fun f)', 'async $0', 'export default function f() {}', 'export default async function f() {}'],
    ['(fun f)', 'export async $0', 'function f() {}', 'export async function f() {}'],
    ['(fun f)', 'export $0', 'export function f() {}', 'export function f() {}'],
    ['(fun f)', 'log("export $0"); $0', 'function f() {}', 'log("export function f() {}"); function f() {}'],
    [
      '(stmt)',
      'export $0',
      '@d class A {}\ntype B = 1;\nenum C {}',
      '@d export class A {}\nexport type B = 1;\nexport enum C {}',
      ts,
    ],
    ['(var a)', 'export $0;', 'const a = 1;', 'export const a = 1;'],
    [
      '(:kind PropertyDefinition)',
      'readonly $0;',
      'class A { private a = 1; b }',
      'class A { private readonly a = 1; readonly b; }',
      ts,
    ],
    ['(class $c)', '@tag("$c") $0', 'export class A {}', '@tag("A") export class A {}', ts],
  ]);
  isRefused([
    ['(fun f)', 'async $0', 'async function f() {}', /has `async` already/],
    ['f($a)', 'export $a', 'f(1);', /the template's `export`/],
    ['function ($$$p) { $$$b }', '($$$p) => { $$$b }', 'class A { m() {} }', /method of a class/],
  ]);
});

describe('an exported declaration', () => {
  isQuiet([
    ['const $a = $b;', 'const t = $b;\nconst $a = t;', 'export const a = 1;', 'const t = 1;\nexport const a = t;'],
    ['(fun f)', '$0\nuse(f);', 'export default function f() {}', 'export default function f() {}\nuse(f);'],
    ['(class A)', 'before();\n$0', '@d\nexport class A {}', 'before();\n@d\nexport class A {}', ts],
  ]);
  isRefused([['(fun f)', 'let a; let b;', 'export function f() {}', /which statement/]]);
});

describe('decorators belong to their node', () => {
  isQuiet([
    ['(:kind Decorator)', '', '@d export class A { m(@a x: T) {} }', 'export class A { m(x: T) {} }', ts],
    ['(id x)', 'y', 'class A { m(@a x: T) { x; } }', 'class A { m(@a y: T) { y; } }', ts],
    ['(class A)', '', '@d export class A {}\nexport {};', 'export {};', { ...ts, parser: 'babel' }],
    [
      'class $c { m(@a $p: $T) {} }',
      'class $c { m(@b $p: $T) {} }',
      'class A { m(@a x: T) {} }',
      'class A { m(@b x: T) {} }',
      ts,
    ],
  ]);
});

describe('a name moves between an object, a pattern, an import and an export', () => {
  const toImport = ['const { $$$a } = require($m)', 'import { $$$a } from $m'] as const;
  isQuiet([
    [
      ...toImport,
      'const {\n  a, // why\n  default: b,\n} = require("m");',
      'import {\n  a, // why\n  default as b,\n} from "m";',
    ],
    [toImport[1], toImport[0], 'import { a, b as c } from "m";', 'const { a, b: c } = require("m");'],
    [toImport[0], 'export { $$$a } from $m', 'const { b: c } = require("m");', 'export { b as c } from "m";'],
    [
      'module.exports = { $$$a }',
      'export { $$$a }',
      'let a, c; module.exports = { a, b: c };',
      'let a, c; export { a, c as b };',
    ],
  ]);
  isRefused([[...toImport, 'const { a = 1 } = require("m");', /more than a name/]]);
});

describe('types', () =>
  isQuiet([
    ['<$T>$x', '$x as $T', '(<any>x).y;', '(x as any).y;', ts],
    [
      '(id Id)',
      'A | B',
      'let a: keyof Id, b: Id & C, c: Array<Id>;',
      'let a: keyof (A | B), b: (A | B) & C, c: Array<A | B>;',
      ts,
    ],
    ['let $v: Array<$T>;', 'let $v: $T[];', 'let a: Array<string>;', 'let a: string[];', ts],
    ['(:kind TSNullKeyword)', '', 'type T = null | A | null | B;', 'type T = A | B;', ts],
    [
      '(:kind TSNullKeyword)',
      '',
      'type T =\n  | null // n\n  | A // a\n  | B\n  | null;',
      'type T =\n  | A // a\n  | B;',
      ts,
    ],
    [
      '(id A)',
      '',
      'class P implements A {} interface I extends B, A<X> {} f<A>();',
      'class P {} interface I extends B {} f();',
      ts,
    ],
  ]));

describe('an import of a type becomes one of a value', () => {
  const box = { ...ts, imports: ['import { Box } from "kit"'] };
  isQuiet([
    [
      'pack()',
      'new Box()',
      'import { type Box } from "kit";\npack() as Box;',
      'import { Box } from "kit";\nnew Box() as Box;',
      box,
    ],
    [
      'pack()',
      'new Box()',
      'import type { Box, T } from "kit";\npack() as Box & T;',
      'import type { T } from "kit";\nimport { Box } from "kit";\nnew Box() as Box & T;',
      box,
    ],
  ]);
});

describe('statements and holes', () =>
  isQuiet([
    [
      'for ($d; $c; $u) $b',
      '$d; while ($c) { $b; $u; }',
      'for (let i = 0; a; i++) f();',
      'let i = 0; while (a) { f(); i++; }',
    ],
    ['pick($a)', 'import { $<a|camel> } from "m";', 'export {}; pick("a-b");', 'export {}; import { aB } from "m";'],
    ['pick($a)', 'const { x$a = 1 } = o;', 'pick(b);', 'const { xb = 1 } = o;'],
    ['if (on) { $$$b }', '$$$b', 'if (on) {\n  f(`\n      a`);\n  g(\n    1);\n}', 'f(`\n      a`);\ng(\n  1);'],
    ['(:kind ImportAttribute)', '', 'import a from "a" with { type: "json" };', 'import a from "a";'],
  ]));

describe('a misreading is shown', () =>
  isRefused([
    ['get($p)', 'await $p', 'function f() { get(a || b); }', /`await \(a \|\| b\)` would be a call expression/],
  ]));
