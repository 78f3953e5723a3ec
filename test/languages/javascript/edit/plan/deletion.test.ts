import { fixturePair } from '../../../../support/fixtures';
import { isMade } from '../../../../support/outcomes';

const tsx = { filename: 'a.tsx' };

describe('deletion', () =>
  isMade([
    [
      'x()',
      '',
      'f(x(), a); f(a, x(),); f(x(),); v = [ a, x(), x() ];',
      'f(a); f(a,); f(); v = [ a ];',
    ],
    ['x()', '', 'v = [a, /* k */ x() /* j */, (x()), b];', 'v = [a, /* k */ /* j */ b];'],
    ['x()', '', ...fixturePair('deletion/last-element.js')],
    ['x()', '', ...fixturePair('deletion/statements.js')],
    ['(obj (:replace (prop old)))', undefined, ...fixturePair('deletion/comma-first.js')],
    [
      '(obj (:replace (prop old)))',
      undefined,
      'interface I { old: 1; b: 2 }',
      'interface I { b: 2 }',
      tsx,
    ],
    ['(jsx A (:replace (attr old)))', undefined, ...fixturePair('deletion/attributes.js')],
    [
      '(import "m" (:replace a))',
      undefined,
      'import { a } from "m";\nimport d, { a as x } from "m";\n',
      'import d from "m";\n',
    ],
    [
      '(import "m" (:replace default))',
      undefined,
      'import d, { a } from "m";\n',
      'import { a } from "m";\n',
    ],
    [
      '(:and (:kind VariableDeclarator) (:text /^old/))',
      '',
      'let a, old = 1;\nlet old2, old3;\n',
      'let a;\n',
    ],
    [
      '(comment /TODO/)',
      '',
      '// TODO a\nf(/* TODO */ a); // TODO b\nv = <a>{/* TODO */}</a>;',
      'f(a);\nv = <a></a>;',
    ],
    ['(:kind type_annotation)', '', 'function f(x: number): string {}', 'function f(x) {}', tsx],
    ['(fun old)', '', ...fixturePair('deletion/method-and-export.js')],
  ]));

describe('what closes a list stays with its last item', () => {
  const declarator = '(:and (:kind VariableDeclarator) (:field id b))';
  const afterFirst = '(call f (:replace (arg 2..)))';
  isMade([
    [declarator, '', 'var a = 1,\n    b = 2;', 'var a = 1;'],
    [declarator, '', 'var a = 1\n  , b = 2\n  ;', 'var a = 1\n  ;'],
    [afterFirst, undefined, 'f(a,\n  b,\n  c);', 'f(a);'],
    [afterFirst, undefined, 'f( a,\n   b );', 'f( a );'],
    [afterFirst, undefined, 'f(\n  a,\n  b\n);', 'f(\n  a\n);'],
    [afterFirst, undefined, 'f(a, // why\n  b);', 'f(a // why\n  );'],
  ]);
});

describe('a declaration keeps a declarator beside its keyword', () => {
  const declarator = '(:and (:kind VariableDeclarator) (:field id a))';
  isMade([
    [declarator, '', 'var a = 1,\n    b = 2;', 'var b = 2;'],
    [declarator, '', 'var a = 1\n  , b = 2\n', 'var b = 2\n'],
  ]);
});
