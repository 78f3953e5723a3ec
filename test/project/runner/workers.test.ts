import { startHooked } from '../../support/hooked';
import { Project } from '../../support/project';
import { testOnLinux } from '../../support/terminal';

const WRITE = ['rewrite', '-p', 'ping($a)', '-r', 'pong($a)', '--write'];

test.each(['0', '1'])('--workers %s starts no thread', async (count) => {
  const project = new Project({ 'a.js': 'ping(1);', 'b.js': 'other();' });
  expect(
    (await startHooked(project, 'forbidThreads', [...WRITE, '--workers', count]).ended).code,
  ).toBe(0);
  expect(project.read('a.js')).toBe('pong(1);');
});

test('with no threads, a runaway pattern costs one file', () => {
  const project = new Project({ 'a.js': `f("${'a'.repeat(60)}!");`, 'b.js': 'f("aa");' });
  expect(
    project.spawn(['find', '(str /^(a+)+$/)', '--timeout', '3', '--workers', '0']),
  ).toMatchObject({
    code: 2,
    stdout: 'b.js:1:3: "aa"\n',
    stderr: expect.stringMatching(/^a\.js: error: it timed out/),
  });
});

test('with no threads, a transform that exits or throws late costs one file', () => {
  const project = new Project({
    'src/a.js': 'exit;',
    'src/b.js': 'late;',
    'src/c.js': 'ping;',
    't.cjs': `module.exports = async ({ source }) => {
      if (source === 'exit;') process.exit(3);
      if (source === 'late;') await new Promise(() => setTimeout(() => { throw new Error('too late'); }));
      console.log('seen');
      return 'pong;';
    };`,
  });
  const { code, stderr } = project.spawn(['run', 't.cjs', 'src', '--write', '--workers', '0']);
  expect(stderr).toMatch(/a\.js: error: .*code 3\n.*b\.js: error: .*too late\nseen\n/);
  expect([code, project.read('src/c.js')]).toEqual([2, 'pong;']);
});

testOnLinux('a limit on address space does not abort a run', () => {
  const project = new Project({ 'a.js': 'ping(1);' });
  const limited = (args: string, input = '') =>
    project.shell(`ulimit -c 0 -v 1300000; syngmod ${args}`, { input });
  expect(limited("rewrite -p 'ping($a)' -r 'pong($a)' --write").code).toBe(0);
  expect(project.read('a.js')).toBe('pong(1);');
  expect(limited('repl', '(call pong)').stdout).toContain('pong(1)');
});
