import { parseAll } from '../../../../src/core/sexp';
import { lines, Project } from '../../../support/project';
import { onTerminal, testOnLinux } from '../../../support/terminal';

describe('find', () => {
  const project = new Project({
    'b.js': lines('a;', 'f(1,', '  2);', 'b;', 'c;', 'f("\u001b[2J");'),
    'a.ts': 'f();',
  });

  test('prints one line a match, with no raw control character', () => {
    expect(project.run(['find', '(call f)']).stdout).toBe(
      lines('a.ts:1:1: f()', 'b.js:2:1: f(1, …', 'b.js:6:1: f("\\x1b[2J")'),
    );
  });

  test('counts, and shows context, as grep does', () => {
    expect(project.run(['find', '(call f)', '--count']).stdout).toBe(lines('a.ts:1', 'b.js:2'));
    expect(project.run(['find', '(call f 1 2)', '-C1']).stdout).toBe(
      lines('b.js-1- a;', 'b.js:2:1: f(1,', 'b.js-3-   2);', 'b.js-4- b;'),
    );
  });

  test('gives an empty array and exit code 1 for no match', () => {
    expect(project.run(['find', '(call g)', '--format', 'json'])).toMatchObject({
      code: 1,
      stdout: '[]\n',
    });
  });

  test('prints s-expressions that read back', () => {
    expect([
      ...parseAll(project.run(['find', '(call f $$$a)', '--format', 'sexp']).stdout),
    ]).toHaveLength(3);
  });

  test('ends quietly when its pipe is closed', () => {
    const large = new Project({ 'a.js': 'f();\n'.repeat(20_000) });
    expect(large.shell('syngmod find f | head -1')).toMatchObject({
      stdout: 'a.js:1:1: f\n',
      stderr: '',
    });
  });

  testOnLinux('groups and colours on a terminal, unless NO_COLOR is set', () => {
    const coloured = onTerminal(project, 'find f');
    expect(coloured).toContain('\u001b[31mf');
    expect(coloured).not.toContain('\u001b[2J');
    expect(onTerminal(project, 'find f a.ts', { NO_COLOR: '1' })).toBe(
      'a.ts\r\n    1:1: f();\r\n1 match in 1 file.\r\n',
    );
  });
});
