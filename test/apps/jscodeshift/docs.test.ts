import { spawnSync } from 'node:child_process';
import { codeBlocks } from '../../support/markdown';
import { command, Project } from '../../support/project';

test('the commands in docs/jscodeshift.md print what it shows', () => {
  const project = new Project();
  const blocks = codeBlocks('docs/jscodeshift.md');
  const shown: string[] = [];
  const printed: string[] = [];
  for (const { language, title, text } of blocks) {
    if (title) {
      project.write({ [title]: text });
    }
    if (language !== 'console') {
      continue;
    }
    const commands = text
      .split('\n')
      .flatMap((line) => (line.startsWith('$ ') ? [line.slice(2)] : []));
    const script = ['syngmod() { "$NODE" "$COMMAND" "$@"; }', 'exec 2>&1', ...commands].join('\n');
    const env = { ...process.env, NODE: process.execPath, COMMAND: command };
    shown.push(text.replace(/^\$ .*\n/gm, ''));
    printed.push(
      spawnSync('bash', ['-c', script], { cwd: project.dir, env, encoding: 'utf8' }).stdout,
    );
  }
  expect(shown).not.toEqual([]);
  expect(printed).toEqual(shown);
});
