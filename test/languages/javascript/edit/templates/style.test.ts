import { isQuiet } from '../../../../support/outcomes';

const FILE = { style: 'file' } as const;

describe('the style file', () => {
  isQuiet([
    ['f($a)', 'g("x", $a)', "f('a', 1); f('b');", "f('a', 1); g('x', 'b');", FILE],
    [
      'f($a)',
      "g('x', $a)",
      'k = "a"; k = "c"; f(\'b\');',
      'k = "a"; k = "c"; g("x", \'b\');',
      FILE,
    ],
    ['f($a)', 'g("it\'s")', "f('a');", "g('it\\'s');", FILE],
    ['f($a);', 'g($a);\nh();', 'k = 1\nf(a)\n', 'k = 1\ng(a)\nh()\n', FILE],
    ['f($a);', 'g($a)\nh()', 'k = 1;\nf(a);\n', 'k = 1;\ng(a);\nh();\n', FILE],
    [
      'f($a);',
      'if (on) {\n  g($a);\n}',
      '{\r\n\tf(a);\r\n}\r\n',
      '{\r\n\tif (on) {\r\n\t\tg(a);\r\n\t}\r\n}\r\n',
      FILE,
    ],
    ['f($a)', '$0;', 'k = 1\nv = () => f(a)\n', 'k = 1\nv = () => { f(a); }\n', FILE],
    [
      '(attr a (:replace (str) "\'x\'"))',
      undefined,
      'f(\'k\', <i a="1" />);',
      'f(\'k\', <i a="x" />);',
      FILE,
    ],
    ['f($a)', 'g($a)', 'f({a:1 ,  b : "x"});', 'g({a:1 ,  b : "x"});', FILE],
    ['f($a);', 'g();\n[$a].map(h);', 'k = 1\nf(a)\n', 'k = 1\ng();\n[a].map(h)\n', FILE],
  ]);
});

describe('the style template is the default', () => {
  isQuiet([['f($a)', 'g( "x",$a )', "f('a');", 'g( "x",\'a\' );']]);
});
