import { spawnSync } from 'node:child_process';
import { signatureOf } from '../../src/core/query/compile/declaration';
import { FILTERS } from '../../src/core/template/filters';
import { javascript } from '../../src/project/workspace/languages';
import { rewritten, selected } from '../support/library';
import { codeBlocks, codeSpans, readPage, tableRows } from '../support/markdown';
import { command, Project, root } from '../support/project';

const only = (cell: string) => codeSpans(cell)[0];
const templateIn = (cell: string) => (only(cell) === "''" ? '' : only(cell));

describe('docs/queries.md', () => {
  test.each(tableRows('docs/queries.md', 'query', 'code', 'selects'))(
    '$query',
    ({ query, code, selects }) => {
      expect(selected(only(query), only(code), 'a.tsx')).toEqual(codeSpans(selects));
    },
  );

  test('has an example of every selector and operator', () => {
    const documented = tableRows('docs/queries.md', 'form').map(({ form }) => only(form));
    expect(documented.sort()).toEqual([...javascript.forms.values()].map(signatureOf).sort());
  });
});

describe('docs/rewriting.md', () => {
  test.each(tableRows('docs/rewriting.md', 'query', 'after'))(
    '$query with $template',
    ({ query, template, before, after, file }) => {
      const options = file && { filename: only(file) };
      expect(rewritten(only(query), templateIn(template), only(before), options)).toMatchObject({
        code: only(after),
        refused: [],
        warnings: [],
      });
    },
  );

  test.each(tableRows('docs/rewriting.md', 'query', 'refused because'))(
    '$query with $template is refused',
    (row) => {
      const { refused } = rewritten(only(row.query), templateIn(row.template), only(row.before));
      expect(refused.map(({ message }) => message)).toEqual([
        expect.stringContaining(only(row['refused because'])),
      ]);
    },
  );

  test.each(tableRows('docs/rewriting.md', 'query', 'warns because'))(
    '$query with $template warns',
    (row) => {
      const { warnings } = rewritten(only(row.query), templateIn(row.template), only(row.before));
      expect(warnings.map(({ message }) => message)).toEqual([
        expect.stringContaining(only(row['warns because'])),
      ]);
    },
  );

  test.each([...FILTERS.keys()])('has an example of the filter %s', (name) => {
    expect(readPage('docs/rewriting.md')).toContain(`|${name}`);
  });
});

// A block with a title is a file. A console block is commands, each with what it prints.
test.each(['README.md', 'docs/cli.md', 'docs/queries.md', 'docs/rewriting.md', 'docs/rules.md'])(
  'the commands in %s',
  (page) => {
    const project = new Project();
    const blocks = codeBlocks(page);
    expect(blocks.map(({ language }) => language)).toContain('console');
    for (const { language, title, text } of blocks) {
      if (title) {
        project.write({ [title]: text });
      }
      for (const [, line, output] of language === 'console'
        ? text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)
        : []) {
        const script = `syngmod() { "$NODE" "$COMMAND" "$@"; }; exec 2>&1; ${line}`;
        const env = { ...process.env, NODE: process.execPath, COMMAND: command };
        expect(
          spawnSync('bash', ['-c', script], { cwd: project.dir, env, encoding: 'utf8' }).stdout,
        ).toBe(output);
      }
    }
  },
);

test("the README's first command previews the example app's migration", () => {
  const [, line] = /^npm ci && (node .*?)\s+#/m.exec(readPage('README.md'))!;
  const { status, stdout } = spawnSync('bash', ['-c', line], { cwd: root, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^\+.*\bfetch\(/m)]);
});
