import { lines, Project } from '../../../support/project';
import { onTerminal, testOnLinux } from '../../../support/terminal';

const REWRITE = ['rewrite', '(call (import old ping) $a)', '-r', 'pong($a)'];

const calls = (...names: string[]) =>
  lines(
    ...(names.includes('ping') ? ['import { ping } from "old";'] : []),
    ...names.map((name, index) => `${name}(${index});`),
  );

describe('rewrite', () => {
  testOnLinux('marks the changed words on a terminal', () => {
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

test('a tree that is built only near the matches gives the same repairs', () => {
  const filler = 'other();\n'.repeat(5);
  const source = `${filler}function f() {\n  "use strict";\n  // @ts-ignore\n  save(1);\n}\n${filler}`;
  const project = new Project({ 'a.js': source });
  project.run(['rewrite', '(call save)', '-r', 'audit();\n$0', 'a.js', '--write']);
  expect(project.read('a.js')).toBe(source.replace('// @ts', 'audit();\n  // @ts'));
});
