import { fixtureInput, fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const tsx = { filename: 'a.tsx' };
const UNWRAP = ['(function () { $$$b })();', '$$$b'] as const;

describe('jumps', () => {
  isRefused([
    ['(if)', 'do { $0 } while (0);', 'for (;;) { if (a) continue; }', /`continue` at 1:19/],
    [
      'switch ($k) { case $v: $$$b }',
      'if ($k === $v) { $$$b }',
      'for (;;) switch (a) { case 1: break; }',
      /`break`/,
    ],
    ['while ($c) { $$$b }', 'for (;;) while ($c) { $$$b }', 'while (a) { break; }', /`break`/],
    ['while ($c) $b', 'do { $0 } while (0);', 'top: while (a) { continue top; }', /`continue`/],
  ]);
  warns([
    [
      'for ($a; $c; $u) { $$$b }',
      '{ $a; while ($c) { $$$b $u; } }',
      'for (i = 0; a; i++) { if (i) continue; }',
      /skip `i\+\+;`/,
    ],
  ]);
  isQuiet([
    [
      'while ($c) $b',
      'for (; $c; ) $b',
      'top: while (a) { break; continue top; }',
      'top: for (; a; ) { break; continue top; }',
    ],
  ]);
});

describe('directives', () => {
  isQuiet([
    ['(stmt)', 'audit();\n$0', '"use client"\n', '"use client"\naudit();\n'],
    [
      'function $f() { $$$b }',
      'function $f() { return wrap(() => { $$$b }); }',
      'function f() { "use server"; g(); }',
      'function f() { "use server"; return wrap(() => { g(); }); }',
    ],
    [
      'function $f() { $$$b }',
      'function $f() {\n  log();\n  $$$b\n}',
      ...fixturePair('directives/stays-first.js'),
    ],
    ['(str "use strict")', '"use client"', '"use strict";', '"use client";'],
    ['(str "use strict")', '', '"use strict";\nf();', 'f();'],
    [
      '(function () { "use strict"; $$$b })();',
      '$$$b',
      '(function () { "use strict"; f(); })();',
      'f();',
    ],
  ]);
  isRefused([
    ['(str)', 'translate()', '"use strict";', /would become an expression/],
    [
      'function $f() { $$$b }',
      'function $f(a = 1) { g(); $$$b }',
      'function f() { "use strict"; }',
      /no longer come first/,
    ],
    [...UNWRAP, '(function () { "use strict"; f(); })(); g();', /take in the code round it/],
    ['(call setup)', '', 'setup();\n"use strict";', /directive/],
    ['if (on) { $$$b }', '$$$b', 'if (on) { "use strict"; }', /would become a directive/],
  ]);
  warns([
    [...UNWRAP, 'g(); (function () { "use strict"; f(); })();', /no longer a directive/],
    [...UNWRAP, '"use strict"; (function () { "use strict"; f(); })(); g();', /strict without it/],
  ]);
});

describe('the kind of file', () => {
  isQuiet([
    ['(export a)', '', 'export const a = 1\nconst b = 2\n', 'const b = 2\nexport {}\n', ts],
    [
      '(import "m")',
      '',
      'import "m";\ndeclare global {}\n',
      'declare global {}\nexport {};\n',
      { filename: 'a.d.ts' },
    ],
    ['export {}', '', 'let a;\nexport {};\n', 'let a;\n', ts],
    [
      'const $v = require($m);',
      'import $v from $m;',
      'const a = require("a"); f(a);',
      'import a from "a"; f(a);',
    ],
  ]);
  isRefused([
    ['get($p)', 'await $p', 'const a = require("a"); get(a);', /CommonJS/],
    ['here()', 'import.meta.url', 'here();', /import\.meta/, { filename: 'a.cjs' }],
    [
      'const $v = require($m);',
      'import $v from $m;',
      'const a = require("a");',
      /\.cjs/,
      { filename: 'a.cjs' },
    ],
  ]);
  warns([
    ['get($p)', 'await $p', 'get(a);', /needs a module/],
    ['(import "m")', '', 'import "m";\ndeclare const a: 1;', /last import/, { filename: 'a.d.ts' }],
    [
      'lib()',
      'require("lib")',
      '<script>lib();</script>',
      /may run in a page/,
      { filename: 'a.html' },
    ],
  ]);
});

describe('comments that a tool reads', () => {
  isQuiet([
    [
      '(call save)',
      'try {\n  $0;\n} finally {}',
      '// @ts-ignore\nsave(1);',
      'try {\n  // @ts-ignore\n  save(1);\n} finally {}',
    ],
    [
      'save($a)',
      'audit();\nstore($a);',
      '// @ts-ignore\r\nsave(1);',
      'audit();\r\n// @ts-ignore\r\nstore(1);',
    ],
    [
      '(call save)',
      '$0;\naudit();',
      'save(1); // eslint-disable-line\n',
      'save(1); // eslint-disable-line\naudit();\n',
    ],
    ['(fun f)', 'if (on) {\n  $0\n}', ...fixturePair('comments/doc-follows-function.js')],
    [
      'function $f() {}',
      'audit();\nconst $f = () => {};',
      '/** Doc */\nfunction f() {}',
      'audit();\n/** Doc */\nconst f = () => {};',
    ],
    ['function () {}', '() => {}', ...fixturePair('comments/doc-stays-on-method.js')],
    ['(obj (:replace (prop a)))', undefined, ...fixturePair('comments/doc-goes-with-property.js')],
    [
      'old($a)',
      '$a',
      '// @ts-expect-error\nimport old from "m";\nexport default old(1);',
      'export default 1;',
      ts,
    ],
    [
      'old($a)',
      '$a',
      '/** About the file. */\nimport old from "m";\nold(1);',
      '/** About the file. */\n1;',
    ],
    ['(fun f)', '', '/** @typedef {1} A */\nfunction f() {}\n', '/** @typedef {1} A */\n'],
    ['(jsx Old)', '', ...fixturePair('comments/ts-ignore-goes-with-element.tsx'), tsx],
    [
      '(call save)',
      'audit();\n$0',
      '// prettier-ignore\nsave(1,  2);',
      'audit();\n// prettier-ignore\nsave(1,  2);',
    ],
    [
      'save();',
      'if (on) {\n  save();\n}',
      '// @ts-ignore\nsave();',
      'if (on) {\n  // @ts-ignore\n  save();\n}',
    ],
    [
      'f({ a: $a, b: $b })',
      'f({ a: $a })',
      ...fixturePair('comments/ts-ignore-goes-with-dropped-capture.js'),
    ],
    [
      'f({ a: $a, b: $b })',
      'f({ a: $a })',
      ...fixturePair('comments/doc-goes-with-dropped-capture.js'),
    ],
    ['(call make)', '$0.run()', 'a = /*#__PURE__*/ make();', 'a = (/*#__PURE__*/ make()).run();'],
    ['make($a)', '$a', 'a = /*#__PURE__*/ make(boom());', 'a = boom();'],
    ['make($a)', 'create($a)', 'a = /*#__PURE__*/ make(1);', 'a = /*#__PURE__*/ create(1);'],
    ['f($a, $b)', 'g($b)', 'f(/** @type {T} */ (x), y);', 'g(y);'],
  ]);
  warns([
    ['save()', 'audit();\nstore();', '// @ts-ignore\nsave();\n', /cannot follow/],
    ['log($a);', 'const m = $a;\nlog(m);', '// eslint-disable-next-line\nlog(x);', /cannot follow/],
    [
      'f({ a: $a, b: 2 })',
      'f({ a: $a })',
      fixtureInput('comments/ts-ignore-on-dropped-text.js'),
      /cannot follow/,
    ],
    [
      '(jsx Old)',
      '<b>\n  $0\n</b>',
      fixtureInput('comments/ts-ignore-on-wrapped-element.tsx'),
      /cannot follow/,
      tsx,
    ],
  ]);
});

describe('JSX', () => {
  isQuiet([
    ['(jsx Icon)', '', '<p>\n  <Icon /> Save\n</p>;', '<p>\n  {" "}Save\n</p>;'],
    ['(jsx Icon)', '', ...fixturePair('jsx/deleted-between-words.js')],
    ['<b>$$$c</b>', '<i><Icon /> $$$c</i>', '<b>\n  {a}\n</b>;', '<i><Icon />{" "}\n  {a}\n</i>;'],
    ['<b>$$$c</b>', '<i>$$$c (new)</i>', '<b>\n  {a}\n</b>;', '<i>\n  {a}\n{" "}(new)</i>;'],
    ['(jsx (:replace Label "label"))', undefined, 'let label; <Label />;', 'let label; <label />;'],
    [
      '<A old="x" $$$r />',
      '<A fresh="x" $$$r />',
      '<A {...p} old="x" b />;',
      '<A {...p} fresh="x" b />;',
    ],
  ]);
  isRefused([
    ['h($t)', '<$t />', 'h(row);', /HTML tag/],
    ['(id Panel)', 'panel', 'const Panel = 1; <Panel />;', /HTML tag/],
    [
      '<Old />',
      '<button />',
      '<Old />;',
      /HTML tag/,
      { imports: ['import { button } from "kit"'] },
    ],
    ['<$t />', 'h($t)', '<br />;', /would be a variable/],
  ]);
});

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

describe('the value of text', () => {
  isQuiet([
    [
      'f($a)',
      'String.raw`$a`',
      'f("a\\\\b"); f("a`b"); f("c\\\\");',
      'String.raw`a\\b`; String.raw`${"a`b"}`; String.raw`${"c\\\\"}`;',
    ],
  ]);
  isRefused([
    [
      '(:and (:kind TaggedTemplateExpression) (:has (:capture t (:kind TemplateLiteral))))',
      '$t',
      'String.raw`a\\n`;',
      /String\.raw/,
    ],
  ]);
});

describe('calls', () => {
  warns([
    ['() => $f()', '$f', 'on(() => a.b());', /loses its `this`/],
    ['wrap($f)', '$f', 'wrap(a.b)(1);', /called as a method/],
    ['wrap($f)', '$f', 'wrap(eval)(s);', /becomes direct/],
    ['$f($a)', '$f?.($a)', 'eval(s);', /no longer direct/],
  ]);
  isQuiet([
    ['(call (:capture f (mem size)))', '$f', 'n = a.size();', 'n = a.size;'],
    ['$f($$$a)', '$f && $f($$$a)', 'a.b(1);', 'a.b && a.b(1);'],
    ['run($f)', '$f()', 'run(a.b);', 'a.b();'],
  ]);
});

describe('writes', () => {
  warns([
    ['twice($a)', '$a + $a', 'twice(n++);', /repeats `n\+\+`/],
    ['log($$$a);', '', 'log(n = 1);', /drops `n = 1`/],
    ['or($a, $b)', '$a ?? $b', 'or(a, n++);', /only at times/],
    ['f($a, $b)', 'g($b, $a)', 'f(o.n++, o.n);', /changes places/],
    ['f($a, $b)', 'g($b, $a)', 'f(a[n++], a[n++]);', /changes places/],
    ['f($a)', 'g($a, $0)', 'f(n++);', /repeats `n\+\+`/],
    ['$a = $a + $b', '$a += $b', 'xs[n++] = xs[n++] + 1;', /less often/],
  ]);
  isQuiet([
    ['f($a)', 'c ? g($a) : h($a)', 'f(n++);', 'c ? g(n++) : h(n++);'],
    [
      'if ($c) $a; else $b;',
      'if (!$c) $b; else $a;',
      'if (c) n++; else f(n);',
      'if (!c) f(n); else n++;',
    ],
    ['f($a, $b)', 'g($b, $a)', 'f(n++, o.n);', 'g(o.n, n++);'],
    ['$a = $a + $b', '$a = $b + $a', 'f().x = f().x + 1;', 'f().x = 1 + f().x;'],
  ]);
});

describe('parts that the query never looked at', () => {
  warns([
    ['(if debug)', '', 'if (debug) a(); else b();', /`else` branch `b\(\);`/],
    ['(fun f)', 'function f() {}', 'function f(): T {}', /return type/, ts],
    ['(fun f)', 'function f() {}', 'function* f() {}', /the `\*`/],
    ['(fun m)', 'm() {}', 'class A { m(a) {} }', /parameter `a`/],
    ['(fun m)', 'm() {}', 'class A { private m() {} }', /`private`/, ts],
    ['(class A)', 'class A {}', 'class A implements I {}', /`I`/, ts],
    ['(import "m" a)', 'import { z } from "n";', 'import { a, b } from "m";', /specifier `b`/],
    ['(call f x)', 'g()', 'f(x as T);', /type `T`/, ts],
    [
      '(var $v (call load $a))',
      'const $v = get($a);',
      'export const a = await load(1);',
      /the `await`/,
    ],
  ]);
  isQuiet([
    ['(fun f _ async)', 'function f() {}', 'async function f() { a(); }', 'function f() {}'],
    ['(fun f)', '', 'async function f(a: T) {}', '', ts],
    ['(mem old)', 'fresh', 'a.old;', 'fresh;'],
  ]);
});
