import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused } from '../../../../support/outcomes';

describe('a name moves between an object, a pattern, an import and an export', () => {
  const toImport = ['const { $$$a } = require($m)', 'import { $$$a } from $m'] as const;
  isQuiet([
    [...toImport, ...fixturePair('specifiers/require-to-import.js')],
    [
      toImport[1],
      toImport[0],
      'import { a, b as c } from "m";',
      'const { a, b: c } = require("m");',
    ],
    [
      toImport[0],
      'export { $$$a } from $m',
      'const { b: c } = require("m");',
      'export { b as c } from "m";',
    ],
    [
      'module.exports = { $$$a }',
      'export { $$$a }',
      'let a, c; module.exports = { a, b: c };',
      'let a, c; export { a, c as b };',
    ],
  ]);
  isRefused([[...toImport, 'const { a = 1 } = require("m");', /more than a name/]]);
});

const flow = (code: string): string => `// @flow\n${code}`;

describe.each(['oxc', 'babel'])('with %s', (parser) => {
  const js = { parser };
  const ts = { parser, filename: 'a.ts' };

  describe('`type` before a specifier', () => {
    const specifier = '(import "m" (:into))';
    isQuiet([
      [
        specifier,
        'type $0',
        'import { A, B as C } from "m"',
        'import { type A, type B as C } from "m"',
        ts,
      ],
      [specifier, 'type $0', flow('import { A } from "m"'), flow('import { type A } from "m"'), js],
      [
        '(:kind ExportSpecifier)',
        'type $0',
        'export { A as B } from "m"',
        'export { type A as B } from "m"',
        ts,
      ],
    ]);
    isRefused([[specifier, 'type $0', 'import { type A } from "m"', /has `type` already/, ts]]);
  });
});
