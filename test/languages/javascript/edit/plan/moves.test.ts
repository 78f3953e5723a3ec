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
      ['export { Box } from "kit";', 'export { default as Box } from "kit/box";'],
      [
        lines('const kit = require("kit");', 'const { Box } = kit;'),
        lines('const Box = require("kit/box");'),
      ],
    ],
    'a.js',
  );
  refuses(rule, [['import * as kit from "kit"; f(kit);', /used as a whole/]]);
});
