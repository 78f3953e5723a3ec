import { moduleKindOf } from '../../../../src';
import { isSkipped } from '../../../../src/core/tree/skim';
import { moduleKindOf as kindOfScript } from '../../../../src/languages/javascript/modules/module-kind';
import { parseSource } from '../../../../src/languages/javascript/parse/parse';
import { programOf } from '../../../../src/languages/javascript/syntax/file';

const UMD = `(function (root, make) {
  if (typeof module === "object") module.exports = make(require("a"));
  else root.b = make(root.a);
})(this, function () {});`;

const SCRIPTS: [filename: string, source: string, system: string, isCertain: boolean][] = [
  ['a.mjs', 'f();', 'module', true],
  ['a.mts', 'f();', 'module', true],
  ['a.js', 'import a from "a"; require("b");', 'module', true],
  ['a.js', 'export {};', 'module', true],
  ['a.js', 'function f() { return import.meta.url; }', 'module', true],
  ['a.js', 'if (a) { await b; }', 'module', true],
  ['a.ts', 'import a = require("a");', 'module', true],
  ['a.ts', 'export = a;', 'module', true],
  ['a.ts', '@sealed export class A {}', 'module', true],
  ['a.cts', 'import a from "a";', 'module', true],
  ['a.cts', 'f();', 'commonjs', true],
  ['a.cjs', 'f();', 'commonjs', true],
  ['a.js', 'const a = require("a");', 'commonjs', false],
  ['a.js', 'const a = require(`a`) || {};', 'commonjs', false],
  ['a.js', 'var exports = module.exports = {};', 'commonjs', false],
  ['a.js', 'module["exports"] = 1;', 'commonjs', false],
  ['a.js', 'exports.a = 1;', 'commonjs', false],
  ['a.js', 'function f(require) {} require("a");', 'commonjs', false],
  ['a.js', UMD, 'universal', false],
  ['a.js', 'typeof exports !== "undefined" && (exports.a = a);', 'universal', false],
  ['a.js', 'try { module.exports = a; } catch {}', 'universal', false],
  ['a.js', 'function f() { return require("a"); }', 'universal', false],
  ['a.js', 'f();', 'classic', false],
  ['a.js', 'async function f() { await import("a"); }', 'classic', false],
  ['a.js', '// require("a")\nf("module.exports", a.require("b"), a.exports.b);', 'classic', false],
  ['a.js', 'require(["a"], function (a) {});', 'classic', false],
  ['a.js', 'define(function (require, exports) { exports.a = require("a"); });', 'classic', false],
  ['a.js', 'function require(name) {} require("a");', 'classic', false],
  ['a.js', 'var exports = {}; exports.a = 1;', 'classic', false],
  ['a.ts', 'namespace A { export const a = 1; } import B = A;', 'classic', false],
  ['a.d.ts', 'declare module "a" { export const a: 1; }', 'classic', false],
  ['page.html.js', 'f();', 'classic', false],
];

const PAGES: typeof SCRIPTS = [
  ['a.html', '<script>f();</script>', 'classic', true],
  ['a.html', '<script type="text/javascript">require("a");</script>', 'classic', true],
  ['a.html', '<script>import a from "a";</script>', 'module', false],
  ['a.html', '<script type="text/babel">f();</script>', 'classic', false],
  ['a.html', '<script type="module">f();</script>', 'module', true],
  ['a.vue', '<script lang="ts">f();</script>', 'module', true],
  ['a.svelte', '<script>f();</script>', 'module', true],
];

describe.each(['oxc', 'babel'] as const)('with %s', (parser) => {
  test.each([...SCRIPTS, ...PAGES])('%s: %s is %s', (filename, source, system, isCertain) => {
    expect(moduleKindOf(source, { filename, parser })).toEqual({ system, isCertain });
  });
});

test.each(SCRIPTS)(
  'a skimmed tree gives the same answer: %s: %s',
  (filename, source, system, isCertain) => {
    const file = parseSource(filename, source, 'oxc', { offsets: [] });
    expect(programOf(file).body.every(isSkipped)).toBe(true);
    expect(kindOfScript(file)).toEqual({ system, isCertain });
  },
);

test('a page with two scripts has no one kind', () => {
  const ask = () => moduleKindOf('<script>a</script><script>b</script>', { filename: 'a.html' });
  expect(ask).toThrow('a.html holds 2 scripts');
});
