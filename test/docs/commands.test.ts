// Each command in the docs is run in a real shell, and must print what the page shows.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { codeBlocks, readPage } from '../support/markdown';
import { command, Project, root } from '../support/project';

/** A reader has `syngmod` on the path, and git knows their name. */
function readerEnvironment() {
  const tools = new Project({
    'bin/syngmod': `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`,
    gitconfig: '[user]\nname = test\nemail = test@example.com\n',
  });
  fs.chmodSync(tools.path('bin/syngmod'), 0o755);
  const folders = [tools.path('bin'), path.dirname(process.execPath), process.env.PATH];
  return {
    PATH: folders.join(path.delimiter),
    GIT_CONFIG_GLOBAL: tools.path('gitconfig'),
    NO_COLOR: '',
  };
}

/** Runs the lines of a console block that start with `$`, and gives the block as it should be. */
function replay(block: string, project: Project, env: object) {
  const typed = block.split('\n').filter((line) => line.startsWith('$ '));
  const printed = (line: string) => project.shell(`exec 2>&1; ${line.slice(2)}`, { env }).stdout;
  return typed.map((line) => `${line}\n${printed(line)}`).join('');
}

/** A block with a title is a file, which the commands after it can use. */
function expectPageToHold(page: string, project: Project) {
  const env = readerEnvironment();
  const blocks = codeBlocks(page);
  expect(blocks.map(({ language }) => language)).toContain('console');
  for (const { language, title, text } of blocks) {
    if (title) {
      project.write({ [title]: text });
    }
    if (language === 'console') {
      expect(replay(text, project, env)).toBe(text);
    }
  }
}

test.each([
  'README.md',
  'docs/architecture.md',
  'docs/cli.md',
  'docs/jscodeshift.md',
  'docs/languages.md',
  'docs/migrations.md',
  'docs/queries.md',
  'docs/rewriting.md',
  'docs/rules.md',
])('the commands in %s', (page) => {
  expectPageToHold(page, new Project());
});

test.each(['docs/repl.md', 'docs/library.md', 'docs/tutorial.md'])(
  'the commands in %s, with syngmod as a package',
  (page) => {
    expectPageToHold(page, new Project({ 'node_modules/.gitignore': '*\n' }).installSyngmod());
  },
);

test("the README's first command previews the example app's migration", () => {
  const [, line] = /^npm ci && (node .*?)\s+#/m.exec(readPage('README.md'))!;
  const { status, stdout } = spawnSync('bash', ['-c', line], { cwd: root, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^\+.*\bfetch\(/m)]);
});
