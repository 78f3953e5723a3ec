import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { startHooked } from '../../../support/hooked';
import { command, Project } from '../../../support/project';

const PREVIEW = ['rewrite', '-p', 'ping($a)', '-r', 'answer($a)'];
const WRITE = [...PREVIEW, '--write'];
const OTHER_WRITE = ['rewrite', '-p', 'tick($a)', '-r', 'tock($a)', '--write'];
const [OLD, NEW] = ['ping(1);\ntick(2);\n', 'answer(1);\ntick(2);\n'];

function withHardLink(name: string, twin: string) {
  const project = new Project({ [name]: OLD, 'other/keep': '' });
  fs.linkSync(project.path(name), project.path(twin));
  return project;
}

describe('a reader that has gone', () => {
  async function exitCode(project: Project, closed: 'stdout' | 'stderr', args: string[]) {
    const child = spawn(process.execPath, [command, ...args], { cwd: project.dir });
    child[closed].destroy();
    child[closed === 'stdout' ? 'stderr' : 'stdout'].resume();
    return (await once(child, 'close'))[0];
  }

  test('does not stop a write', async () => {
    const project = new Project({ 'a.js': OLD.repeat(1000), 'b.js': OLD });
    expect(await exitCode(project, 'stdout', [...WRITE, '--format', 'json'])).toBe(0);
    expect([project.read('a.js'), project.read('b.js')]).toEqual([NEW.repeat(1000), NEW]);
  });

  test.each<['stdout' | 'stderr', string[], number]>([
    ['stdout', [...PREVIEW, '--check'], 1],
    ['stderr', [...PREVIEW, '--check'], 1],
    ['stdout', ['check', 'r.syng'], 1],
    ['stderr', ['find', '(call'], 2],
    ['stdout', ['find', 'ping'], 0],
  ])('from %s leaves the exit code of %j at %i', async (closed, args, code) => {
    const project = new Project({ 'a.js': OLD, 'r.syng': '(:rule r (:match ping))' });
    expect(await exitCode(project, closed, args)).toBe(code);
  });
});

describe('two runs at once', () => {
  async function overlap(project: Project, first: string[], second: string[], cwd: string) {
    const stalled = startHooked(project, 'stall', first);
    await stalled.reaches('waiting');
    const waiting = startHooked(project, 'tellWaiting', second, cwd);
    await waiting.reaches('blocked').finally(() => project.write({ go: '' }));
    return Promise.all([stalled.ended, waiting.ended]);
  }
  const FAILED = { code: 2, stderr: expect.stringContaining('it changed after it was read') };

  test.each(['.', 'src'])(
    'the second, from %s, waits and then says that it failed',
    async (cwd) => {
      const project = new Project({ 'src/a.js': OLD });
      expect(await overlap(project, WRITE, OTHER_WRITE, cwd)).toMatchObject([{ code: 0 }, FAILED]);
      expect([project.read('src/a.js'), fs.readdirSync(project.path('src')).join()]).toEqual([
        NEW,
        expect.not.stringContaining('.syngmod-'),
      ]);
    },
  );

  test('also when they reach one file by two hard links', async () => {
    const project = withHardLink('a.js', 'other/b.js');
    expect(await overlap(project, [...WRITE, 'a.js'], OTHER_WRITE, 'other')).toMatchObject([
      { code: 0 },
      FAILED,
    ]);
    expect(project.read('other/b.js')).toBe(NEW);
  });

  test('the jscodeshift command fails too, without --fail-on-error', async () => {
    const project = new Project({
      'a.js': OLD,
      't.cjs': 'module.exports = ({ source }) => `${source}more();`;',
    });
    const dropIn = ['jscodeshift', '-t', 't.cjs', 'a.js'];
    expect(await overlap(project, WRITE, dropIn, '.')).toMatchObject([{ code: 0 }, { code: 1 }]);
  });

  test('undo waits for a write', async () => {
    const project = new Project({ 'a.js': OLD });
    expect(await overlap(project, WRITE, ['undo'], '.')).toMatchObject([{ code: 0 }, { code: 0 }]);
    expect(project.read('a.js')).toBe(OLD);
  });

  test('the lock of a killed run lapses, and so does an old one from another machine', async () => {
    const foreign = '.syngmod-00000000-1-1-00000000.lock';
    const project = new Project({ 'a.js': OLD });
    const killed = startHooked(project, 'stall', WRITE);
    await killed.reaches('waiting');
    killed.child.kill('SIGKILL');
    await killed.ended;
    project.write({ [foreign]: '' });
    fs.utimesSync(project.path(foreign), 0, 0);
    expect([project.run(WRITE).code, project.read('a.js')]).toEqual([0, NEW]);
    expect(fs.readdirSync(project.dir).filter((name) => name.endsWith('.lock'))).toEqual([]);
  });
});

describe('replacing a file', () => {
  test('flushes the new bytes first', async () => {
    const project = new Project({ 'a.js': OLD });
    await startHooked(project, 'requireFlush', WRITE).ended;
    expect(project.read('flushed')).toBe('true');
  });

  test('tries a rename again while the file is busy', async () => {
    const project = new Project({ 'a.js': OLD });
    expect((await startHooked(project, 'busyTwice', WRITE).ended).code).toBe(0);
    expect(project.read('a.js')).toBe(NEW);
  });

  test('is done in place where the owner cannot be set', async () => {
    const project = new Project({ 'a.js': OLD });
    const { ino } = fs.statSync(project.path('a.js'));
    await startHooked(project, 'refuseChown', WRITE).ended;
    expect([project.read('a.js'), fs.statSync(project.path('a.js')).ino]).toEqual([NEW, ino]);
  });

  test('keeps hard links, in a write and in its undo', () => {
    const project = withHardLink('a.js', 'twin.js');
    expect([project.run(WRITE).code, project.read('twin.js')]).toEqual([0, NEW]);
    expect([project.run(['undo']).code, project.read('twin.js')]).toEqual([0, OLD]);
    expect(fs.statSync(project.path('a.js')).nlink).toBe(2);
  });

  test("never writes through to a package manager's store", () => {
    const project = withHardLink('node_modules/p/a.js', 'store');
    project.run([...WRITE, 'a.js'], { cwd: 'node_modules/p' });
    expect([project.read('node_modules/p/a.js'), project.read('store')]).toEqual([NEW, OLD]);
  });

  test('undo restores a file that a kill cut short, even if an undo was killed too', async () => {
    const project = withHardLink('a.js', 'twin');
    await startHooked(project, 'killInPlace', WRITE).ended;
    expect([OLD, NEW]).not.toContain(project.read('a.js'));
    expect([project.run(['undo']).code, project.read('twin')]).toEqual([0, OLD]);
    project.run(WRITE);
    await startHooked(project, 'killInPlace', ['undo']).ended;
    expect([OLD, NEW]).not.toContain(project.read('a.js'));
    expect([project.run(['undo']).code, project.read('twin')]).toEqual([0, OLD]);
  });

  test('but not one that was mended by hand since', async () => {
    const project = withHardLink('a.js', 'twin');
    await startHooked(project, 'killInPlace', WRITE).ended;
    project.write({ 'a.js': 'mine();\n' });
    expect([project.run(['undo']).code, project.read('a.js')]).toEqual([2, 'mine();\n']);
  });
});
