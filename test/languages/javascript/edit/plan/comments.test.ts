import { fixturePair } from '../../../../support/fixtures';
import { isMade } from '../../../../support/outcomes';

describe('comments', () =>
  isMade([
    ['a.b($x, $y)', 'c($y, $x)', ...fixturePair('comments/swapped-arguments.js')],
    ['(call (mem g))', 'h()', 'f(/* 1 */)\n// 2\n.g();', '/* 1 */ // 2\nh();'],
    ['wrap($a)', '$a', 'x = wrap(a // why\n);\n', 'x = a; // why\n'],
    ['f($a, $b)', 'g($a)', 'f(a, () => { /* inner */ });', '/* inner */ g(a);'],
    ['$o.old()', '$o.neu()', ...fixturePair('comments/method-chain.js')],
    ['f($a)', 'g($a) // n', 'f(1);z()', 'g(1); // n\nz()'],
    ['f($$$a)', 'g($$$a)', 'f(/* none */);', 'g(/* none */);'],
    ['const $v = $e; return $v;', 'return $e;', ...fixturePair('comments/merged-statements.js')],
    ['<A />', '<B />', 'v = <p><A /* why */ /></p>;', 'v = <p>{/* why */}<B /></p>;'],
    ['trace()', '// was traced', 'a();\ntrace();\nb();', 'a();\n// was traced\nb();'],
    ['(comment /^old (.*)/)', '// new $1', 'f(/* old x */ a);', 'f(// new x\n a);'],
  ]));
