import { applyTransform, runTest } from '../../../src/apps/jscodeshift/test-utils';
import { RENAME } from '../../support/jscodeshift';
import { Project } from '../../support/project';

describe('the test helpers', () => {
  const project = new Project({
    'rename.js': RENAME,
    'rules.syng': '(:rule pong (:match (call ping $n)) (:fix "pong($n)"))',
    '__testfixtures__/rename.input.js': 'ping(1);\n',
    '__testfixtures__/rename.output.js': 'pong(1);\n',
    '__testfixtures__/rules.input.ts': 'ping(<T>1);\n',
    '__testfixtures__/rules.output.ts': 'pong(<T>1);\n',
    '__testfixtures__/wrong.input.js': 'ping(1);\n',
    '__testfixtures__/wrong.output.js': 'pang(1);\n',
  });

  test.each(['rename', 'rules', 'rules.syng'])('compare the fixtures of %s', (name) => {
    expect(() => runTest(project.path('__tests__'), name)).not.toThrow();
    expect(() => runTest(project.path('__tests__'), name, null, 'wrong')).toThrow(/pang/);
  });

  test('wait for an async transform', async () => {
    await expect(applyTransform({ default: async () => ' a ' }, null, '')).resolves.toBe('a');
  });

  test('notice a query export that is too narrow', () => {
    expect(() =>
      applyTransform({ default: () => 'g();', query: '(call h)' }, null, 'f();'),
    ).toThrow(/would skip/);
  });
});
