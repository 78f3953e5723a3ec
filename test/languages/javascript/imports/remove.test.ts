import { fixturePair } from '../../../support/fixtures';
import { rewritten } from '../../../support/library';

const GET = 'import { get } from "kit"';

function migrate(source: string, imports: string[] = [GET], options: object = {}) {
  return rewritten('ajax($u)', 'get($u)', source, { imports, filename: 'a.mjs', ...options });
}

test.each([
  [
    'one of several',
    'import d, { ajax, unused } from "old";\najax(d);',
    'import d, { unused } from "old";\nget(d);',
    {},
  ],
  ['the braces', 'import d, { ajax } from "old";\najax(d);', 'import d from "old";\nget(d);', {}],
  [
    'a default',
    'import ajax, { a } from "old";\najax(a);',
    'import { a } from "old";\nget(a);',
    {},
  ],
  [
    'nothing that is still used',
    'import { ajax } from "old";\najax(u);\nexport { ajax };',
    'import { ajax } from "old";\nget(u);\nexport { ajax };',
    {},
  ],
  [
    'nothing that a type uses',
    'import { ajax } from "old";\najax(u as typeof ajax);',
    'import { ajax } from "old";\nget(u as typeof ajax);',
    { filename: 'a.ts' },
  ],
  [
    'nothing that a Flow type uses',
    '// @flow\nimport { ajax } from "old";\najax(u); let v: ajax;',
    '// @flow\nimport { ajax } from "old";\nget(u); let v: ajax;',
    {},
  ],
  [
    'nothing, if asked',
    'import { ajax } from "old";\najax(u);',
    'import { ajax } from "old";\nget(u);',
    { keepImports: true },
  ],
  [
    'nothing that markup mentions',
    ...fixturePair('imports/named-in-markup.svelte'),
    { filename: 'a.svelte' },
  ],
])('removes %s', (_, before, after, options) => {
  expect(migrate(before, [], options).code).toBe(after);
});

test('keeps React in a file with JSX', () => {
  const source = 'import React from "react";\nReact.useState(<i />);';
  expect(rewritten('React.useState', 'useState', source).code).toBe(
    'import React from "react";\nuseState(<i />);',
  );
});

test.each([
  ['import ajax = require("old");\najax(u);', 'get(u);\nexport {};'],
  ['const { ajax } = require("old") as any;\najax(u);', 'get(u);'],
])('removes the import in %j', (before, after) => {
  expect(migrate(before, [], { filename: 'a.ts' }).code).toBe(after);
});
