import { withLineEndsOf } from '../../../src/apps/jscodeshift/line-ends';

test.each([
  ['a\nb\n', 'a\r\nb\n', 'a\r\nb\n'],
  ['a\r\nb\r\n', 'a\nx\r\nb\n', 'a\r\nx\r\nb\r\n'],
  ['a\rb', 'a\nb\n', 'a\rb\r'],
  ['a\r\nb\nc\r\nd\n', 'a\nb\nc\nd\n', 'a\r\nb\nc\r\nd\n'],
  ['a\r\nb\nc\r\nd\r\n', 'new\na\nB\nB\nc\nd\n', 'new\r\na\r\nB\nB\nc\r\nd\r\n'],
  ['a\r\nb\nc\r\n', 'b\nc\n', 'b\nc\r\n'],
  ['`a\u2028b`;\nf();\n', '`a\nb`;\ng();\n', '`a\u2028b`;\ng();\n'],
])('%j that became %j', (before, after, kept) => {
  expect(withLineEndsOf(before, after)).toBe(kept);
});
