import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const vue = { filename: 'a.vue' };
const TO_CONST = ['var $v = $e;', 'const $v = $e;'] as const;
const TO_LET = ['var $v = $e;', 'let $v = $e;'] as const;
const TO_ARROW = ['function $f($$$p) { $$$b }', 'const $f = ($$$p) => { $$$b };'] as const;
const UNWRAP = ['(function () { $$$b })();', '$$$b'] as const;
const TIMES = ['times($n, () => { $$$b });', 'for (var k = 0; k < $n; k++) { $$$b }'] as const;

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

describe('the scripts of a component', () => {
  const component = (first: string, second: string, markup = '') =>
    `<script>\n${first}\n</script>\n<script setup>\n${second}\n</script>${markup}`;
  const kit = { ...vue, imports: ['import { get } from "kit"'] };
  isRefused([
    ['(var a)', '', component('const a = 1;', 'use(a);'), /another script/, vue],
    ['ajax($u)', 'fetch($u)', component('const fetch = 1;', 'ajax(u);'), /shadowed/, vue],
    ['ajax($u)', 'get($u)', component('const get = 1;', 'ajax(u);'), /other script/, kit],
  ]);
  warns([
    ['(var a)', '', component('', 'const a = 1;', '<template>{{ a }}</template>'), /markup/, vue],
  ]);
  isQuiet([
    [
      '(id a)',
      'b',
      component('const a = 1;', 'use(a);'),
      component('const b = 1;', 'use(b);'),
      vue,
    ],
    [
      'ajax($u)',
      'get($u)',
      component('ajax(1);', 'ajax(2);'),
      component('import { get } from "kit";\nget(1);', 'get(2);'),
      kit,
    ],
  ]);
});

describe('what the markup and the other scripts do with a variable', () => {
  const LET_TO_CONST = ['let $v = $e;', 'const $v = $e;'] as const;
  const svelte = { filename: 'a.svelte' };
  const html = { filename: 'a.html' };
  isRefused([
    [
      ...LET_TO_CONST,
      '<script>let n = 0;</script><a on:click={() => { n += 1; }} />',
      /markup assigns/,
      svelte,
    ],
    [
      ...LET_TO_CONST,
      '<script>let n = 0;</script><input bind:value={n} />',
      /markup assigns/,
      svelte,
    ],
    [
      ...LET_TO_CONST,
      '<script>let value = 0;</script><input bind:value />',
      /markup assigns/,
      svelte,
    ],
    [...LET_TO_CONST, '<script>export let n = 0;</script>', /parent assigns/, svelte],
    [
      ...LET_TO_CONST,
      '<script setup>let n = 0;</script><template><a @click="n++" /></template>',
      /markup/,
      vue,
    ],
    [...TO_CONST, '<script>var n = 0;</script><a onclick="--n"></a>', /markup assigns/, html],
    [
      ...TO_CONST,
      '<script>var n = 0;</script><script>[n] = pair;</script>',
      /another script/,
      html,
    ],
    [...TO_LET, '<script>var n = 0;</script><script>var n = 1;</script>', /declares `n` too/, html],
    [...TO_ARROW, '<script>function P() {}</script><script>new P();</script>', /constructor/, html],
  ]);
  warns([[...TO_LET, 'var n = 0; use(window.n);', /property of `window`/]]);
  isQuiet(
    (
      [
        [
          '<script>let title = 1;</script><a title="x" on:click={() => (o.title = title == 1)} />',
          svelte,
        ],
        ['<script setup>let n = ref(0);</script><template><a @click="n++" /></template>', vue],
        ['<script>let n = 0;</script><a onclick="var n = 1"></a>', html],
      ] as const
    ).map(([source, options]) => [
      ...LET_TO_CONST,
      source,
      source.replace('let', 'const'),
      options,
    ]),
  );
  isQuiet([[...TO_LET, 'var n = 0; window.n = n;', 'let n = 0; window.n = n;']]);
});

describe('imports that are still needed', () => {
  const svelte = { filename: 'a.svelte' };
  isRefused([
    [
      '(import "s")',
      '',
      '<script>import { n } from "s"; use($n);</script>',
      /the store `n`/,
      svelte,
    ],
  ]);
  warns([
    ['(import "m")', '', '/** @jsx h */ import { h } from "m"; <a />;', /JSX is compiled to it/],
    ['(import "m")', '', 'import { A } from "m";\n/** @type {A} */\nlet a;', /JSDoc type/],
  ]);
  isQuiet([
    [
      '(import "react")',
      '',
      'import React from "react";\nexport default <a />;',
      'export default <a />;',
    ],
    [
      '(id props)',
      'own',
      '<script>let props = $props();</script>',
      '<script>let own = $props();</script>',
      svelte,
    ],
  ]);

  const stays = (source: string, options?: object) =>
    ['note($a);', '', `${source}\nnote(A);`, source, options] as [
      string,
      string,
      string,
      string,
      object?,
    ];
  isQuiet([
    stays('import { A } from "m";\n/** @type {Map<string, { a: A }>} */\nlet x;'),
    stays('import { A } from "m";\n/** See {@link A}. */\nlet x;', ts),
    ['note($a);', '', ...fixturePair('imports/named-only-in-comment.js')],
    [
      'note($a);',
      '',
      '<script>import { n } from "m"; note(n); $n;</script>',
      '<script>import { n } from "m"; $n;</script>',
      { filename: 'a.svelte' },
    ],
  ]);
});
