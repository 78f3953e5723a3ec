import { fixturePair } from '../../../../support/fixtures';
import { isMade } from '../../../../support/outcomes';

describe('nothing merges', () =>
  isMade([
    [
      'f($a)',
      '$a',
      'v = [a-f(-b), typeof f(x), a/f(/x/), typeof(f(y))];',
      'v = [a- -b, typeof x, a/ /x/, typeof(y)];',
    ],
    ['[$a]', '$a', 'function f() { return[x]; }', 'function f() { return x; }'],
    ['trace()', '', 'a()\ntrace();\n[1].x()\n', 'a()\n;[1].x()\n'],
    ['trace()', '', 'a()\ntrace()\n;[1].x()\n', 'a()\n;[1].x()\n'],
    ['if ($c) { $$$b }', '$$$b', 'if (a) { p() } z()', 'p(); z()'],
    ['(comment /TODO/)', '', '() => { return/* TODO\n*/x }', '() => { return\nx }'],
    ['n++', 'add(n)', 'n++\n(b)()\n', 'add(n)\n;(b)()\n'],
    ['f($a)', '[$a].x()', ...fixturePair('semicolons/before-bracket.js')],
    ['f($a)', '$a', 'a;\nb\nf(`t`)\n', 'a;\nb\n;`t`\n'],
    [
      'var $x = $y',
      'let $x = $y',
      'for (var i = 0; ; ) {}\nexport var z = 2;\nif (a) var q = 1;',
      'for (let i = 0; ; ) {}\nexport let z = 2;\nif (a) { let q = 1; }',
    ],
    ['lock()', 'a(); b();', 'x = () => lock();', 'x = () => { a(); b(); };'],
  ]));
