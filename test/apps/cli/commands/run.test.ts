// The check of meaning where it needs files: rules, a project's settings, encodings, and trees that are built in part.
import { lines, Project } from '../../../support/project';

const rule = (name: string, snippet: string, fix: string) =>
  `(:rule ${name} (:match (:code ${JSON.stringify(snippet)})) (:fix ${JSON.stringify(fix)}))\n`;

function runRules(rules: string[], source: string, ...flags: string[]) {
  const project = new Project({ 'rules.syng': rules.join(''), 'a.js': source });
  const { code, stderr } = project.run(['run', 'rules.syng', 'a.js', '--write', ...flags]);
  return { code, stderr, text: project.read('a.js') };
}

describe('a file of several rules is judged after the last one', () => {
  const dropHelper = rule('drop', 'function id(x) { return x; }', '');
  const source = lines('function id(x) { return x; }', 'use(id(1));');

  test('a later rule may finish the work of an earlier one', () => {
    const result = runRules([dropHelper, rule('inline', 'id($a)', '$a')], source);
    expect(result).toMatchObject({ code: 0, text: lines('use(1);') });
  });

  test('if it does not, the earlier match is refused and the later ones go ahead', () => {
    const result = runRules([dropHelper, rule('other', 'use($a)', 'show($a)')], source);
    expect(result).toMatchObject({ code: 2, text: source.replace('use', 'show') });
    expect(result.stderr).toMatch(/^a\.js:1:1: refused: `id` at 2:5/);
  });

  test('code that one rule writes is kept whole by the next', () => {
    const result = runRules(
      [rule('write', 'use($a)', 'use(id($a))'), dropHelper],
      source.replace('id(1)', '1'),
    );
    expect(result).toMatchObject({ code: 2, text: source });
  });

  test('--strict holds for rules', () => {
    const result = runRules(
      [rule('twice', 'twice($a)', '$a + $a')],
      lines('twice(n++);', 'twice(n);'),
      '--strict',
    );
    expect(result).toMatchObject({ code: 2, text: lines('twice(n++);', 'n + n;') });
  });
});

test.each([
  [
    'its own options',
    { 'tsconfig.json': '{ /* note */ "compilerOptions": { "jsxFactory": "h" } }' },
  ],
  [
    'a base',
    {
      'tsconfig.json': '{ "extends": "./b.json" }',
      'b.json': '{ "compilerOptions": { "jsxFactory": "h.e" } }',
    },
  ],
  [
    'a base that is missing',
    { 'tsconfig.json': '{ "extends": "nowhere", "compilerOptions": { "jsxFactory": "h" } }' },
  ],
  [
    'a reference',
    {
      'tsconfig.json': '{ "references": [{ "path": "./b.json" }] }',
      'b.json': '{ "compilerOptions": { "jsxFactory": "h" } }',
    },
  ],
])('the JSX factory that tsconfig.json gives by %s stays imported', (_, settings) => {
  const project = new Project({
    ...settings,
    'src/a.tsx': lines('import { h } from "m";', 'h("hr");'),
  });
  project.run(['rewrite', '-p', 'h("hr")', '-r', '<hr />', 'src', '--write']);
  expect(project.read('src/a.tsx')).toBe(lines('import { h } from "m";', '<hr />;'));
});

describe('where the encoding is a guess', () => {
  const bytes = (text: string) => Buffer.from(text, 'latin1');
  const rewrite = (query: string[], template: string, source: string) => {
    const project = new Project({ 'a.js': bytes(source) });
    const { code, stderr } = project.run(['rewrite', ...query, '-r', template, 'a.js', '--write']);
    return { code, stderr, text: project.read('a.js', 'latin1') };
  };

  test('captured text keeps its bytes, or the match is refused', () => {
    expect(rewrite(['-p', 'f($m)'], 'g("x $m")', 'f("\x8d\x73");')).toMatchObject({
      code: 0,
      text: 'g("x \x8d\x73");',
    });
    const split = rewrite(['-p', 'f($m)'], 'g("x $m")', 'f("\x95\x5c\x8e\xa6");');
    expect([split.code, split.stderr]).toEqual([2, expect.stringContaining('--encoding')]);
    expect(rewrite(['-p', 'f($m)'], 'g("$<m|upper>")', 'f("\xe9");').code).toBe(2);
  });

  test('new text is written as escapes, and with a warning where there are none', () => {
    const { text, stderr } = rewrite(
      ['-p', 'f()'],
      'g("é表", é, <b>é</b>) /* é */',
      '/* \x8d */ f();',
    );
    expect(text).toBe('/* \x8d */ g("\\u00e9\\u8868", \\u00e9, <b>&#233;</b>) /* \xe9 */;');
    expect(stderr.match(/warning:.*--encoding/g)).toHaveLength(1);
    expect(rewrite(['-p', 'f($m)'], '/* é */ g($m)', 'f("\xe9");').stderr).toMatch(
      /warning:.*--encoding/,
    );
  });
});

test('a tree that is built only near the matches gives the same repairs', () => {
  const filler = 'other();\n'.repeat(5);
  const source = `${filler}function f() {\n  "use strict";\n  // @ts-ignore\n  save(1);\n}\n${filler}`;
  const project = new Project({ 'a.js': source });
  project.run(['rewrite', '(call save)', '-r', 'audit();\n$0', 'a.js', '--write']);
  expect(project.read('a.js')).toBe(source.replace('// @ts', 'audit();\n  // @ts'));
});
