import { isMade } from '../../support/outcomes';

describe('nesting and branches', () =>
  isMade([
    [
      '(:or (call f $a) (call g $b))',
      '$<if a>x($a)$<end>$<if b>y($b)$<end>',
      'f(1); g(2);',
      'x(1); y(2);',
    ],
    ['(call f)', '$0.x', 'f(f())', 'f(f().x).x'],
    [
      '(call f (:replace $a "$b") (:replace $b "$a"))',
      undefined,
      'f(1, f(2, 3));',
      'f(f(3, 2), 1);',
    ],
    [
      '(call f (:replace a "g($0)") (:replace b "h($0)"))',
      undefined,
      'f(a, b);',
      'f(g(f(a, b)), h(f(a, b)));',
    ],
    ['f($a, $b)', 'g($b)', 'f(f(1, 2), f(3, 4));', 'g(g(4));'],
    [
      '(:or (call drop) (:and (call f $$$a) (:replace _ "g($$$a)")))',
      undefined,
      'f(f(1), 2);',
      'g(g(1), 2);',
    ],
    [
      '(:or (:replace (call drop)) (:replace (call f $$$a) "g(0, $$$a)"))',
      undefined,
      'f(drop(), 1, drop());',
      'g(0, 1);',
    ],
  ]));
