import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

describe('keys and patterns', () => {
  isRefused([
    ['(fun (:replace a "b"))', undefined, 'class A { a() {} b() {} }', /already a key `b` at 1:18/],
    ['(id a)', 'b', '// @flow\ntype K = {| a: 1, b: 2 |};', /already a key/],
    ['f({ $$$r })', 'f({ size: 1, $$$r })', 'f({ size: 2 });', /already a key/],
    ['f({ a: $a, $$$r })', 'f({ a: +$a, $$$r })', 'f({ /* why */ ...o, a: 1 });', /spread/],
  ]);
  isQuiet([
    [
      '(fun (:replace a "b"))',
      undefined,
      'class A { get a() {} set b(v) {} static b() {} }',
      'class A { get b() {} set b(v) {} static b() {} }',
    ],
    ['(obj (prop a (:replace _ "3")))', undefined, 'f({ a: 1, a: 2 });', 'f({ a: 3, a: 3 });'],
    ['f({ a: $a, ...$s })', 'f({ ...$s, a: $a })', 'f({ a: 1, ...o });', 'f({ ...o, a: 1 });'],
    ['(arr (:replace (el _ b)))', undefined, 'let [a, b, , c] = x;', 'let [a, , , c] = x;'],
  ]);
  warns([
    [
      '(obj (:replace (prop pin)))',
      undefined,
      '({ pin, ...rest }) => rest;',
      /falls into `\.\.\.rest`/,
    ],
    ['(global __proto__)', 'base', 'o = { __proto__ };', /now sets/],
  ]);
});
