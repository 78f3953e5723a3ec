import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { codeBlocks } from '../../support/markdown';
import { command, Project, root } from '../../support/project';

// These pages need syngmod as a package and git with an author, as a reader has them.
const installed = new Project({
  'bin/syngmod': `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`,
  gitconfig: '[user]\nname = test\nemail = test@example.com\n',
});
fs.chmodSync(installed.path('bin/syngmod'), 0o755);
const env = {
  PATH: [installed.path('bin'), path.dirname(process.execPath), process.env.PATH].join(
    path.delimiter,
  ),
  GIT_CONFIG_GLOBAL: installed.path('gitconfig'),
};

test.each(['repl', 'library', 'tutorial'])('docs/%s.md prints what it says', (page) => {
  const reader = new Project({ 'node_modules/.gitignore': '*\n' });
  fs.symlinkSync(root, reader.path('node_modules/syngmod'));
  const blocks = codeBlocks(`docs/${page}.md`);
  const replayed = blocks.map(({ language, title, text }) => {
    if (title) {
      reader.write({ [title]: text });
    }
    if (language !== 'console') {
      return text;
    }
    const typed = text.split('\n').filter((line) => line.startsWith('$ '));
    return typed
      .map(
        (line) =>
          `${line}\n${execSync(`exec 2>&1; ${line.slice(2)}; :`, { cwd: reader.dir, env })}`,
      )
      .join('');
  });
  expect(replayed).toEqual(blocks.map(({ text }) => text));
});
