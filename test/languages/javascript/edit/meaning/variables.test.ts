import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const TO_LET = ['var $v = $e;', 'let $v = $e;'] as const;
const UNWRAP = ['(function () { $$$b })();', '$$$b'] as const;
const TIMES = ['times($n, () => { $$$b });', 'for (var k = 0; k < $n; k++) { $$$b }'] as const;

describe('two variables stay two, and one stays one', () => {
  isRefused([
    [...TIMES, 'function f(k) { times(2, () => { go(); }); }', /one variable with the `k` at 1:12/],
    [...UNWRAP, 'function f() {} (function () { function f() {} f(); })();', /one variable/],
    ['(var (:replace a "b"))', undefined, 'var a = 1, b = 2;', /one variable/],
    ['keep($e);', 'var t = $e; later(() => t);', 'var t; keep(1);', /one variable/],
    ['var $v = 2;', 'let $v = 2;', 'var x = 1; if (a) { var x = 2; } use(x);', /more than once/],
    [
      'var $v = 2;',
      'let $v = 2;',
      'for (var i = 0; a; i++) { for (var i = 2; b; ) {} }',
      /more than once/,
    ],
    [
      'function f(a) {}',
      'var f = function (a) {};',
      'function f(a) {} function f(b) {}',
      /more than once/,
    ],
  ]);
  warns([
    ['var $v;', 'let $v;', '{ var x = 1; } { var x; use(x); }', /more than once/],
    [
      '(if)',
      '(() => { $0 })();',
      'function f(x) { if (a) { while (b) { var x = 1; } use(x); } }',
      /more than once/,
    ],
  ]);
  isQuiet([
    [
      ...TIMES,
      'times(1, () => { a(); }); times(2, () => { b(); });',
      'for (var k = 0; k < 1; k++) { a(); } for (var k = 0; k < 2; k++) { b(); }',
    ],
    [
      ...TO_LET,
      'for (var i = 0; ; i++) {} for (var i = 1; ; i++) {}',
      'for (let i = 0; ; i++) {} for (let i = 1; ; i++) {}',
    ],
  ]);
});

describe('how long a variable lives', () => {
  warns([
    [...TO_LET, 'for (var i = 0; ; ) later(() => i);', /each turn.*closure/],
    [
      'var $v;',
      'let $v;',
      'for (;;) { var last; if (a) last = 1; use(last); }',
      /each turn.*read it before/,
    ],
    [
      'for ($i; $c; $u) { $$$b }',
      '{ $i; while ($c) { $$$b $u; } }',
      'for (let i = 0; i < 3; i++) { later(() => i); }',
      /all turns/,
    ],
    [
      '(if)',
      '(() => { $0 })();',
      'for (;;) { if (a) { var x = next(); later(() => x); } }',
      /each turn.*closure/,
    ],
    [
      '(if)',
      '(() => { $0 })();',
      'for (;;) { if (a) { use(x); var x = next(); } }',
      /each turn.*read it before/,
    ],
    [
      ...UNWRAP,
      'for (;;) { (function () { use(x); var x = next(); })(); }',
      /all turns.*read it before/,
    ],
    ['let $v = $e;', 'var $v = $e;', 'for (;;) { let x = next(); later(() => x); }', /all turns/],
    [
      '$a.forEach(($x) => { $$$b });',
      'for (const $x of $a) { $$$b }',
      'a.forEach((x) => { var y = x; later(() => y); });',
      /all turns/,
    ],
  ]);
  isQuiet([
    [
      '(if)',
      '(() => { $0 })();',
      'for (;;) if (a) { var x = 1; f(x); }',
      'for (;;) (() => { if (a) { var x = 1; f(x); } })();',
    ],
    [
      ...TO_LET,
      'for (var i = 0; ; ) rows.forEach(() => i);',
      'for (let i = 0; ; ) rows.forEach(() => i);',
    ],
    [
      'var $v;',
      'let $v;',
      'for (;;) { var p; if (a) p = 1; else p = 2; use(p); }',
      'for (;;) { let p; if (a) p = 1; else p = 2; use(p); }',
    ],
  ]);
});
