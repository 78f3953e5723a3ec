import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const TO_LET = ['var $v = $e;', 'let $v = $e;'] as const;

describe('what a name refers to', () => {
  isRefused([
    [
      '(fun (:replace old "neu"))',
      undefined,
      'function old() {} old();',
      /`old` at 1:19 .* without its declaration/,
    ],
    [...TO_LET, 'function f(a) { if (a) { var x = 2; } return x; }', /without its declaration/],
    ['(:kind TSTypeParameter)', '', 'function f<T>(x: T) {}', /`T`/, ts],
    ['(var name)', '', 'const name = 1; use(name);', /without its declaration/],
    ['(id a)', 'b', 'let a; function f(b) { return a; }', /another variable/],
    ['(id a)', 'b', 'let a, b; use(a);', /declaration of `a` is refused/],
    [
      '(function () { $$$b })();',
      '{ $$$b }',
      '(function () { function f() {} })(); f();',
      /sloppy/,
    ],
    ['(if)', '(() => { $0 })();', 'if (a) { function f() {} } f();', /without its function/],
  ]);
  warns([
    [
      '(import "node-fetch")',
      '',
      'import fetch from "node-fetch"; fetch(1); fetch(2);',
      /standard global/,
    ],
    ['(var x (num 2))', '', 'const x = 1; { const x = 2; use(x); }', /outer variable/],
    [
      'old()',
      'Text()',
      'export default [old(), new Text()];',
      /added import/,
      { imports: ['import Text from "ui"'] },
    ],
  ]);
  isQuiet([
    ['(id a)', 'b', 'var a; var a; use(() => a);', 'var b; var b; use(() => b);'],
    ['const x = $e;', 'let x = $e;', 'const x = 1; use(x);', 'let x = 1; use(x);'],
    [
      '(function () { $$$b })();',
      '{ $$$b }',
      'export {}; (function () { function f() {} })(); f();',
      'export {}; { function f() {} } f();',
    ],
  ]);
});
