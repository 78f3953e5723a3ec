import { rewritten } from '../../../../support/library';
import { isQuiet, warns } from '../../../../support/outcomes';

const tsx = { filename: 'a.tsx' };

describe('warnings', () =>
  test.each([
    ['(call f (arg 1 $a))', 'g($a)', 'f(a, opts);', ['the argument `opts`']],
    ['(call f (obj (prop a $a)))', 'g($a)', 'f({ a, b: 1 });', ['the property `b: 1`']],
    [
      '(jsx A (attr a $a))',
      'g($a)',
      'v = <A a={1} b>c</A>;',
      ['the attribute `b`', 'the child `c`'],
    ],
    ['(call f $a)', 'g($a)', 'f?.(a); f<T>(a);', ['`?.`', 'the type arguments `<T>`']],
    ['(mem old $o)', 'get($o)', 'a?.b.old.c; a?.b.old;', ['no longer skips']],
    ['(assign $a $b)', 'set($a, $b)', 'a += 1;', ['`+=`']],
    ['f($a)', 'g($a, $a)', 'f(h()); f(() => h());', ['repeats `h()`']],
    ['(call f $a $b)', 'g($a)', 'f(a, b);', []],
    ['(call f)', 'g($0)', 'f(a, b);', []],
    ['(call f)', '', 'f(a, b);', []],
  ])('%s with %s on %s', (query, template, source, wanted) => {
    const { warnings } = rewritten(query, template, source, tsx);
    expect(warnings.map(({ message }) => message)).toEqual(
      wanted.map((part) => expect.stringContaining(part)),
    );
  }));

const ts = { filename: 'a.ts' };

describe('parts that the query never looked at', () => {
  warns([
    ['(if debug)', '', 'if (debug) a(); else b();', /`else` branch `b\(\);`/],
    ['(fun f)', 'function f() {}', 'function f(): T {}', /return type/, ts],
    ['(fun f)', 'function f() {}', 'function* f() {}', /the `\*`/],
    ['(fun m)', 'm() {}', 'class A { m(a) {} }', /parameter `a`/],
    ['(fun m)', 'm() {}', 'class A { private m() {} }', /`private`/, ts],
    ['(class A)', 'class A {}', 'class A implements I {}', /`I`/, ts],
    ['(import "m" a)', 'import { z } from "n";', 'import { a, b } from "m";', /specifier `b`/],
    ['(call f x)', 'g()', 'f(x as T);', /type `T`/, ts],
    [
      '(var $v (call load $a))',
      'const $v = get($a);',
      'export const a = await load(1);',
      /the `await`/,
    ],
  ]);
  isQuiet([
    ['(fun f _ async)', 'function f() {}', 'async function f() { a(); }', 'function f() {}'],
    ['(fun f)', '', 'async function f(a: T) {}', '', ts],
    ['(mem old)', 'fresh', 'a.old;', 'fresh;'],
  ]);
});
