import { isQuiet, isRefused } from '../../../support/outcomes';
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

describe('an import with holes may be the whole edit', () => {
  isQuiet([
    [
      '(jsx (:capture n (global)))',
      undefined,
      MODULE + lines('<Icon />;'),
      MODULE + lines('import { Icon } from "ui";', '<Icon />;'),
      { imports: ['import { $<n> } from "ui"'] },
    ],
  ]);
});

describe('a file that is the module to import is left alone', () => {
  const options = { filename: 'log.js', imports: ['import { log } from "./log"'] };
  isRefused([['warn($m)', 'log($m)', 'export function log(m) { warn(m); }', /shadowed/, options]]);
  isRefused([['warn($m)', 'log($m)', 'export default warn(1);', /does not declare it/, options]]);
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
