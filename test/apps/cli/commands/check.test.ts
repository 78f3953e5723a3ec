import sarifSchema from '@microsoft/sarif-matcher-utils/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { fixtureInput } from '../../../support/fixtures';
import { lines, Project } from '../../../support/project';

const RULES = lines(
  '(:use "lib/macros.syng")',
  '(:rule no-ping (:match (named! ping $a)) (:fix "pong($a)") (:message "Send $a with pong.") (:files "!*.test.js"))',
  '(:rule no-pong (:match (named! pong $a)) (:fix "send($a)") (:import "import { send } from \'../net\'") (:severity warning))',
  '(:rule noted (:match (call note)) (:severity info))',
);
const withRules = (files: Record<string, string>) =>
  new Project({
    'rules/r.syng': RULES,
    'rules/lib/macros.syng': '(:def named (call \\1 \\2))',
    ...files,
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

test('ignore comments', () => {
  const project = withRules({
    'a.js': fixtureInput('comments/syngmod-ignore.js'),
    'b.js': lines('ping(1); pong(7);', '// syngmod-ignore-file no-ping'),
  });
  const found = JSON.parse(project.run(['check', 'rules', '--format', 'json']).stdout);
  expect(found.map(({ text }: { text: string }) => text)).toEqual([
    'ping(2)',
    'ping(4)',
    'ping(5)',
    'pong(7)',
  ]);
});

test('check exits with 1 for an error only, and with 2 for a file that it cannot read', () => {
  const project = withRules({ 'a.js': 'ping(n);', 'b.js': 'pong(n); note();', 'c.js': 'ping(' });
  expect(
    ['a.js', 'b.js', 'c.js'].map((file) => project.run(['check', 'rules', file]).code),
  ).toEqual([1, 0, 2]);
});

test('source stays text in annotations and SARIF', () => {
  const project = withRules({ 'a,b c.js': 'ping(`100%\n::error::[x](y)`);' });
  expect(project.run(['check', 'rules', '--format', 'github']).stdout).toBe(
    '::error file=a%2Cb c.js,line=1,col=1,endLine=2,endColumn=18,title=no-ping::Send 100%25%0A::error::[x](y) with pong.\n',
  );
  const [result] = JSON.parse(project.run(['check', 'rules', '--format', 'sarif']).stdout).runs[0]
    .results;
  expect(result).toMatchObject({
    ruleId: 'no-ping',
    level: 'error',
    message: { text: 'Send 100%\n::error::[x\\](y) with pong.' },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: 'a%2Cb%20c.js' },
          region: { startLine: 1, endLine: 2 },
        },
      },
    ],
  });
});

test('SARIF passes its schema, with findings of each severity and a file that failed', () => {
  const project = withRules({ 'a.js': 'ping(1); pong(2); note();', 'größe.js': 'ping(' });
  const log = JSON.parse(project.run(['check', 'rules', '--format', 'sarif']).stdout);
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(
    sarifSchema,
  );
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(log.runs[0].results.map(({ level }: { level: string }) => level)).toEqual([
    'error',
    'warning',
    'note',
  ]);
  expect(log.runs[0].invocations[0].executionSuccessful).toBe(false);
});

test('test shows why each test fails', () => {
  const project = new Project({
    'r.syng': lines(
      '(:rule fixes (:match (call f)) (:fix "g()") (:test "f(<T>x);" "g();") (:test "f();" "h();") (:test "f();") (:test "f(" "g("))',
      '(:rule reports (:match (call f)) (:test "f();" "f();") (:test "g();" "g();"))',
    ),
  });
  const { code, stdout } = project.run(['test', 'r.syng']);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /FAIL fixes \(r\.syng:1:\d+\): the output differs\.\n--- expected\n\+\+\+ actual\n.*\n-h\(\);\n\+g\(\);/,
  );
  expect(stdout).toMatch(
    /must not match[^]*input does not parse[^]*FAIL reports.*must match[^]*2 passed, 4 failed/,
  );
});

test.each([
  ['(:rule a (:fix "x"))', /r\.syng:1:1: the rule a needs a \(:match/],
  ['(:rule a (:match f) (:fxi "x"))', /Did you mean :fix\?/],
  ['(:rule a (:match f) (:severity warn))', /Did you mean warning\?/],
  [
    '(:rule a (:match (call f $a))\n  (:fix "g($b)"))',
    /r\.syng:2:12: the query does not capture \$b/,
  ],
  ['(:rule a (:match f) (:message "$x"))', /does not capture \$x/],
  ['(:rule a (:match f)) (:rule a (:match g))', /already a rule called a/],
  ['(call f)', /a rule file holds/],
  ['(:def m f)', /has no rules/],
])('%s is an error', (text, message) => {
  expect(new Project({ 'r.syng': text }).run(['check', 'r.syng'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
