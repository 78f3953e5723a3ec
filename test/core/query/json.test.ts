import { compile, find, type QueryJson, SyngError } from '../../../src';

const texts = (source: string, query: QueryJson) =>
  find(source, compile(query)).map(({ text }) => text);

test.each<[QueryJson, string, string[]]>([
  [['call', 'f', { str: '") (x' }], `f('") (x'); f(1)`, [`f('") (x')`]],
  [['str', { pattern: '^/A b', flags: 'i' }], 'f("/a b", "c")', ['"/a b"']],
  [['str', { pattern: ' a' }], 'f(" a", "a")', ['" a"']],
  [['arr', 1.5, true, null, '$$$'], '[1.5, true, null, 2]; [1.5]', ['[1.5, true, null, 2]']],
  [[':or', ['arg', '2..'], { str: 'z' }], 'f(a, b); "z"', ['b', '"z"']],
])('takes %j as a query', (query, source, expected) => {
  expect(texts(source, query)).toEqual(expected);
});

test.each<[unknown, RegExp]>([
  [['call', 'a) (b'], /^query\[1\]: .* is not one word/],
  [['call', ['id', { text: 'a' }]], /^query\[1\]\[1\]: expected/],
  [['id', { pattern: '(' }], /Invalid regular expression/],
  [['num', NaN], /expected/],
  [['cal'], /Did you mean call/],
  [undefined, /expected/],
])('refuses %j as a query', (query, message) => {
  expect(() => compile(query as QueryJson)).toThrow(SyngError);
  expect(() => compile(query as QueryJson)).toThrow(message);
});
