import { fixtureInput } from '../../../support/fixtures';
import { lines } from '../../../support/project';
import { withRules } from '../../../support/rules';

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
