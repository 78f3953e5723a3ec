import { selects } from '../../../support/selections';

describe('import+', () => {
  const calls = '(call (import+ "fs" exists))';
  selects([
    [calls, 'import fs from "fs"; fs.exists(); other.exists();', ['fs.exists()']],
    [calls, 'import { exists as e } from "node:fs"; e(); (e) => e(1);', ['e()']],
    [calls, 'const fs = require("fs"); fs["exists"](); fs[exists]();', ['fs["exists"]()']],
    [calls, 'async () => { const { exists } = await import("fs"); exists(); }', ['exists()']],
    [
      '(import+ "kit" a)',
      'import { a, b } from "kit"; export { a as c } from "kit"; a();',
      ['a', 'a as c', 'a'],
    ],
    [
      '(import+ "react" FC)',
      'import React from "react"; let a: React.FC, b: import("react").FC;',
      ['React.FC', 'import("react").FC'],
      'a.ts',
    ],
  ]);
});

describe('mem+', () => {
  selects([
    ['(mem+ b a)', 'a.b; a["b"]; a[b]; a?.b;', ['a.b', 'a["b"]', 'a?.b']],
    ['(mem+ Element JSX)', 'let a: JSX.Element, b: Other.Element;', ['JSX.Element'], 'a.ts'],
  ]);
});

describe('a snippet with a kind', () => {
  selects([
    ['(:code "any" type)', 'let a: any = any;', ['any'], 'a.ts'],
    [
      '(:code "Base<$t>" type)',
      'class A implements Base<1> {} interface B extends Base<2> {}',
      ['Base<1>', 'Base<2>'],
      'a.ts',
    ],
    ['(:code "limit = $v" member)', 'class A { limit = 4; } limit = 5;', ['limit = 4;'], 'a.ts'],
    [
      '(:code "id: string" member)',
      'interface A { id: string; n: string }',
      ['id: string;'],
      'a.ts',
    ],
    ['(:code "a: $v" property)', 'f({ a: 1, b: 2 }); a: 3;', ['a: 1']],
    ['(:code "size={$v}" attribute)', '<A size={1} other={2} />;', ['size={1}']],
    ['(:code "$p = {}" parameter)', 'function f(a = {}, b) { c = {}; }', ['a = {}']],
  ]);
});
