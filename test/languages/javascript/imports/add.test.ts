import { fixturePair } from '../../../support/fixtures';
import { rewritten } from '../../../support/library';
import { isQuiet } from '../../../support/outcomes';
import { lines } from '../../../support/project';

const GET = 'import { get } from "kit"';

function migrate(source: string, imports: string[] = [GET], options: object = {}) {
  return rewritten('ajax($u)', 'get($u)', source, { imports, filename: 'a.mjs', ...options });
}

test.each([
  [
    'into braces',
    lines('import { put } from "kit";', 'ajax(put);'),
    lines('import { put, get } from "kit";', 'get(put);'),
  ],
  [
    'beside a default',
    lines('import kit from "kit";', 'ajax(kit);'),
    lines('import kit, { get } from "kit";', 'get(kit);'),
  ],
  ['on a line of its own', ...fixturePair('imports/name-on-its-own-line.mjs')],
  [
    'not into a namespace',
    lines('import * as k from "kit"; // k', 'ajax(k);'),
    lines('import * as k from "kit"; // k', `${GET};`, 'get(k);'),
  ],
  ['below a shebang, a header and a directive', ...fixturePair('imports/below-shebang.mjs')],
  [
    'below a header, above a doc comment',
    lines('// (c) someone', '/** Loads. */', 'function f() { ajax(u); }'),
    lines('// (c) someone', `${GET};`, '/** Loads. */', 'function f() { get(u); }'),
  ],
  [
    'in place of the import that goes',
    lines('import { ajax } from "old";', '', 'ajax(u);'),
    lines(`${GET};`, '', 'get(u);'),
  ],
  [
    'under the name that the file has',
    lines('import { get as load } from "kit";', 'ajax({ u });'),
    lines('import { get as load } from "kit";', 'load({ u });'),
  ],
  ['not twice', lines(`${GET};`, 'ajax(u);'), lines(`${GET};`, 'get(u);')],
  [
    'with CRLF',
    'import a from "a";\r\najax(a);\r\n',
    `import a from "a";\r\n${GET};\r\nget(a);\r\n`,
  ],
])('adds an import %s', (_, before, after) => {
  expect(migrate(before)).toMatchObject({ code: after, refused: [], warnings: [] });
});

test('does not merge a value into an import of types', () => {
  expect(
    migrate(lines('import type { T } from "kit";', 'ajax(u as T);'), [GET], { filename: 'a.ts' })
      .code,
  ).toBe(lines('import type { T } from "kit";', `${GET};`, 'get(u as T);'));
});

test('spells every kind of import, and of require', () => {
  const imports = ['import d, { get, a as b } from "kit"', 'import * as n from "n"', 'import "s"'];
  expect(migrate('ajax(u);\n', imports).code).toBe(
    lines(
      'import d, { get, a as b } from "kit";',
      'import * as n from "n";',
      'import "s";',
      'get(u);',
    ),
  );
  expect(migrate('ajax(u);\n', imports, { filename: 'a.cjs' }).code).toBe(
    lines(
      'const d = require("kit");',
      'const { get, a: b } = require("kit");',
      'const n = require("n");',
      'require("s");',
      'get(u);',
    ),
  );
});

test('merges into a require, and removes one', () => {
  const before = lines(
    'const { ajax } = require("old");',
    'const { put } = require("kit");',
    'ajax(put);',
  );
  expect(migrate(before, [GET], { filename: 'a.js' }).code).toBe(
    lines('const { put, get } = require("kit");', 'get(put);'),
  );
});

test('warns of a file that may be a classic script', () => {
  expect(migrate('ajax(u);', [GET], { filename: 'a.js' }).warnings).toMatchObject([
    { message: expect.stringContaining('classic script') },
  ]);
});

test('spells a relative source anew, and knows it however it is spelled', () => {
  const imports = ['import { get } from "./src/http"'];
  expect(migrate('ajax(u);', imports, { filename: 'src/ui/a.ts' }).code).toBe(
    'import { get } from "../http";\nget(u);',
  );
  expect(
    migrate('import { get } from "./http.js";\najax(u);', imports, { filename: 'src/a.ts' }).code,
  ).toBe('import { get } from "./http.js";\nget(u);');
});

test('refuses where another binding has the name, unless that is an import which goes', () => {
  expect(migrate(lines('import { get } from "old";', 'ajax(get);')).refused).toHaveLength(1);
  expect(migrate(lines('(get) => ajax(u);')).refused).toHaveLength(1);
  expect(
    migrate(lines('const get = 1;', 'ajax(u);'), [GET], { allowShadowed: true }).refused,
  ).toHaveLength(1);
  expect(
    rewritten('get($u)', 'get($u, 1)', lines('import { get } from "old";', 'get(u);'), {
      imports: [GET],
    }).code,
  ).toBe(lines(`${GET};`, 'get(u, 1);'));
});

test("refuses where the file's own name for the import is shadowed", () => {
  const head = 'import { get as h } from "kit";\n';
  expect(migrate(`${head}(h) => ajax(u);`).refused).toHaveLength(1);
  expect(
    rewritten('ajax($u)', 'h => get(h, $u)', `${head}ajax(u);`, { imports: [GET] }).refused,
  ).toHaveLength(1);
});

test('reports an import that is none', () => {
  expect(() => migrate('', ['import { get from'])).toThrow(
    /^import:1:\d+: the import does not parse/,
  );
  expect(() => migrate('', ['get()'])).toThrow(/no plain import/);
});

describe('the statements round an import are read as before', () => {
  const rest = '\nf(1)\nf(2)\nf(3)';
  test.each([
    [
      'const a = require("a");\n(() => ajax(a))()',
      'const a = require("a");\nconst { get } = require("kit")\n;(() => get(a))()',
    ],
    [
      '/** Main. */\n[u].map(x => ajax(x))',
      'const { get } = require("kit")\n/** Main. */\n;[u].map(x => get(x))',
    ],
    [
      'const { get } = require("kit")\nconst { ajax } = require("old");\n\n(() => ajax(u))()',
      'const { get } = require("kit")\n\n;(() => get(u))()',
    ],
    [
      'const { get } = require("kit")\nconst { ajax } = require("old")\n;(() => ajax(u))()',
      'const { get } = require("kit")\n;(() => get(u))()',
    ],
  ])('%j', (before, after) => {
    expect(migrate(before + rest, [GET], { filename: 'a.cjs' })).toMatchObject({
      code: after + rest,
      refused: [],
    });
  });

  test('a string does not become a directive', () => {
    const { refused } = migrate('const { ajax } = require("old");\n"use strict";\najax(u);', [], {
      filename: 'a.js',
    });
    expect(refused).toMatchObject([{ message: expect.stringContaining('directive') }]);
  });
});

test('a require below the use neither takes the name nor gives it', () => {
  const options = { filename: 'a.js' };
  expect(migrate(lines('ajax(u);', 'const { x } = require("kit");'), [GET], options).code).toBe(
    lines('const { get } = require("kit");', 'get(u);', 'const { x } = require("kit");'),
  );
  const late = 'const { get } = require("kit");';
  expect(migrate(lines('ajax(u);', late), [GET], options).refused).toMatchObject([
    { message: expect.stringContaining('used before') },
  ]);
  expect(migrate(lines('on(() => ajax(u));', late), [GET], options).code).toBe(
    lines('on(() => get(u));', late),
  );
});

test.each([
  ['./http.js', './http/index.js', false],
  ['./http.js', './http.mjs', false],
  ['./http.ts', './http.js', true],
  ['./http', './http/index.js', true],
  ['./http/index.ts', './http', true],
])('%s and %s are one module: %s', (wanted, present, isSame) => {
  const { code } = migrate(`import { z } from "${present}";\najax(z);`, [
    `import { get } from "${wanted}"`,
  ]);
  expect(code.includes('{ z, get }')).toBe(isSame);
});

test.each([
  ['a.mts', 'ajax(require("a"));'],
  ['a.js', 'ajax(require("a"), ); import.meta.url;'],
  ['a.js', 'await ajax(require("a"));'],
])('%s with %s is a module', (filename, source) => {
  expect(migrate(source, [GET], { filename }).code).toMatch(/^import \{ get \}/);
});

test('a computed part of a module is not the module', () => {
  const source = 'const k = require("kit")[key];\najax(k);';
  expect(migrate(source, ['import get from "kit"'], { filename: 'a.js' }).code).toContain('get(k)');
});

test('adds a default to an import with no spaces', () => {
  expect(migrate('import{z}from"kit";ajax(z);', ['import get from "kit"']).code).toBe(
    'import get, {z}from"kit";get(z);',
  );
});

test("refuses where the file's own name for a component would be an HTML tag", () => {
  const imports = ['import { Btn } from "kit"'];
  const { refused } = rewritten(
    '<Old />',
    '<Btn />',
    'import { Btn as b } from "kit";\nv = <Old />;',
    { imports },
  );
  expect(refused).toMatchObject([{ message: expect.stringContaining('HTML tag') }]);
});

const ts = { filename: 'a.ts' };

describe('an import of a type becomes one of a value', () => {
  const box = { ...ts, imports: ['import { Box } from "kit"'] };
  isQuiet([
    [
      'pack()',
      'new Box()',
      'import { type Box } from "kit";\npack() as Box;',
      'import { Box } from "kit";\nnew Box() as Box;',
      box,
    ],
    [
      'pack()',
      'new Box()',
      'import type { Box, T } from "kit";\npack() as Box & T;',
      'import type { T } from "kit";\nimport { Box } from "kit";\nnew Box() as Box & T;',
      box,
    ],
  ]);
});
