import { selects } from '../../../support/selections';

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

describe('statements', () =>
  selects([
    ['(throw)', 'if (a) throw e; it.throw(e); throw f()', ['throw e;', 'throw f()']],
    [
      '(throw (of TypeError))',
      'throw new TypeError("a"); throw new Error("b"); throw f(new TypeError());',
      ['throw new TypeError("a");'],
    ],
    ['(throw (str))', 'throw ("a" as unknown); throw e;', ['throw ("a" as unknown);'], 'a.ts'],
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
