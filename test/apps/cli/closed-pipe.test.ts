import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { command, Project } from '../../support/project';

const PREVIEW = ['rewrite', '-p', 'ping($a)', '-r', 'answer($a)'];
const WRITE = [...PREVIEW, '--write'];
const [OLD, NEW] = ['ping(1);\ntick(2);\n', 'answer(1);\ntick(2);\n'];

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
