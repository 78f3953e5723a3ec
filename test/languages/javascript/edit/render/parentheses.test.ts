import { isMade } from '../../../../support/outcomes';

const tsx = { filename: 'a.tsx' };

describe('parentheses', () =>
  isMade([
    [
      'len($a)',
      '$a.length',
      'v = [len(1), len(a?.b), len(new A), len(-x), len(x!), len(x as T)];',
      'v = [(1).length, (a?.b).length, (new A).length, (-x).length, x!.length, (x as T).length];',
      tsx,
    ],
    ['$o.foo()', '$o.bar()', 'a?.b.foo().c; (a?.b).foo();', 'a?.b.bar().c; (a?.b).bar();'],
    [
      'f($a)',
      '$a',
      'for (x = f(a in b); ; ); class A extends f(a || b) {}',
      'for (x = (a in b); ; ); class A extends (a || b) {}',
    ],
    [
      'f($a)',
      '$a',
      'f("use strict"); f({}).b; g(f((a, b)));',
      '("use strict"); ({}).b; g((a, b));',
    ],
    ['f($a)', '$a', 'export default f(function () {}).x;', 'export default (function () {}).x;'],
    [
      'f($a)',
      '$a',
      'export default f(function g() { g(); });',
      'export default function g() { g(); };',
    ],
    [
      'f($a)',
      '$a',
      'export default f(class Map {}); new Map();',
      'export default (class Map {}); new Map();',
    ],
    ['f($a)', '$a < 1', 'v = f(<i />);', 'v = (<i />) < 1;'],
    ['f($a)', '$a & m', 'v = f(x as T);', 'v = (x as T) & m;', tsx],
    [
      '(fun _ (:replace (arg 1)))',
      undefined,
      'f(async res => go(), x => 1);',
      'f(async () => go(), () => 1);',
    ],
    [
      '(fun _ (arg 1 (:replace e "e: E, i")))',
      undefined,
      'on(e => 1, (e) => 2);',
      'on((e: E, i) => 1, (e: E, i) => 2);',
      tsx,
    ],
    [
      'function ($$$p) { return $e; }',
      '$$$p => $e',
      'f(function (a) { return a; }, function ({ b }) { return b; });',
      'f(a => a, ({ b }) => b);',
    ],
    ['f($a)', '-$a', 'v = f(-a);', 'v = -(-a);'],
    ['f($a)', 'g($a)', 'f(/** @type {T} */ (x));', 'g(/** @type {T} */ (x));'],
    [
      'Array<$T>',
      '$T[]',
      'let x: Array<A | B>, y: Array<string>;',
      'let x: (A | B)[], y: string[];',
      tsx,
    ],
    ['f($a)', '$a', '// @flow\nv = f((x: T)).y;', '// @flow\nv = (x: T).y;'],
  ]));
