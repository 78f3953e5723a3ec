import { fixturePair } from '../../../../support/fixtures';
import { rewritten } from '../../../../support/library';
import { isQuiet, isRefused, warns } from '../../../../support/outcomes';
import { lines, Project } from '../../../../support/project';

const ts = { filename: 'a.ts' };

describe('imports that are still needed', () => {
  const svelte = { filename: 'a.svelte' };
  isRefused([
    [
      '(import "s")',
      '',
      '<script>import { n } from "s"; use($n);</script>',
      /the store `n`/,
      svelte,
    ],
  ]);
  warns([
    ['(import "m")', '', '/** @jsx h */ import { h } from "m"; <a />;', /JSX is compiled to it/],
    ['(import "m")', '', 'import { A } from "m";\n/** @type {A} */\nlet a;', /JSDoc type/],
  ]);
  isQuiet([
    [
      '(import "react")',
      '',
      'import React from "react";\nexport default <a />;',
      'export default <a />;',
    ],
    [
      '(id props)',
      'own',
      '<script>let props = $props();</script>',
      '<script>let own = $props();</script>',
      svelte,
    ],
  ]);

  const stays = (source: string) => ['note($a);', '', `${source}\nnote(A);`, source] as const;
  isQuiet([
    [...stays('import { A } from "m";\n/** @type {Map<string, { a: A }>} */\nlet x;')],
    [...stays('import { A } from "m";\n/** See {@link A}. */\nlet x;'), ts],
    ['note($a);', '', ...fixturePair('imports/named-only-in-comment.js')],
    [
      'note($a);',
      '',
      '<script>import { n } from "m"; note(n); $n;</script>',
      '<script>import { n } from "m"; $n;</script>',
      { filename: 'a.svelte' },
    ],
  ]);
});

test.each([
  [
    'its own options',
    { 'tsconfig.json': '{ /* note */ "compilerOptions": { "jsxFactory": "h" } }' },
  ],
  [
    'a base',
    {
      'tsconfig.json': '{ "extends": "./b.json" }',
      'b.json': '{ "compilerOptions": { "jsxFactory": "h.e" } }',
    },
  ],
  [
    'a base that is missing',
    { 'tsconfig.json': '{ "extends": "nowhere", "compilerOptions": { "jsxFactory": "h" } }' },
  ],
  [
    'a reference',
    {
      'tsconfig.json': '{ "references": [{ "path": "./b.json" }] }',
      'b.json': '{ "compilerOptions": { "jsxFactory": "h" } }',
    },
  ],
])('the JSX factory that tsconfig.json gives by %s stays imported', (_, settings) => {
  const before = lines('import { h } from "m";', 'h("hr");');
  const after = lines('import { h } from "m";', '<hr />;');
  const project = new Project({ ...settings, 'src/a.tsx': before });
  const options = { filename: project.path('src/a.tsx') };
  expect(rewritten('h("hr")', '<hr />', before, options).code).toBe(after);

  project.run(['rewrite', '-p', 'h("hr")', '-r', '<hr />', 'src', '--write']);
  expect(project.read('src/a.tsx')).toBe(after);
});
