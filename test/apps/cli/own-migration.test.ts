import { lines, Project } from '../../support/project';

// It hands every call the number of calls in all files, which no rule could know.
const COUNTING = `
import { compile, type Migration } from 'syngmod';

const calls = compile('(call ping)');

export const migration: Migration<number, number, null> = {
  summary: 'Count the pings',
  options: { name: { value: 'NAME', describe: 'the new function' } },
  obstacleAdvice: '',
  survey(script) {
    const count = script.find(calls).length;
    return { facts: count, hasWork: count > 0, obstacles: [] };
  },
  plan: (counts) => counts.reduce((sum, count) => sum + count, 0),
  convert(script, total) {
    const nodes = script.find(calls).map(({ node }) => node);
    const replacements = nodes.map((node) => ({ node, template: 'pong(' + total + ')', captures: {} }));
    const { edits, warnings } = script.rewrite(calls, replacements);
    return { edits, converted: nodes, left: [], warnings, needs: null };
  },
  generate: () => [],
};
`;

function run(migration: string, ...flags: string[]) {
  const project = new Project({
    'count.ts': migration,
    'src/a.js': lines('ping();'),
    'src/b.js': lines('ping(); ping();'),
  });
  const result = project.spawn(['run', './count.ts', 'src', '--write', ...flags]);
  return { ...result, texts: [project.read('src/a.js'), project.read('src/b.js')] };
}

test("a user's migration sees every file first, and imports syngmod without installing it", () => {
  expect(run(COUNTING)).toMatchObject({
    code: 0,
    texts: [lines('pong(3);'), lines('pong(3); pong(3);')],
  });
});

test('what a migration has no use for may be left out', () => {
  const bare = COUNTING.replace(', obstacles: []', '')
    .replace(', left: [], warnings, needs: null', '')
    .replace('() => []', '() => {}');
  expect(run(bare)).toMatchObject({
    code: 0,
    texts: [lines('pong(3);'), lines('pong(3); pong(3);')],
  });
});

test.each([
  [
    'a missing step',
    COUNTING.replace('generate: () => [],', ''),
    [],
    /count\.ts[^]*none for generate/,
  ],
  [
    'an error while it loads',
    `throw new Error("no luck");\n${COUNTING}`,
    [],
    /count\.ts[^]*no luck/,
  ],
  [
    'an error in its plan',
    COUNTING.replace('plan: (counts) =>', 'plan: (counts) => JSON.parse("{") ||'),
    [],
    /plan failed in \.\/count\.ts:14: .*JSON/,
  ],
  [
    'an error in its survey',
    COUNTING.replace('script.find(calls).length', 'script.fnid(calls)'),
    [],
    /a\.js: error: survey failed in \.\/count\.ts:11: .*fnid/,
  ],
  [
    'an async step',
    COUNTING.replace('plan: (counts)', 'plan: async (counts)'),
    [],
    /plan in \.\/count\.ts gave a promise/,
  ],
  ['an unknown option', COUNTING, ['--option', 'nmae=x'], /nmae[^]*name/],
])('%s is reported, and nothing is written', (_, migration, flags, message) => {
  expect(run(migration, ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
    texts: [lines('ping();'), lines('ping(); ping();')],
  });
});
