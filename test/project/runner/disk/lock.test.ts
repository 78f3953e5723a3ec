import fs from 'node:fs';
import { startHooked } from '../../../support/hooked';
import { Project } from '../../../support/project';

const PREVIEW = ['rewrite', '-p', 'ping($a)', '-r', 'answer($a)'];
const WRITE = [...PREVIEW, '--write'];
const OTHER_WRITE = ['rewrite', '-p', 'tick($a)', '-r', 'tock($a)', '--write'];
const [OLD, NEW] = ['ping(1);\ntick(2);\n', 'answer(1);\ntick(2);\n'];

function withHardLink(name: string, link: string) {
  const project = new Project({ [name]: OLD, 'other/keep': '' });
  fs.linkSync(project.path(name), project.path(link));
  return project;
}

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
