import { Project } from '../../support/project';

const project = new Project({ 'a.ts': 'let a: any;\nlet b: JSX.Element;\nf(1);\n' });

test.each(['any', 'JSX.Element'])('-p %s says that it would match as a type', (snippet) => {
  expect(project.run(['find', '-p', snippet])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--as type'),
  });
});

test.each(['unknown', 'f($a)'])('-p %s says nothing of other kinds', (snippet) => {
  expect(project.run(['find', '-p', snippet]).stderr).not.toContain('--as');
});

test('--as reads the snippet as that kind', () => {
  expect(project.run(['find', '-p', 'any', '--as', 'type'])).toMatchObject({
    stdout: 'a.ts:1:8: any\n',
    stderr: '',
  });
});

test('--as needs a snippet', () => {
  expect(project.run(['find', '(call f)', '--as', 'type'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('-p'),
  });
});
