// The bundled migrations that are written as rules.
import fs from 'node:fs';
import path from 'node:path';
import { fixturePair } from '../support/fixtures';
import { Project, root } from '../support/project';

const TRANSFORMS = path.join(root, 'transforms');
const ruleFiles = fs.readdirSync(TRANSFORMS).filter((name) => name.endsWith('.syng'));

test.each(ruleFiles)('the tests in %s pass', (file) => {
  const { code, stdout, stderr } = new Project().run(['test', path.join(TRANSFORMS, file)]);
  expect([code, stdout + stderr]).toEqual([0, expect.stringMatching(/^\d+ passed, 0 failed/)]);
});

describe.each([
  ['node-deprecations', 'values.js', []],
  ['node-deprecations', 'files.mjs', ['files.mjs:9:52']],
  ['react-19', 'root.jsx', []],
  ['react-19', 'components.tsx', ['components.tsx:12:12']],
  ['jest-to-vitest', 'mocks.ts', ['mocks.ts:22:21']],
  ['jest-to-vitest', 'imported.js', []],
])('%s on %s', (name, file, placesLeft) => {
  const [input, output] = fixturePair(`${name}/${file}`);

  test('converts what it can, and lists the rest', () => {
    const project = new Project({ [file]: input });
    const { code, stderr } = project.run(['run', name, '--write']);
    expect([code, project.read(file)]).toEqual([0, output]);
    expect(stderr.match(/^\S+(?=: (left|warning): )/gm) ?? []).toEqual(placesLeft);
  });

  test('changes nothing when it is run again', () => {
    expect(new Project({ [file]: output }).run(['run', name]).stdout).toBe('');
  });
});

test('a comment beside the container of a render is kept', () => {
  const project = new Project({
    'a.jsx': "import { render } from 'react-dom';\nrender(\n  <A />,\n  node // mounted late\n);\n",
  });
  project.run(['run', 'react-19', '--write']);
  expect(project.read('a.jsx')).toMatch(/^createRoot\(node \/\/ mounted late$/m);
});

test.each([
  ['jest-to-vitest', "jest.mock('./a').mock('./b');", /left: jest\.mock/],
  ['jest-to-vitest', "jest.resetModules().dontMock('./a');", /left: jest\.resetModules/],
  [
    'jest-to-vitest',
    "import a, { b } from './a'; jest.mock('./a', () => jest.fn());",
    /left: .*by name/,
  ],
  ['node-deprecations', "require('util').debug(a, b);", /left: util\.debug/],
  ['react-19', "<p ref={on ? 'a' : null} />;", /left: String refs/],
  [
    'react-19',
    "import { render } from 'react-dom'; render(a, get()); render(b, get());",
    /warning: .*second root/,
  ],
])('%s reports %s', (name, source, report) => {
  expect(new Project({ 'a.jsx': source }).run(['run', name]).stderr).toMatch(report);
});

test.each([
  ['jest-to-vitest', 'install(afterEach);', /import { afterEach }/],
  ['jest-to-vitest', 'beforeEach(() => jest.fn())\n', /=> { vi\.fn\(\) }/],
  [
    'node-deprecations',
    "() => { const Buffer = f(); Buffer.a; };\nrequire('util').isBuffer(a);",
    /^Buffer\.isBuffer/m,
  ],
])('%s converts %j', (name, source, result) => {
  const project = new Project({ 'a.js': source });
  const { code } = project.run(['run', name, '--write']);
  expect([code, project.read('a.js')]).toEqual([0, expect.stringMatching(result)]);
});

test('in JSON, a place that is left is among the warnings', () => {
  const project = new Project({ 'a.js': 'new Buffer(input);\n' });
  const { files } = JSON.parse(
    project.run(['run', 'node-deprecations', '--format', 'json']).stdout,
  );
  expect(files).toMatchObject([
    { edits: [], warnings: [{ message: expect.stringMatching(/^left: /) }] },
  ]);
});

test('run with no name lists each of them', () => {
  const { code, stdout } = new Project().run(['run']);
  const names = ['ajax-to-fetch', ...ruleFiles.map((file) => path.parse(file).name)];
  expect([code, stdout.match(/^\S+/gm)]).toEqual([0, names.sort()]);
});
