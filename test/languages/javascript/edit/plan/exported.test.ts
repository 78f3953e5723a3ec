import { isQuiet, isRefused } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };

describe('an exported declaration', () => {
  isQuiet([
    [
      'const $a = $b;',
      'const t = $b;\nconst $a = t;',
      'export const a = 1;',
      'const t = 1;\nexport const a = t;',
    ],
    [
      '(fun f)',
      '$0\nuse(f);',
      'export default function f() {}',
      'export default function f() {}\nuse(f);',
    ],
    ['(class A)', 'before();\n$0', '@d\nexport class A {}', 'before();\n@d\nexport class A {}', ts],
  ]);
  isRefused([['(fun f)', 'let a; let b;', 'export function f() {}', /which statement/]]);
});
