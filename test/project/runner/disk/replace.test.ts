import fs from 'node:fs';
import { startHooked } from '../../../support/hooked';
import { Project } from '../../../support/project';

const PREVIEW = ['rewrite', '-p', 'ping($a)', '-r', 'answer($a)'];
const WRITE = [...PREVIEW, '--write'];
const [OLD, NEW] = ['ping(1);\ntick(2);\n', 'answer(1);\ntick(2);\n'];

function withHardLink(name: string, link: string) {
  const project = new Project({ [name]: OLD, 'other/keep': '' });
  fs.linkSync(project.path(name), project.path(link));
  return project;
}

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
    const project = withHardLink('a.js', 'link.js');
    expect([project.run(WRITE).code, project.read('link.js')]).toEqual([0, NEW]);
    expect([project.run(['undo']).code, project.read('link.js')]).toEqual([0, OLD]);
    expect(fs.statSync(project.path('a.js')).nlink).toBe(2);
  });

  test("never writes through to a package manager's store", () => {
    const project = withHardLink('node_modules/p/a.js', 'store');
    project.run([...WRITE, 'a.js'], { cwd: 'node_modules/p' });
    expect([project.read('node_modules/p/a.js'), project.read('store')]).toEqual([NEW, OLD]);
  });

  test('undo restores a file that a kill cut short, even if an undo was killed too', async () => {
    const project = withHardLink('a.js', 'link');
    await startHooked(project, 'killInPlace', WRITE).ended;
    expect([OLD, NEW]).not.toContain(project.read('a.js'));
    expect([project.run(['undo']).code, project.read('link')]).toEqual([0, OLD]);
    project.run(WRITE);
    await startHooked(project, 'killInPlace', ['undo']).ended;
    expect([OLD, NEW]).not.toContain(project.read('a.js'));
    expect([project.run(['undo']).code, project.read('link')]).toEqual([0, OLD]);
  });

  test('but not one that was mended by hand since', async () => {
    const project = withHardLink('a.js', 'link');
    await startHooked(project, 'killInPlace', WRITE).ended;
    project.write({ 'a.js': 'mine();\n' });
    expect([project.run(['undo']).code, project.read('a.js')]).toEqual([2, 'mine();\n']);
  });
});
