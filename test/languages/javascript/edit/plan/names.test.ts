import { isMade } from '../../../../support/outcomes';

const tsx = { filename: 'a.tsx' };

describe('names', () =>
  isMade([
    ['f($a)', 'process($a)', 'function process() { f(k); }', 'function process() { process(k); }'],
    [
      'f()',
      'process.env',
      'import process from "node:process"; f();',
      'import process from "node:process"; process.env;',
    ],
    [
      '(id x)',
      'y',
      'import { x } from "m"; export { x }; ({ x = 1 }) => <x.A></x.A>;',
      'import { x as y } from "m"; export { y as x }; ({ x: y = 1 }) => <y.A></y.A>;',
    ],
    [
      '(obj (prop (:replace a "b")))',
      undefined,
      'f({ a }); const { a = 1 } = z;',
      'f({ b: a }); const { b: a = 1 } = z;',
    ],
    [
      '(import "m" (:replace a "b"))',
      undefined,
      'import { a } from "m"; import { a as z } from "m";',
      'import { b as a } from "m"; import { b as z } from "m";',
    ],
    ['(obj (prop a (:replace _ "z.y")))', undefined, '({ a = 1 } = o);', '({ a: z.y = 1 } = o);'],
    ['(obj (prop a (:replace _ "z = 2")))', undefined, '({ a = 1 } = o);', '({ a: z = 2 } = o);'],
    ['(export (:replace a "b"))', undefined, 'let a; export { a };', 'let a; export { a as b };'],
    [
      '(:replace-in (id /o/g) "a")',
      undefined,
      'f({ foo }, <Foo.X></Foo.X>);',
      'f({ foo: faa }, <Faa.X></Faa.X>);',
    ],
    ['(mem (:replace (id+ b) "c"))', undefined, "a.b; a['b'];", "a.c; a['c'];"],
    ['(fun _ (arg 1 (:replace x "y")))', undefined, '(x: T = 1) => 0;', '(y: T = 1) => 0;', tsx],
    [
      'ajax($u)',
      'fetch($u)',
      '(fetch) => ajax(u);',
      '(fetch) => fetch(u);',
      { allowShadowed: true },
    ],
    [
      'f($u)',
      'log(name, event, $u)',
      '(name, event) => f(u);',
      '(name, event) => log(name, event, u);',
    ],
    [
      'function () { $$$b }.bind(this)',
      '() => { $$$b }',
      'v = function () { this.x; }.bind(this);',
      'v = () => { this.x; };',
    ],
    [
      '$a.forEach(($x) => { $$$b })',
      'for (const $x of $a) { $$$b }',
      'xs.forEach((x) => { use(x); });',
      'for (const x of xs) { use(x); }',
    ],
    [
      'function (e) { $$$b }',
      '(e) => { $$$b }',
      'on(function (e) { use(e); });',
      'on((e) => { use(e); });',
    ],
  ]));
