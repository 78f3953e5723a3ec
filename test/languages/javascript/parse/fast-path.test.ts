// When oxc fails to load, or arena.ts no longer fits it, Babel takes over. Every result stays
// right, so only these tests notice that it has become slow.
import { isSkipped } from '../../../../src/core/tree/skim';
import { parseSource } from '../../../../src/languages/javascript/parse/parse';
import { dialectOf } from '../../../../src/languages/javascript/syntax/file';
import { Project } from '../../../support/project';

const SOURCE = 'one(1); /* é */ two(1, 2, 3); class A { three() {} four() {} }';
const skippedIn = (nodes: readonly { start: number; end: number }[]) => nodes.map(isSkipped);

describe.each(['a.js', 'a.jsx', 'a.mjs', 'a.cjs', 'a.ts', 'a.tsx'])('%s', (path) => {
  test('is read by oxc', () => {
    const file = parseSource(path, SOURCE);
    expect(dialectOf(file).parser).toBe('oxc');
    expect(file.comments).toMatchObject([{ value: ' é ' }]);
  });

  test('is skimmed round a word', () => {
    const { body } = parseSource(path, SOURCE, 'oxc', {
      offsets: [SOURCE.indexOf('four')],
    }).program;
    expect(skippedIn(body)).toEqual([true, true, false]);
    expect(body[2].type === 'ClassDeclaration' && skippedIn(body[2].body.body)).toEqual([
      true,
      false,
    ]);
  });

  test('is skimmed round the calls with many arguments', () => {
    const { body } = parseSource(path, SOURCE, 'oxc', {
      offsets: undefined,
      leastArguments: 3,
    }).program;
    expect(skippedIn(body)).toEqual([true, false, true]);
  });
});

test('the built command rewrites without Babel, and without requiring an ES module', () => {
  const project = new Project({
    'a.js': SOURCE,
    'b.ts': SOURCE,
    'no-babel.cjs': `
      const Module = require('node:module');
      const load = Module._load;
      Module._load = (name, ...rest) => {
        if (name === '@babel/parser') throw new Error('Babel was loaded');
        return load(name, ...rest);
      };`,
  });
  const env = {
    NODE_OPTIONS: `--no-experimental-require-module --require "${project.path('no-babel.cjs')}"`,
  };
  const rewrite = (...flags: string[]) =>
    project.spawn(['rewrite', 'two', '-r', 'five', ...flags], { env });
  expect(rewrite()).toMatchObject({ code: 0, stderr: expect.stringContaining('2 changes') });
  expect(rewrite('--parser', 'babel').stderr).toContain('Babel was loaded');
});
