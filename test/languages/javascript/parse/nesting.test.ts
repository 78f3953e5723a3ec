import { mayNestTooDeeply } from '../../../../src/languages/javascript/parse/nesting';

const MANY = 50_000;

test.each([
  ['brackets', '['.repeat(MANY)],
  ['brackets with commas and strings between', '[")",/*]*/'.repeat(MANY)],
  ['elements', '<a>\n'.repeat(MANY)],
  ['arrows', 'a =>\n'.repeat(MANY)],
  ['a chain of else', 'if (a) b; else '.repeat(MANY)],
  ['template literals', '`${'.repeat(MANY)],
])('%s are kept from the fast parser', (_, text) => {
  expect(mayNestTooDeeply(text)).toBe(true);
});

test.each([
  ['statements', 'f(a, [b]);\n'.repeat(MANY)],
  ['declarations with no semicolons', 'export const a = f(b)\n'.repeat(MANY)],
  ['data', `x = [${'{ a: "(" },'.repeat(MANY)}]`],
])('many %s are not', (_, text) => {
  expect(mayNestTooDeeply(text)).toBe(false);
});
