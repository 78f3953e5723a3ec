import fs from 'node:fs';
import path from 'node:path';
import { FIXTURES } from '../../support/fixtures';
import { Project } from '../../support/project';

const WRITE = ['rewrite', '-p', 'ping($a)', '-r', 'pong($a)', '--write'];
const [OLD, NEW] = ['ping(1);\n', 'pong(1);\n'];

test('undo goes back one write at a time, and spares a later edit', () => {
  const project = new Project({ 'a.js': OLD, 'b.js': OLD });
  project.run(WRITE);
  project.run(['rewrite', 'pong', '-r', 'send', '--write']);
  expect(project.run(['undo']).code).toBe(0);
  expect(project.read('a.js')).toBe(NEW);
  project.write({ 'b.js': 'mine();\n' });
  expect(project.run(['undo'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/b\.js: error: it was edited after the write/),
  });
  expect([project.read('a.js'), project.read('b.js')]).toEqual([OLD, 'mine();\n']);
  expect(project.run(['undo']).stderr).toMatch(/nothing to undo/);
});

test('a journal of format version 1 is undone, and a newer one is refused', () => {
  const project = new Project({ 'a.js': NEW, 'made.js': NEW });
  const entry = project.path('.syngmod/journal/000001');
  fs.cpSync(path.join(FIXTURES, 'journal-1'), entry, { recursive: true });
  project.write({ '.syngmod/journal/000002/manifest.json': '{ "version": 2 }' });
  expect(project.run(['undo'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/format version 2/),
  });
  fs.rmSync(project.path('.syngmod/journal/000002'), { recursive: true });
  expect(project.run(['undo']).code).toBe(0);
  expect([project.read('a.js'), fs.existsSync(project.path('made.js'))]).toEqual([OLD, false]);
});
