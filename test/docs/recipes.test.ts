import { codeBlocks, readPage } from '../support/markdown';
import { Project } from '../support/project';

const PAGE = 'docs/recipes.md';

const titles = readPage(PAGE).match(/(?<=^## ).*/gm) ?? [];
const blocks = codeBlocks(PAGE);
const recipes = titles.map((title, index) => {
  const [before, rule, after] = blocks.slice(3 * index);
  return { title, before, rule, after };
});

test('there are twenty recipes, each with three blocks', () => {
  expect([titles.length, blocks.length]).toEqual([20, 60]);
});

test.each(recipes)('$title', ({ before, rule, after }) => {
  const file = `a.${before.language}`;
  const project = new Project({ [file]: before.text, 'rules.syng': rule.text });
  const { code, stderr } = project.run(['run', 'rules.syng', file, '--write']);

  expect([code, project.read(file)]).toEqual([0, after.text]);
  expect(after.text).not.toBe(before.text);
  expect(stderr.includes('warning')).toBe(rule.text.includes('(:warning'));
});
