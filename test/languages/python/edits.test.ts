import { isMade, isRefused, warns } from '../../support/outcomes';

const python = { language: 'python' } as const;
const withPath = { ...python, imports: ['from pathlib import Path'] };

isMade(
  [
    ['f($a)', 'g($a, 1)', 'f(x for x in xs)', 'g((x for x in xs), 1)'],
    ['f($a)', '$a, 1', 'x = (f(a))', 'x = (a, 1)'],
    ['f($a)', '$a', 'f(1).real', '(1).real'],
    ['(call _ (:add "z=1"))', undefined, 'f(g(a) for a in b)', 'f((g(a, z=1) for a in b), z=1)'],
    ['(el 2 (:replace b ""))', undefined, 'x = (a, b)', 'x = (a,)'],
    ['g()', 'x()\ny()', 'if a: g()\n', 'if a:\n    x()\n    y()\n'],
    ['{"a": $v, $$$r}', '{$$$r}', 'x = {"a": 1, "b": 2}, {"a": 1}', 'x = {"b": 2}, {}'],
    ['f($a)', 'assert $a', 'f(\n    b +\n    c,\n)', 'assert (\n    b +\n    c\n)'],
    ['$a.c()', '$a.d().e', '(a  # why\n  .c())', '(a  # why\n  .d()\n  .e)'],
    ['if a:\n  $$$x\nelse:\n  $$$y', 'z', 'if a:\n  x', 'if a:\n  x'],
    ['if a:\n  $$$x\nelse:\n  $$$y', '$$$y', 'if a:\n  x\nelif b:\n  y', 'if b:\n  y'],
    ['def f():\n  $$$b', 'async def f():\n  $$$b', '@a\ndef f():\n  x', '@a\nasync def f():\n  x'],
    ['(fun g)', '', 'a\n\n\ndef g(): pass\n\n\nb', 'a\n\n\nb'],
    ['(fun f (:add "c=1"))', undefined, 'def f(a, **k): pass', 'def f(a, c=1, **k): pass'],
    ['os.x()', 'g()', 'import os, sys\nos.x()', 'import sys\ng()'],
    ['P()', 'g()', 'from m import P\nx: "P" = P()', 'from m import P\nx: "P" = g()'],
  ].map(([query, template, before, after]) => [query, template, before!, after!, python]),
);

isMade([
  ['f()', 'Path()', 'from pathlib import P\nf()', 'from pathlib import P, Path\nPath()', withPath],
  [
    'f()',
    'Path()',
    'f()\nfrom pathlib import Path',
    'from pathlib import Path\n\nPath()\nfrom pathlib import Path',
    withPath,
  ],
]);

isRefused([
  ['set([$$$a])', '{$$$a}', 'x = set([])', /would be a dictionary/, python],
  ['g($a)', 'len($a)', 'def f(len): g(x)', /shadowed/, python],
  ['g($a)', '[$a for x in xs]', 'g(x)', /another variable/, python],
  ['g($a)', '[a for a in b if lambda: $a]', 'g(x)', /needs parentheses/, python],
  ['g()', '(yield)', 'async def f(): return lambda p=g(): 0', /async generator/, python],
  ['(id a)', 'b', 'a = 1\nb = 2\nprint(a, b)', /one variable/, python],
  ['f()', 'Path()', 'from x import Path\nf()', /cannot be added/, withPath],
]);

warns([['$a = $b', '$a = $b\nlog($a)', 'x = y  # type: int\n', /cannot follow its code/, python]]);
