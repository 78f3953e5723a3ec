import { isQuiet, isRefused, warns } from '../../support/outcomes';
import { Project } from '../../support/project';
import { selected } from '../../support/library';

const ICONS = '(:table icons Bin "Trash" Cog "Settings")';

isQuiet([
  [
    `${ICONS} (jsx (:replace (:capture n (:in icons)) "$<n|lookup icons>"))`,
    undefined,
    'f(<Bin />, <Cog>a</Cog>, <Pen />);',
    'f(<Trash />, <Settings>a</Settings>, <Pen />);',
  ],
  [
    '(:table paths "/a" "/b") (call go (:capture p (:in paths)))',
    'go("$<p|lookup paths>")',
    'go("/a"); go("/c"); go(a);',
    'go("/b"); go("/c"); go(a);',
  ],
]);

isRefused([
  [`${ICONS} (call show $n)`, '$<n|lookup icons>', 'show(Pen);', /Pen.*icons|icons.*Pen/],
]);

describe('a template that is only a lookup is read as its value would be', () => {
  const renamed = '(:replace (:capture n (:in t)) "$<n|lookup t>")';
  isQuiet([
    [
      `(:table t Old "Ns.New" center "div") (jsx ${renamed})`,
      undefined,
      'f(<Old></Old>, <center />);',
      'f(<Ns.New></Ns.New>, <div />);',
    ],
    [
      `(:table t Old "string | null") ${renamed}`,
      undefined,
      'let a: Old[];',
      'let a: (string | null)[];',
      { filename: 'a.ts' },
    ],
    [
      `(:table t "red" "RED") (call f ${renamed})`,
      undefined,
      'let RED; f("red");',
      'let RED; f(RED);',
    ],
  ]);
  warns([
    [
      `(:table t "user_id" "userId") ${renamed}`,
      undefined,
      'f("user_id");',
      /put the hole in quotes/,
    ],
  ]);
});

test('a large table selects as a small one does', () => {
  const rows = Array.from({ length: 5000 }, (_, index) => `old${index} "new${index}"`);
  const query = `(:table names ${rows.join(' ')}) (call (:in names))`;
  expect(selected(query, 'old4999(); old5000(); old0(); \\u006fld7();')).toEqual([
    'old4999()',
    'old0()',
    '\\u006fld7()',
  ]);
});

describe('a table stands wherever a macro may', () => {
  const project = new Project({ 'icons.syng': ICONS, 'a.js': 'Bin();\n', 'b.js': 'not code (\n' });

  test('in a file of macros, and it screens files', () => {
    expect(project.run(['find', '(call (:in icons))', '--macros', 'icons.syng'])).toMatchObject({
      code: 0,
      stdout: 'a.js:1:1: Bin()\n',
      stderr: '',
    });
  });

  test('in the REPL', () => {
    const input = `${ICONS}\n(call (:in icons)).count\n`;
    expect(project.run(['repl', 'a.js'], { input })).toMatchObject({ code: 0, stdout: '1\n' });
  });
});
