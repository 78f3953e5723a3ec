import { spawnSync } from 'node:child_process';
import { parseAll } from '../../../../src/core/sexp';
import { command, lines, Project } from '../../../support/project';

const REWRITE = ['rewrite', '(call (import old ping) $a)', '-r', 'pong($a)'];
const calls = (...names: string[]) =>
  lines(
    ...(names.includes('ping') ? ['import { ping } from "old";'] : []),
    ...names.map((name, index) => `${name}(${index});`),
  );

/** Runs in a shell. `script` gives the command a terminal. */
function shell(project: Project, line: string, env: object = {}) {
  const settings = {
    ...process.env,
    TERM: 'xterm',
    NO_COLOR: '',
    SYNGMOD: command,
    NODE: process.execPath,
    ...env,
  };
  return spawnSync('bash', ['-c', line], { cwd: project.dir, env: settings, encoding: 'utf8' });
}
const onTerminal = (project: Project, args: string, env?: object) =>
  shell(project, `script -qec '"$NODE" "$SYNGMOD" ${args}' /dev/null`, env).stdout;
const terminalTest = process.platform === 'linux' ? test : test.skip;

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
    expect(shell(large, '"$NODE" "$SYNGMOD" find f | head -1')).toMatchObject({
      stdout: 'a.js:1:1: f\n',
      stderr: '',
    });
  });

  terminalTest('groups and colours on a terminal, unless NO_COLOR is set', () => {
    const coloured = onTerminal(project, 'find f');
    expect(coloured).toContain('\u001b[31mf');
    expect(coloured).not.toContain('\u001b[2J');
    expect(onTerminal(project, 'find f a.ts', { NO_COLOR: '1' })).toBe(
      'a.ts\r\n    1:1: f();\r\n1 match in 1 file.\r\n',
    );
  });
});

describe('rewrite', () => {
  terminalTest('marks the changed words on a terminal', () => {
    expect(onTerminal(new Project({ 'a.js': 'ping(1);\n' }), 'rewrite ping -r pong')).toContain(
      '+\u001b[7mpong\u001b[27m(1);',
    );
  });

  test('--check tells whether anything would change', () => {
    expect(
      [calls('ping'), calls('pong')].map(
        (source) => new Project({ 'a.js': source }).run([...REWRITE, '--check']).code,
      ),
    ).toEqual([1, 0]);
  });

  test.each([
    ['y n y n', ['pong', 'ping'], ['pong', 'ping']],
    ['n r n n', ['ping', 'pong'], ['ping', 'ping']],
    ['r n y', ['pong', 'pong'], ['ping', 'pong']],
    ['what n a', ['ping', 'pong'], ['pong', 'pong']],
    ['y q', ['pong', 'ping'], ['ping', 'ping']],
    ['y', ['pong', 'ping'], ['ping', 'ping']],
  ])('-i with the answers %s', (answers, a, b) => {
    const project = new Project({ 'a.js': calls('ping', 'ping'), 'b.js': calls('ping', 'ping') });
    expect(
      project.run([...REWRITE, '-i', '--write'], { input: lines(...answers.split(' ')) }).code,
    ).toBe(0);
    expect([project.read('a.js'), project.read('b.js')]).toEqual([calls(...a), calls(...b)]);
  });

  test('-i writes nothing without --write', () => {
    const project = new Project({ 'a.js': calls('ping', 'ping') });
    expect(project.run([...REWRITE, '-i'], { input: lines('n', 'y') }).stdout).toMatch(
      /^ ping\(0\);\n-ping\(1\);\n\+pong\(1\);/m,
    );
    expect(project.read('a.js')).toBe(calls('ping', 'ping'));
  });

  test('--html is one page that loads nothing, in which source stays text', () => {
    const project = new Project({ '<b>.js': 'ping(`</td><img src=x>`);\nx = ping;\nping++;\n' });
    project.run(['rewrite', '(global ping)', '-r', 'f()?.g', '--html', 'out.htm']);
    const page = project.read('out.htm');
    expect(page).toContain('<del>ping</del>');
    expect(page).toContain('&lt;/td&gt;&lt;img src=x&gt;');
    expect(page).toContain('&lt;b&gt;.js:3:1</code> <b>refused</b>');
    expect(page).not.toMatch(/<img|<script|<link|https?:/);
  });

  test('--html overwrites an earlier report, and no source file', () => {
    const project = new Project({ 'a.js': 'ping(1);\n', 'b.js': 'ping(2);\n' });
    const save = (...paths: string[]) =>
      project.run(['rewrite', 'ping', '-r', 'pong', '--html', ...paths]);
    expect(save('a.js', 'b.js')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('would overwrite a.js'),
    });
    expect(project.read('a.js')).toBe('ping(1);\n');
    expect([save('out.html', 'a.js').code, save('out.html', 'b.js').code]).toEqual([0, 0]);
    expect(project.read('out.html')).toContain('b.js');
  });
});
