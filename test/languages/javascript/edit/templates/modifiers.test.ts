// Everyday edits that have one clear meaning are made, and as their templates are written.
import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const flow = (code: string): string => `// @flow\n${code}`;

describe('a modifier or a decorator before a hole', () => {
  isQuiet([
    [
      '(fun f)',
      'async $0',
      'class A { @d private static f() {} }',
      'class A { @d private static async f() {} }',
      ts,
    ],
    [
      '(fun f)',
      'async $0',
      'x = [{ f() {} }, { f: () => 1 }];',
      'x = [{ async f() {} }, { f: async () => 1 }];',
    ],
    [
      '(fun f)',
      'async $0',
      'export default function f() {}',
      'export default async function f() {}',
    ],
    ['(fun f)', 'export async $0', 'function f() {}', 'export async function f() {}'],
    ['(fun f)', 'export $0', 'export function f() {}', 'export function f() {}'],
    [
      '(fun f)',
      'log("export $0"); $0',
      'function f() {}',
      'log("export function f() {}"); function f() {}',
    ],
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
    [
      'const $a = $b;',
      'const t = $b;\nconst $a = t;',
      'export const a = 1;',
      'const t = 1;\nexport const a = t;',
    ],
    [
      '(fun f)',
      '$0\nuse(f);',
      'export default function f() {}',
      'export default function f() {}\nuse(f);',
    ],
    ['(class A)', 'before();\n$0', '@d\nexport class A {}', 'before();\n@d\nexport class A {}', ts],
  ]);
  isRefused([['(fun f)', 'let a; let b;', 'export function f() {}', /which statement/]]);
});

describe('decorators belong to their node', () => {
  isQuiet([
    [
      '(:kind Decorator)',
      '',
      '@d export class A { m(@a x: T) {} }',
      'export class A { m(x: T) {} }',
      ts,
    ],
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
    [...toImport, ...fixturePair('specifiers/require-to-import.js')],
    [
      toImport[1],
      toImport[0],
      'import { a, b as c } from "m";',
      'const { a, b: c } = require("m");',
    ],
    [
      toImport[0],
      'export { $$$a } from $m',
      'const { b: c } = require("m");',
      'export { b as c } from "m";',
    ],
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
    ['(:kind TSNullKeyword)', '', ...fixturePair('unions/first-and-last-member.ts'), ts],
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
    [
      'pick($a)',
      'import { $<a|camel> } from "m";',
      'export {}; pick("a-b");',
      'export {}; import { aB } from "m";',
    ],
    ['pick($a)', 'const { x$a = 1 } = o;', 'pick(b);', 'const { xb = 1 } = o;'],
    ['if (on) { $$$b }', '$$$b', ...fixturePair('indentation/unwrapped-template-literal.js')],
    [
      '(:kind ImportAttribute)',
      '',
      'import a from "a" with { type: "json" };',
      'import a from "a";',
    ],
  ]));

describe('a misreading is shown', () =>
  isRefused([
    [
      'get($p)',
      'await $p',
      'function f() { get(a || b); }',
      /`await \(a \|\| b\)` would be a call expression/,
    ],
  ]));

describe.each(['oxc', 'babel'])('with %s', (parser) => {
  const js = { parser };
  const ts = { parser, filename: 'a.ts' };
  const tsx = { parser, filename: 'a.tsx' };

  describe("an arrow's last type parameter does not become a tag", () =>
    isQuiet([
      ['(id I)', '', 'v = <I, J>(a: J) => 1', 'v = <J,>(a: J) => 1', tsx],
      [
        '(id I)',
        '',
        'v = <J, I>() => 1, w = <J, I,>() => 1',
        'v = <J,>() => 1, w = <J,>() => 1',
        tsx,
      ],
      ['(id I)', '', 'v = <I, J extends K>() => 1', 'v = <J extends K>() => 1', tsx],
      ['(id I)', '', 'function f<I, J>() {}', 'function f<J>() {}', tsx],
      ['(id I)', '', 'v = <I, J>() => 1', 'v = <J,>() => 1', { parser, filename: 'a.mts' }],
      ['(id I)', '', 'v = <I, J>() => 1', 'v = <J>() => 1', ts],
    ]));

  describe('a template cannot make such a tag', () =>
    isRefused([
      [
        'function $f<$$$T>() {}',
        'const $f = <$$$T>() => {};',
        'function g<A>() {}',
        /not parse/,
        tsx,
      ],
    ]));

  describe('Flow types', () => {
    isQuiet([
      [
        '(id B)',
        'c.B',
        flow('let a: B<Y>, x: B, t: typeof B;'),
        flow('let a: c.B<Y>, x: c.B, t: typeof c.B;'),
        js,
      ],
      [
        '(id Id)',
        'A | B',
        flow('let a: Id[], b: ?Id, c: Id;'),
        flow('let a: (A | B)[], b: ?(A | B), c: A | B;'),
        js,
      ],
      ['(id I)', '', flow('class A implements I, J {}'), flow('class A implements J {}'), js],
      [
        '(id I)',
        '',
        flow('class A implements I {} interface K extends I {}'),
        flow('class A {} interface K {}'),
        js,
      ],
      [
        '(id I)',
        '',
        flow('class C<+I, J> {} function f<I: X>() {}'),
        flow('class C<J> {} function f() {}'),
        js,
      ],
      [
        '(id I)',
        '',
        flow('let a: X<I, J>, b: X<I>, c: I | J;'),
        flow('let a: X<J>, b: X, c: J;'),
        js,
      ],
      ['(id I)', 'T', flow('class C<+I: X> { a: I }'), flow('class C<+T: X> { a: T }'), js],
      [
        'function $f<$T>() {}',
        'function $f<$T>(): $T {}',
        flow('function g<A>() {}'),
        flow('function g<A>(): A {}'),
        js,
      ],
      ['let $v: $T;', 'let $v: $T<string>;', flow('let a: n.B;'), flow('let a: n.B<string>;'), js],
    ]);
    isRefused([['(id Id)', 'A | B', flow('let a: typeof Id;'), /read as something else/, js]]);
  });

  describe('a modifier or a decorator before a parameter', () => {
    const first = '(fun constructor (:into (arg 1)))';
    const taking = (parameter: string): string => `class X { constructor(${parameter}) {} }`;
    isQuiet([
      [first, 'private readonly $0', taking('@I() a: A'), taking('@I() private readonly a: A'), ts],
      [first, '@Inject() $0', taking('private a: A'), taking('@Inject() private a: A'), ts],
      [first, '@Inject() $0', taking('@B() a = 1'), taking('@Inject() @B() a = 1'), ts],
      [first, '@Inject() $0', taking('{ a }: B'), taking('@Inject() { a }: B'), ts],
      [
        first,
        '@A() readonly $0',
        taking('@B() public a?: B'),
        taking('@A() @B() public readonly a?: B'),
        ts,
      ],
      [first, 'readonly $0', taking('override'), taking('readonly override'), ts],
    ]);
    isRefused([
      [first, 'private $0', taking('private a'), /has `private` already/, ts],
      [first, 'private $0', taking('public a'), /would not parse/, ts],
    ]);
  });

  describe('`type` before a specifier', () => {
    const specifier = '(import "m" (:into))';
    isQuiet([
      [
        specifier,
        'type $0',
        'import { A, B as C } from "m"',
        'import { type A, type B as C } from "m"',
        ts,
      ],
      [specifier, 'type $0', flow('import { A } from "m"'), flow('import { type A } from "m"'), js],
      [
        '(:kind ExportSpecifier)',
        'type $0',
        'export { A as B } from "m"',
        'export { type A as B } from "m"',
        ts,
      ],
    ]);
    isRefused([[specifier, 'type $0', 'import { type A } from "m"', /has `type` already/, ts]]);
  });

  describe('type arguments after a captured type', () => {
    const edit = ['$e as $T', '$e as $T<string>'] as const;
    isQuiet([
      [...edit, "a as import('m').B", "a as import('m').B<string>", ts],
      [...edit, 'a as typeof x', 'a as typeof x<string>', ts],
    ]);
    isRefused([
      [...edit, 'a as typeof x<C>', /would not parse/, ts],
      [...edit, 'a as B | C', /read as something else/, ts],
    ]);
  });

  describe('a result that would not parse is shown', () =>
    isRefused([
      [
        'function $f($$$p) { $$$b }',
        'const $f = ($$$p) => { $$$b };',
        'export default function App() {}',
        /would not parse at `export default const App = \(\) => \{\};`/,
        js,
      ],
      ['h($t)', '<$t />', 'é();\nh("div")\nb();', /would not parse at `<"div" \/>`/, js],
    ]));

  describe('a union loses a member and leaves nothing behind', () => {
    const edit = ['(:kind TSNullKeyword)', ''] as const;
    isQuiet([
      [...edit, ...fixturePair('unions/last-member-after-comment.ts'), ts],
      [...edit, "type A =\n  'a' | // first\n  null;\n", "type A =\n  'a'; // first\n", ts],
      [...edit, 'type A =\n  | B // b\n  | null; f();', 'type A =\n  | B; // b\n  f();', ts],
      [
        ...edit,
        'let a: (string | null)[], b: keyof(null | B);',
        'let a: string[], b: keyof B;',
        ts,
      ],
      [...edit, 'let a: ((() => void) | null)[];', 'let a: (() => void)[];', ts],
      [
        ...edit,
        'let a: (keyof A | null)[], b: (A | B | null)[];',
        'let a: (keyof A)[], b: (A | B)[];',
        ts,
      ],
      [...edit, 'let a: (A /* a */ | null)[];', 'let a: (A /* a */)[];', ts],
    ]);
  });

  describe('a new brace goes on the line of its `if`', () => {
    const edit = ['(call save)', 'audit();\n$0'] as const;
    isQuiet([
      [...edit, 'if (a)\n  save(1);', 'if (a) {\n  audit();\n  save(1);\n}', js],
      [...edit, 'if (a)\n\tsave(1);', 'if (a) {\n\taudit();\n\tsave(1);\n}', js],
      [
        ...edit,
        'if (a)\n  // why\n  save(1);',
        'if (a) {\n  // why\n  audit();\n  save(1);\n}',
        js,
      ],
    ]);
  });
});
