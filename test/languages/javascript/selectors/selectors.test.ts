import { find } from '../../../../src';
import { asQuery, selected } from '../../../support/library';

const selects = (rows: [query: string, source: string, wanted: string[], filename?: string][]) =>
  test.each(rows)('%s on %j', (query, source, wanted, ...[filename]) => {
    const name = typeof filename === 'string' ? filename : 'a.js';
    expect(selected(asQuery(query), source, name)).toEqual(wanted);
    expect(
      find(source, asQuery(query), { filename: name, parser: 'babel' }).map(({ text }) => text),
    ).toEqual(wanted);
  });

describe('names', () =>
  selects([
    [
      '(id x)',
      'import { x } from "m"; f({ x }, o.x, "x"); <x></x>; export { x };',
      ['x', 'x', 'x', 'x', 'x'],
    ],
    [
      '(id n)',
      'class A { constructor(@D() private n?: T) {} n!: T } function f(...n: T[]) {}',
      ['n', 'n', 'n'],
      'a.ts',
    ],
    ['(id #f)', 'class C { #f; m() { this.#f; this.f; } }', ['#f', '#f']],
    ['(id /(?<all>.+)/)', 'a', ['a']],
    ['(call ajax)', '\\u0061jax(1)', ['\\u0061jax(1)']],
    [
      '(global $g)',
      'a; let b; b; c.d; ({ e }); <F g />; <div />; l: for (;;) break l;',
      ['a', 'c', 'e', 'F'],
    ],
    [
      '(call (global f))',
      '// @flow\nimport type { T } from "m"; class A<X> { m(): void { f((x: T)); } }',
      ['f((x: T))'],
    ],
    ['(prop (id+ a))', 'x = { a: 1, "a": 2, ["a"]: 3, [a]: 4 }', ['a: 1', '"a": 2', '["a"]: 3']],
    ['(prop $k)', 'x = { a: 1, [a]: 4, ...z }', ['a: 1']],
    ['(prop (str a))', 'x = { a: 1, "a": 2 }', ['"a": 2']],
    ['(prop _ z)', 'x = { a: z, ...z }', ['a: z', '...z']],
    ['(mem $p)', 'a.b; a[b]; a?.c', ['a.b', 'a?.c']],
    ['(mem (:not b))', 'a.b; a[c]; a.c', ['a.c']],
    ['(call import "x")', 'import("x"); import("y")', ['import("x")']],
  ]));

describe('lists', () =>
  selects([
    ['(call f (:not (arg 2)))', 'f(...xs); f(a); f(a, b); f(a, ...b); f()', ['f(a)', 'f()']],
    ['(call f (arg 2 $x))', 'f(...xs, b); f(a, b, ...c); f(a, ...b)', ['f(a, b, ...c)']],
    ['(call f (arg 2.. $x))', 'f(...xs, b); f(a, ...b); f(a)', ['f(a, ...b)']],
    ['(call f (arg 1 (spread)))', 'f(...xs, b); f(a)', ['f(...xs, b)']],
    ['(call f (arg _ (:not (str))))', 'f(...xs); f(a)', ['f(a)']],
    ['(call f _ _)', 'f(...xs, b); f(a)', ['f(...xs, b)']],
    ['(call f $_)', 'f(...xs); f(a); f()', ['f(...xs)', 'f(a)']],
    ['(call f (:and (:not (arg 2 $x)) (arg 1 $x)))', 'f(a, a); f(a, b)', ['f(a, b)']],
    ['(call f $$$ $x $$$ $x $$$)', 'f(a, b, c, b); f(a, b)', ['f(a, b, c, b)']],
    ['(call f (:into (arg 2)))', 'f(a, b, c)', ['b']],
    ['(call f (arg 1 (:capture x (:into))))', 'f(a)', ['f(a)']],
    ['(arg 1 (str))', 'f("a", "b"); new G("c" as T)', ['"a"', '"c" as T'], 'a.ts'],
    ['(jsx _ (:not (attr key)))', '<A key="1" />; <B />', ['<B />']],
    ['(jsx _ (spread p))', '<A {...p} />; <B />', ['<A {...p} />']],
  ]));

describe('functions, variables and modules', () =>
  selects([
    [
      '(fun /./)',
      'x = { b() {}, c: function () {} }; class K { e = () => 1; } f(() => 2); y.z = () => 3',
      ['b() {}', 'function () {}', '() => 1'],
    ],
    ['(fun _ _ (is method))', 'x = { b() {}, c: function () {} }', ['b() {}']],
    ['(prop _ (fun))', 'x = { a() {}, b: () => 1, c: 1 }', ['a() {}', 'b: () => 1']],
    ['(var _ (:not (call)))', 'const a = await f(); let b;', ['let b;'], 'a.mjs'],
    ['(import _ *)', 'import * as a from "m"; import { c } from "o"', ['import * as a from "m";']],
    [
      '(call (import "m"))',
      'import a, { b } from "m"; a(); b(); a.c(); const r = require("m"); r.z()',
      ['a()', 'b()', 'r.z()'],
    ],
    [
      '(call (import m default))',
      'require("m")(); import x = require("m"); x()',
      ['require("m")()', 'x()'],
      'a.ts',
    ],
    ['(call (import m f))', '(require) => require("m").f()', []],
    ['(export *)', 'export * from "n"; export const a = 1', ['export * from "n";']],
  ]));

describe('references', () =>
  selects([
    [
      '(call (:ref (import m f)))',
      'import { f } from "m"; import * as n from "m"; const g = f, k = n, { f: h } = n; g(); k.f(); h(); k.g()',
      ['g()', 'k.f()', 'h()'],
    ],
    ['(call (:ref (fun)))', 'function a() {} const b = a; b(); c()', ['b()']],
    [
      '(call f (:ref (str)))',
      'const o = { k: "a" }; o.k = 1; f(o.k); const p = { k: "a", ...z }; f(p.k); const q = ["a"] as const; f(q[0])',
      ['f(q[0])'],
      'a.ts',
    ],
    ['(call f (:ref (num)))', 'var a = b, b = a; f(a); const o = { k: o.k }; f(o.k)', []],
  ]));

describe('containment and order', () =>
  selects([
    ['(:inside (fun) (comment))', '// a\nfunction f() { /* b */ }', ['/* b */']],
    [
      '(:and (call open $f) (:not (:before (call close $f) _)))',
      'open(a); open(b); close(a)',
      ['open(b)'],
    ],
    ['(:after (call init) (call use))', 'init(); later(() => use(1)); { use(2); }', ['use(2)']],
    ['(:after (:into (id a)) (id))', 'z; a; b; a', ['a', 'b', 'a']],
    ['(:and (fun _ (arg 1 $p)) (:has (call f $p)))', '(a) => f(a); (b) => f(a)', ['(a) => f(a)']],
    ['(:and (stmt) (:has (call)))', 'f()', ['f()']],
  ]));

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

describe('languages', () =>
  selects([
    ['(call f)', 'function g(u: ?string): void { f(u); }', ['f(u)']],
    ['(call f)', 'with (o) { f(010); }\nreturn;', ['f(010)']],
    ['(call f)', '@d class A { @e m(@g() p) { f(); } }', ['f()'], 'a.ts'],
    ['(call d)', '@d() export class A { m(@d() p) {} }', ['d()', 'd()'], 'a.ts'],
    ['(call f)', '<!-- old\nf()', ['f()']],
    ['(call f)', 'const n = <T>f()', ['f()'], 'A.MTS'],
    [
      '(call f)',
      '<template>{{ f(0) }}</template>\n<script lang="ts">f<T>(1)</script><script setup>f(2)</script>',
      ['f<T>(1)', 'f(2)'],
      'a.vue',
    ],
    [
      '(call f)',
      '<script context="module">f(1)</script>{#if a < b}<i/>{/if}<script>$: f(2)</script>',
      ['f(1)', 'f(2)'],
      'a.svelte',
    ],
    [
      '(call f)',
      '<!-- <script>f(0)</script> --><textarea><script>f(0)</script></textarea><script type="text/x">f(0)</script><SCRIPT type=module>f(1)</SCRIPT >',
      ['f(1)'],
      'a.html',
    ],
  ]));

test('captures have their text and place, and a pattern group its own', () => {
  const [{ captures }] = find(
    'f(\n"a\\x62c", 1, 2)',
    '(call f (:capture s (str /(?<mid>b)/)) $$$rest)',
  );
  expect(captures).toMatchObject({
    s: { text: '"a\\x62c"', start: { line: 2, column: 1, offset: 3 } },
    mid: { text: 'b', start: { offset: 5 }, end: { offset: 9 } },
    rest: [{ text: '1' }, { text: '2' }],
  });
});

test('several runs in one list do not hang', () => {
  expect(
    selected(
      asQuery('f($$$a, x, $$$b, x, $$$c, x, $$$d, x, $$$e, y)'),
      `f(${'x, '.repeat(1000)}z); y`,
    ),
  ).toEqual([]);
});
