import { lines, Project } from '../../../../support/project';

const becomes = (name: string, module: string, newName: string) =>
  `(:rule move (:match (import+ "kit" ${name})) (:becomes "${module}" "${newName}"))`;

function moved(rule: string, source: string, file: string) {
  const project = new Project({ 'r.syng': rule, [file]: source });
  const { code, stderr } = project.run(['run', 'r.syng', file, '--write']);
  return { code, stderr, text: project.read(file) };
}

function moves(rule: string, rows: [before: string, after: string][], file = 'a.ts') {
  test.each(rows)('%j', (before, after) => {
    expect(moved(rule, before, file)).toEqual({
      code: 0,
      stderr: expect.not.stringContaining('warning'),
      text: after,
    });
  });
}

function refuses(rule: string, rows: [source: string, reason: RegExp][]) {
  test.each(rows)('%j is refused', (source, reason) => {
    expect(moved(rule, source, 'a.js')).toEqual({
      code: 2,
      stderr: expect.stringMatching(reason),
      text: source,
    });
  });
}

describe('an export moves to another module, in the form that it had', () => {
  const rule = becomes('(:capture n /^(Tabs|Menu)$/)', 'nav', '$n');
  moves(rule, [
    ['import { Tabs } from "kit";', 'import { Tabs } from "nav";'],
    [
      lines("import { Tabs as T, type Menu, Box } from 'kit'"),
      lines("import { Box } from 'kit'", "import { Tabs as T, type Menu } from 'nav'"),
    ],
    [
      lines('import type { Menu, Box } from "kit";'),
      lines('import type { Box } from "kit";', 'import type { Menu } from "nav";'),
    ],
    [
      lines('import { Tabs } from "kit";', 'import { Link } from "nav";'),
      lines('import { Link, Tabs } from "nav";'),
    ],
    [
      lines('const { Tabs, Box } = require("kit");'),
      lines('const { Box } = require("kit");', 'const { Tabs } = require("nav");'),
    ],
    [
      'async () => { const { Tabs } = await import("kit"); };',
      'async () => { const { Tabs } = await import("nav"); };',
    ],
    [
      lines('export { Tabs as T, Box } from "kit";'),
      lines('export { Box } from "kit";', 'export { Tabs as T } from "nav";'),
    ],
    [
      '{ const { Tabs, Box } = require("kit"); }',
      '{ const { Box } = require("kit"); const { Tabs } = require("nav"); }',
    ],
    ['let a: import("kit").Menu;', 'let a: import("nav").Menu;'],
    [
      lines('import * as kit from "kit";', 'f(kit.Tabs, kit.Box);'),
      lines('import * as kit from "kit";', 'import * as nav from "nav";', 'f(nav.Tabs, kit.Box);'),
    ],
    [
      lines('import * as kit from "kit";', 'let nav = f(kit.Tabs, kit.Box);'),
      lines(
        'import * as kit from "kit";',
        'import * as nav2 from "nav";',
        'let nav = f(nav2.Tabs, kit.Box);',
      ),
    ],
  ]);
  refuses(rule, [['const { Tabs, ...rest } = require("kit");', /rest element/]]);
});

describe('an export gets a new name', () => {
  const rule = becomes('get', 'kit', 'load');
  moves(rule, [
    [
      'import { get } from "kit"; get(); f({ get });',
      'import { load } from "kit"; load(); f({ get: load });',
    ],
    ['import { get as g } from "kit"; g();', 'import { load as g } from "kit"; g();'],
    [
      'import { get } from "kit"; (load) => get();',
      'import { load as get } from "kit"; (load) => get();',
    ],
    [
      'import { get } from "kit"; export { get };',
      'import { load } from "kit"; export { load as get };',
    ],
    [
      'import { get } from "kit"; eval("get()");',
      'import { load as get } from "kit"; eval("get()");',
    ],
    [
      'let { get, load } = require("kit"); load = 1; get();',
      'let { load: get, load } = require("kit"); load = 1; get();',
    ],
    ['export { get } from "kit";', 'export { load as get } from "kit";'],
    [
      'import kit from "kit"; kit.get(); kit["get"]();',
      'import kit from "kit"; kit.load(); kit["load"]();',
    ],
  ]);
});

describe('each export becomes the default of its own module', () => {
  const rule = becomes('$n', 'kit/$<n|kebab>', 'default');
  moves(
    rule,
    [
      [
        lines('import { Box, TabBar as T } from "kit";'),
        lines('import Box from "kit/box";', 'import T from "kit/tab-bar";'),
      ],
      [
        lines('import kit from "kit";', 'f(<kit.Box>a</kit.Box>, kit.map(a));'),
        lines(
          'import Box from "kit/box";',
          'import map from "kit/map";',
          'f(<Box>a</Box>, map(a));',
        ),
      ],
      ['export { Box } from "kit";', 'export { default as Box } from "kit/box";'],
      [
        lines('const kit = require("kit");', 'const { Box } = kit;'),
        lines('const Box = require("kit/box");'),
      ],
    ],
    'a.js',
  );
  refuses(rule, [
    ['import * as kit from "kit"; f(kit);', /used as a whole/],
    ['import kit from "kit"; kit(1);', /used as a whole/],
    ['import * as kit from "kit"; <kit.box />;', /HTML tag/],
  ]);
});

describe('a name that moves away is not taken for the new export', () => {
  const table = '(:table names Grid "Legacy" Grid2 "Grid" a "b" b "a")';
  moves(table + becomes('(:capture n (:in names))', 'kit', '$<n|lookup names>'), [
    [
      'import { Grid, Grid2 } from "kit"; f(Grid, Grid2);',
      'import { Legacy, Grid as Grid2 } from "kit"; f(Legacy, Grid2);',
    ],
    ['const { a, b } = require("kit"); a(b);', 'const { b: a, a: b } = require("kit"); a(b);'],
  ]);
});

describe('a default export gets a name', () => {
  const rule = becomes('default', 'ui', 'Button');
  moves(rule, [
    ['const B = require("kit"); B.size;', 'const B = require("ui").Button; B.size;'],
    ['require("kit");', 'require("kit");'],
  ]);
  refuses(rule, [['const { size } = require("kit");', /may be an export of its own/]]);
});

test("the old module's type is not given to the new one", () => {
  const source = 'const { Tabs, Box } = require("kit") as typeof import("kit");';
  expect(moved(becomes('Tabs', 'nav', 'Tabs'), source, 'a.ts')).toMatchObject({
    stderr: expect.stringContaining('type of the old module'),
    text: source,
  });
});

test("a namespace's member that the markup uses too gets a warning", () => {
  const source =
    '<template><kit.Old /></template><script setup>import * as kit from "kit"; kit.Old();</script>';
  expect(moved(becomes('Old', 'kit', 'New'), source, 'a.vue').stderr).toMatch(
    /warning: the markup uses `kit\.Old`/,
  );
});

test("a module of Node's keeps its prefix", () => {
  const rule = '(:rule r (:match (import+ "fs" rm)) (:becomes "fs/promises" "rm"))';
  expect(moved(rule, 'import { rm } from "node:fs";', 'a.js').text).toBe(
    'import { rm } from "node:fs/promises";',
  );
});
