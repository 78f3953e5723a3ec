import { lines, Project } from '../../../support/project';
import { withRules } from '../../../support/rules';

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

test('run applies each rule to the result of the one before', () => {
  const project = withRules({ 'src/a.mjs': 'ping(1);\n', 'src/a.test.js': 'ping(1);\n' });
  expect(project.run(['run', 'rules/r.syng', 'src', '--write']).code).toBe(0);
  expect([project.read('src/a.mjs'), project.read('src/a.test.js')]).toEqual([
    lines('import { send } from "../net";', 'send(1);'),
    'ping(1);\n',
  ]);
});

test("a later rule's refusal is placed in the original", () => {
  const project = new Project({
    'r.syng':
      '(:rule a (:match (call a)) (:fix "x();\\ny();")) (:rule b (:match (call b)) (:fix ""))',
    'a.js': lines('a();', 'v = b();'),
  });
  expect(project.run(['run', 'r.syng']).stderr).toMatch(/^a\.js:2:5: refused/);
});

describe('the clauses that say how an edit is made', () => {
  const replaceOld = (...clauses: string[]) =>
    `(:rule a (:match (call (import "m" old) (:maybe $x))) (:fix "fresh()") ${clauses.join(' ')})`;
  const imports = lines('import { old } from "m";');

  test('(:keep-imports)', () => {
    const { text } = runRules([replaceOld('(:keep-imports)')], imports + lines('old();'));
    expect(text).toBe(imports + lines('fresh();'));
  });

  test('(:warning) is given where it is not empty', () => {
    const rules = [replaceOld('(:warning "$<if x>$x is dropped.$<end>")')];
    const { stderr } = runRules(rules, imports + lines('old();', 'old(1);'));
    expect(stderr.match(/.*warning: .*/g)).toEqual(['a.js:3:1: warning: 1 is dropped.']);
  });

  test('(:as-module) adds an import with no warning that the file may be a script', () => {
    const rules = [
      '(:rule a (:match (call old)) (:fix "get()") (:import "import { get } from \'m\'") (:as-module))',
    ];
    expect(runRules(rules, lines('old();'))).toMatchObject({
      stderr: expect.not.stringContaining('warning'),
      text: expect.stringMatching(/^import { get }/),
    });
  });
});

test('a place that two rules refuse for one reason is reported once', () => {
  const rules = [rule('narrow', 'get(1)', 'fetch(1)'), rule('wide', 'get($a)', 'fetch($a)')];
  const { stderr } = runRules(rules, lines('(fetch) => get(1);'));
  expect(stderr.match(/: refused: /g)).toHaveLength(1);
});

test('an ignore comment holds for an edit below the start of its match', () => {
  const rules = ['(:rule r (:match (:nearest (fun) (:replace (call old) "fresh()"))))'];
  const source = lines('function f() {', '  old(); // syngmod-ignore', '}');
  expect(runRules(rules, source).text).toBe(source);
});
