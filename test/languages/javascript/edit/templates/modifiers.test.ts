import { isQuiet, isRefused } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };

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

describe.each(['oxc', 'babel'])('with %s', (parser) => {
  const ts = { parser, filename: 'a.ts' };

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
});
