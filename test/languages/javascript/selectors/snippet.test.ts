import { selects } from '../../../support/selections';

describe('snippets', () =>
  selects([
    ['$a + $a', 'x + x; x + y; f(1,) + f( 1 )', ['x + x', 'f(1,) + f( 1 )']],
    ['{ a: $x }', 'q = { a: 1 }; r = { "a": 2 }; s = { a: 1, b: 2 }', ['{ a: 1 }', '{ "a": 2 }']],
    ['f<$T>($x)', '// @flow\nf<A>(1); f(1)', ['f<A>(1)']],
    ['f<$T>($x)', 'f<A>(1); f(1)', ['f<A>(1)'], 'a.ts'],
    ['import $x from $s', 'import a from "m"; import { b } from "n"', ['import a from "m";']],
    [
      'import { $$$n } from "m"',
      'import d, { a } from "m"; import { b } from "m"',
      ['import { b } from "m"'],
    ],
    ['switch ($x) { $$$c }', 'switch (a) { case 1: b }', ['switch (a) { case 1: b }']],
    ['<A b=$v $$$ />', '<A c b="1" />; <A c />', ['<A c b="1" />']],
    ['<A>Hello $n</A>', '<A>Hello {n}</A>; <A>Bye {n}</A>', ['<A>Hello {n}</A>']],
    ['foo(); $$$rest', 'a; foo(); b; c', ['foo(); b; c']],
    ['async $m() { $$$ }', 'class A { async x() { y } z() {} }', ['async x() { y }']],
    ['let $x', 'let a; let b = 1;', ['let a;']],
    ['let $x: string = $v', 'let a: string = 1; let b = 2', ['let a: string = 1;'], 'a.ts'],
    ['/a/gi', 'f(/a/ig, /a/)', ['/a/ig']],
  ]));
