import { isQuiet } from '../../support/outcomes';
import { selects } from '../../support/selections';

describe(':field', () => {
  selects([
    [
      '(:field test ok)',
      'while (ok) a; while (no) b; v = ok ? 1 : 2;',
      ['while (ok) a;', 'ok ? 1 : 2'],
    ],
    ['(:field elements (num 2))', 'f([1, 2], [3]);', ['[1, 2]']],
    ['(:field elements (el 1 (num 2)))', 'f([1, 2], [2]);', ['[2]']],
    [
      '(:and (class) (:field superClass (:not $_)))',
      'class A {} class B extends A {}',
      ['class A {}'],
    ],
    [
      '(:and (:kind PropertyDefinition) (:field static true))',
      'class A { static a; b; }',
      ['static a;'],
    ],
    [
      '(:and (:kind PropertyDefinition) (:field readonly false))',
      'class A { readonly a; b; }',
      ['b;'],
      'a.ts',
    ],
    ['(:field operator (:or "+=" "-="))', 'a += 1; a = 2; a -= 3;', ['a += 1', 'a -= 3']],
    [
      '(:field returnType (:has (id Id)))',
      'f((): Id => 1, (a: Id) => 2);',
      ['(): Id => 1'],
      'a.ts',
    ],
  ]);

  isQuiet([
    [
      '(:and (:kind PropertyDefinition) (:field key (:replace limit "max")))',
      undefined,
      'class P { limit = 4 }',
      'class P { max = 4 }',
    ],
    [
      '(:and (:kind SwitchCase) (:field consequent $$$body))',
      'case 0: log(); $$$body',
      'switch (a) { case 0: f(); break; }',
      'switch (a) { case 0: log(); f(); break; }',
    ],
  ]);
});
