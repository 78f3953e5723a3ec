import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const TO_CONST = ['var $v = $e;', 'const $v = $e;'] as const;
const TO_ARROW = ['function $f($$$p) { $$$b }', 'const $f = ($$$p) => { $$$b };'] as const;

describe('each use stays legal', () => {
  isRefused([
    [...TO_CONST, 'for (var i = 0; ; i++) {}', /`i` is assigned at 1:19/],
    [...TO_CONST, 'var a = 1; [a] = pair;', /assigned/],
    ['reset($v)', '$v = 0', 'import { n } from "m"; reset(n);', /an import/],
    [...TO_CONST, 'var a = a || {};', /before its declaration/],
    [...TO_CONST, 'switch (k) { case 1: var z = 1; case 2: use(z); }', /before its declaration/],
    [...TO_ARROW, 'const run = () => help(); run(); function help() {}', /before its declaration/],
    [...TO_ARROW, 'rows.map(() => help()); function help() {}', /before its declaration/],
    [...TO_ARROW, 'class A { x = help(); } new A(); function help() {}', /before its declaration/],
    [
      'function $f() {}',
      'var $f = function () {};',
      'f(); function f() {}',
      /before its declaration/,
    ],
    [...TO_ARROW, 'function Base() {} class A extends Base {}', /constructor/],
    [...TO_ARROW, 'function P() {} P.prototype.x = 1;', /constructor/],
    ['function () {}', '() => {}', 'const ns = { P: function () {} }; new ns.P();', /constructor/],
    ['function $f() {}', 'class $f {}', 'function P() {} P();', /without `new`/],
    [
      'function P() {}',
      'class P {}',
      'function P() {} function Q() { P.call(this); }',
      /without `new`/,
    ],
    ['function () {}', '() => {}', 'x = new (function () {})();', /constructor/],
    [...TO_ARROW, 'function P() {} Reflect.construct(P, []);', /constructor/],
    [
      ...TO_ARROW,
      'function f(a: 1): void; function f(a) {}',
      /overloads/,
      { ...ts, parser: 'babel' },
    ],
    [
      ...TO_ARROW,
      'function f() {} namespace f { export let a; }',
      /namespace/,
      { ...ts, parser: 'babel' },
    ],
  ]);
  warns([
    [
      ...TO_ARROW,
      'const now = (f) => f(); now(() => help()); function help() {}',
      /may now be used/,
    ],
  ]);
  isQuiet([
    [
      ...TO_ARROW,
      'setTimeout(() => help()); function help() {}',
      'setTimeout(() => help()); const help = () => {};',
    ],
    [
      ...TO_ARROW,
      'export { f }; let t: typeof f; function f() {}',
      'export { f }; let t: typeof f; const f = () => {};',
      ts,
    ],
    [...TO_CONST, 'var { a, b = a } = o;', 'const { a, b = a } = o;'],
  ]);
});
