import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { command, Project, root } from '../../support/project';

const WRITE = ['rewrite', '-p', 'ping($a)', '-r', 'pong($a)', '--write'];
const [OLD, NEW] = ['ping(1);\n', 'pong(1);\n'];

test('the mode and a named link survive, and git does not see the journal', () => {
  const project = new Project({ 'real.js': OLD });
  project.git(['init', '-q']);
  fs.chmodSync(project.path('real.js'), 0o751);
  fs.symlinkSync('real.js', project.path('link.js'));
  project.run([...WRITE, 'link.js']);
  expect(project.read('real.js')).toBe(NEW);
  expect(fs.statSync(project.path('real.js')).mode & 0o777).toBe(0o751);
  expect(fs.lstatSync(project.path('link.js')).isSymbolicLink()).toBe(true);
  expect(project.git(['status', '--short'])).toBe('?? link.js\n?? real.js\n');
});

test('a file that changed since it was read is left alone', async () => {
  const project = new Project({ 'a.js': OLD });
  // The question is asked after the file is read, and before it is written.
  const child = spawn(process.execPath, [command, ...WRITE, '-i'], { cwd: project.dir });
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    if (!stderr.includes('[y]es') && (stderr + chunk).includes('[y]es')) {
      project.write({ 'a.js': 'mine();\n' });
      child.stdin.end('y\n');
    }
    stderr += chunk;
  });
  expect(await once(child, 'close')).toEqual([2, null]);
  expect(stderr).toMatch(/a\.js: error: it changed after it was read/);
  expect(project.read('a.js')).toBe('mine();\n');
});

describe.each(['kill', 'full'])('with the fault %s', (fault) => {
  const names = ['a.js', 'b.js', 'c/d.js', 'c/e.js'];
  // The last of the calls that write bytes is the 20th.
  const sixSteps = fc.uniqueArray(fc.integer({ min: 1, max: 19 }), { minLength: 6, maxLength: 6 });
  const [steps] = fc.sample(sixSteps, { seed: fault.charCodeAt(0), numRuns: 1 });

  test.each(steps)('at step %i, each file is wholly old or new, and undo restores all', (step) => {
    const project = new Project(Object.fromEntries(names.map((name) => [name, OLD])));
    const preload = path.join(root, 'test/support/preloads/fault.js');
    const env = { FAULT: `${fault}:${step}` };
    const { code, stderr } = project.node(['--require', preload, command, ...WRITE], { env });
    expect([code, stderr]).toEqual(
      fault === 'kill' ? [null, ''] : [2, expect.stringContaining('no space left on device')],
    );
    for (const name of names) {
      expect([OLD, NEW]).toContain(project.read(name));
    }
    project.run(['undo']);
    expect(names.map((name) => project.read(name))).toEqual(names.map(() => OLD));
    const left = fs.readdirSync(project.dir, { recursive: true, encoding: 'utf8' });
    expect(left.filter((name) => /\.syngmod-\w+\.tmp$/.test(name))).toEqual([]);
  });
});

describe('a new file that the others import', () => {
  const source = 'import $ from "jquery";\n$.get("/a");\n';
  const migrate = (project: Project, helpers: string) =>
    project.run(['run', 'ajax-to-fetch', '--option', `helpers=${helpers}`, '--write']);

  test('has to be made before any is changed', () => {
    const project = new Project({ 'a.js': source, 'b.js': source, taken: '' });
    expect(migrate(project, 'taken/h.js')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('may need'),
    });
    expect([project.read('a.js'), project.read('b.js')]).toEqual([source, source]);
  });

  test('outlasts an undo that leaves one of them alone', () => {
    const project = new Project({ 'a.js': source, 'z.js': source });
    migrate(project, 'h.js');
    project.write({ 'z.js': `${project.read('z.js')}mine();\n` });
    expect(project.run(['undo']).stderr).toContain('z.js may need it');
    expect([project.read('a.js'), fs.existsSync(project.path('h.js'))]).toEqual([source, true]);
  });
});
