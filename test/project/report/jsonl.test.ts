import { Project } from '../../support/project';

test('prints each match on a line of its own, with its captures', () => {
  const project = new Project({ 'a.js': 'f(1);\nf(\n  2\n);\n' });
  const { stdout } = project.run(['find', '(call f $a)', '--format', 'jsonl']);
  const rows = stdout.trimEnd().split('\n');
  expect(rows.map((row) => JSON.parse(row))).toMatchObject([
    { file: 'a.js', text: 'f(1)', captures: { a: { text: '1' } } },
    { file: 'a.js', text: 'f(\n  2\n)', captures: { a: { text: '2' } } },
  ]);
});
