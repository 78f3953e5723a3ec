// The page for contributors points at real files, and quotes them as they are.
import fs from 'node:fs';
import path from 'node:path';
import { readPage } from '../support/markdown';
import { root } from '../support/project';

const page = readPage('docs/architecture.md');

const QUOTATION = /^```ts from="(.*)"\n([^]*?)^```$/gm;
const PATH = /`((?:src|test|docs|scripts|__testfixtures__)\/[\w./-]+)`/g;
const PATH_IN_JAVASCRIPT = /`((?:edit|punctuation)\/[\w./-]+\.ts)`/g;

test.each([...page.matchAll(QUOTATION)].map(([, file, code]) => [file, code]))(
  'quotes %s as it is',
  (file, code) => {
    expect(readPage(file)).toContain(code);
  },
);

test('names only paths that exist', () => {
  const paths = [
    ...[...page.matchAll(PATH)].map(([, found]) => found),
    ...[...page.matchAll(PATH_IN_JAVASCRIPT)].map(
      ([, found]) => `src/languages/javascript/${found}`,
    ),
  ];
  expect(paths).toContain('src/core/edit/pipeline.ts');
  expect(paths.filter((each) => !fs.existsSync(path.join(root, each)))).toEqual([]);
});
