// The examples in the manual are what the command does.
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../support/project';

const manual = fs.readFileSync(path.join(root, 'docs/ajax-to-fetch.md'), 'utf8');
const pairs = [...manual.matchAll(/```js\n([^`]*)```\n\n```js\n([^`]*)```/g)].map(
  ([, before, after]) => [before, after],
);

test.each(pairs)('%s', (before, after) => {
  const project = new Project({ 'a.js': before });
  project.run([
    'run',
    'ajax-to-fetch',
    '--write',
    '--option',
    'shared=http.js',
    '--option',
    'globalHooks=port',
  ]);
  expect(project.read('a.js')).toBe(after);
});

test('the first commands preview and migrate the example app', () => {
  const project = new Project();
  fs.cpSync(path.join(root, 'examples/app'), project.path('examples/app'), { recursive: true });
  const [preview, write] = [...manual.matchAll(/^syngmod (.*?) +#/gm)].map(([, line]) =>
    project.run(line.split(' ')),
  );
  expect(preview.stdout).toContain('+++ b/examples/app/js/fetch-helpers.js');
  expect(write.stderr).toMatch(/^Wrote 5 changes/);
});

test('the queries find a migrated call, or what remains', () => {
  const call = '({ url: "/a", headers: { "X-Token": token } });\n';
  const project = new Project({ 'a.js': `ajax${call}`, 'b.js': `const kept = ajax${call}` });
  project.run(['run', 'ajax-to-fetch', '--write']);
  const macros = path.join(root, 'transforms/ajax-to-fetch/ajax.syng');
  const queries = [...manual.matchAll(/^\| `(.*!.*?)` \|/gm)].map(([, query]) => query);
  const found = queries.map(
    (query) => project.run(['find', '-l', '--macros', macros, query]).stdout,
  );
  expect(found).toEqual(['b.js\n', 'a.js\n', 'a.js\nb.js\n', 'a.js\nb.js\n']);
});
