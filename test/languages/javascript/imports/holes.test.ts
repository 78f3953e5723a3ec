import { isQuiet } from '../../../support/outcomes';
import { lines } from '../../../support/project';

const MODULE = lines('import a from "a";');

describe('an import may have holes', () => {
  isQuiet([
    [
      'part($n)',
      '$<n|value>',
      MODULE + lines('f(part("TabBar"), part("Box"), part("Box"));'),
      MODULE +
        lines(
          'import { TabBar } from "ui/tab-bar";',
          'import { Box } from "ui/box";',
          'f(TabBar, Box, Box);',
        ),
      { imports: ['import { $<n|value> } from "ui/$<n|kebab>"'] },
    ],
    [
      'get($u)',
      '$$fetch($u)',
      MODULE + lines('get(u);'),
      MODULE + lines('import { $fetch } from "$lib/a";', '$fetch(u);'),
      { imports: ['import { $fetch } from "$lib/a"'] },
    ],
  ]);
});

describe('a name that loses its last use leaves a pattern', () => {
  const query = '(call (import "m" a))';
  isQuiet([
    [
      query,
      'g()',
      'async () => { const { a, b } = await import("m"); a(); b(); };',
      'async () => { const { b } = await import("m"); g(); b(); };',
    ],
    [query, 'g()', lines('const m = require("m");', 'const { a } = m;', 'a();'), lines('g();')],
    [
      query,
      'g()',
      'const m = require("m"), { a, ...r } = m; a(); r;',
      'const m = require("m"), { a, ...r } = m; g(); r;',
    ],
  ]);
});
