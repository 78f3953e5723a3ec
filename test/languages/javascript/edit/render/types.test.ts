import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };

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

const flow = (code: string): string => `// @flow\n${code}`;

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
});
