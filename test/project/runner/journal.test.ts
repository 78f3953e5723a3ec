import fs from 'node:fs';
import { sha256 } from '../../../src/project/runner/disk/hashes';
import { Project } from '../../support/project';

const WRITE = ['rewrite', '-p', 'ping($a)', '-r', 'pong($a)', '--write'];
const [OLD, NEW] = ['ping(1);\n', 'pong(1);\n'];
const ENTRY = 'clone/.syngmod/journal/000001';

/** A journal that says that a write turned OLD into NEW. */
function journalFor(
  path: string,
  before: object | null = { offset: 0, length: OLD.length, sha256: sha256(OLD) },
) {
  const files = [{ path, before, after: { sha256: sha256(NEW) } }];
  return {
    [`${ENTRY}/originals`]: OLD,
    [`${ENTRY}/manifest.json`]: JSON.stringify({ version: 1, id: 'ab', files }),
  };
}

const run = (project: Project, args: string[], cwd = 'clone', user = 'me') =>
  project.run(args, { cwd, env: { XDG_STATE_HOME: project.path(user) } });

describe('a journal that came with a clone', () => {
  test.each([
    ['../other/a.js', 'other/a.js', 'it is outside this folder'],
    ['link/a.js', 'other/a.js', 'it leads to ../other/a.js, which is outside this folder'],
    ['sub/.git/hooks/a.js', 'clone/sub/.git/hooks/a.js', 'it is in .git'],
  ])('reaches %s only with --allow-outside', (path, file, reason) => {
    const project = new Project({ [file]: NEW, ...journalFor(path) });
    fs.symlinkSync('../other', project.path('clone/link'));
    expect(run(project, ['undo'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    });
    expect(project.read(file)).toBe(NEW);
    expect([run(project, ['undo', '--allow-outside']).code, project.read(file)]).toEqual([0, OLD]);
  });

  test('deletes nothing outside', () => {
    const project = new Project({
      'a.js': NEW,
      '.syngmod-ab.tmp': '',
      ...journalFor('../a.js', null),
    });
    expect(run(project, ['undo']).code).toBe(2);
    expect(fs.readdirSync(project.dir).sort()).toEqual(['.syngmod-ab.tmp', 'a.js', 'clone']);
  });

  test.each([
    ['.syngmod', WRITE],
    ['.syngmod/.gitignore', WRITE],
    ['.syngmod/journal', WRITE],
    ['.syngmod/journal', ['journal', '--keep', '0']],
    ['.syngmod/journal/000001', ['undo']],
    ['.syngmod/journal/000001/manifest.json', ['undo']],
    ['.syngmod/journal/000001/originals', ['undo']],
  ])('is not followed where %s is a link', (part, args) => {
    const project = new Project({ 'clone/a.js': NEW, 'clone/b.js': OLD, ...journalFor('a.js') });
    project.write({ 'clone/.syngmod/.gitignore': '' });
    fs.renameSync(project.path(`clone/${part}`), project.path('moved'));
    fs.symlinkSync(project.path('moved'), project.path(`clone/${part}`));
    expect(run(project, args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${part} is a link`),
    });
    expect([project.read('clone/a.js'), project.read('clone/b.js')]).toEqual([NEW, OLD]);
  });

  test.each([
    [{ offset: -1, length: 9, sha256: '' }],
    [{}],
    [{ offset: 0, length: 2 ** 40, sha256: '' }],
  ])('is called damaged for the original %j', (before) => {
    const project = new Project({ 'clone/a.js': NEW, ...journalFor('a.js', before) });
    expect(run(project, ['undo'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/000001.* is damaged/),
    });
  });
});

test('a write outside the folder is undone by its user in its checkout only', () => {
  const project = new Project({ 'first/app/keep': '', 'first/a.js': OLD });
  run(project, [...WRITE, '../a.js'], 'first/app');
  fs.cpSync(project.path('first'), project.path('copy'), { recursive: true });
  expect([
    run(project, ['undo'], 'copy/app').code,
    run(project, ['undo'], 'first/app', 'you').code,
  ]).toEqual([2, 2]);
  expect([project.read('first/a.js'), project.read('copy/a.js')]).toEqual([NEW, NEW]);
  expect([run(project, ['undo'], 'first/app').code, project.read('first/a.js')]).toEqual([0, OLD]);
  expect(fs.readdirSync(project.path('me/syngmod/receipts'))).toEqual([]);
});

test('journal lists the writes, and forgets only those that it is told to', () => {
  const project = new Project({ 'a.js': OLD, 'b.js': OLD, 'c.js': OLD });
  const listing = () => project.run(['journal']).stdout.replace(/ \S+Z /g, '');
  for (const file of ['a.js', 'b.js', 'c.js']) {
    project.run([...WRITE, file]);
  }
  expect(project.run(['journal', '--forget', '3', '--forget', '4']).code).toBe(2);
  expect(listing()).toBe('1  1 file: a.js\n2  1 file: b.js\n3  1 file: c.js\n');
  project.run(['journal', '--forget', '3']);
  project.run(['journal', '--keep', '1']);
  expect(listing()).toBe('2  1 file: b.js\n');
  project.run(['undo']);
  expect(['a.js', 'b.js', 'c.js'].map((file) => project.read(file))).toEqual([NEW, OLD, NEW]);
});
