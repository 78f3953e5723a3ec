import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };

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
