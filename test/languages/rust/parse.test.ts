import { find } from '../../../src';
import { selected } from '../../support/library';

const inBody = (code: string) => `fn f() { ${code} }`;

test.each([
  ['(:kind range_expression)', 'for i in 0..*n {}', '0..*n'],
  ['(:kind range_expression)', 'x = -a..-b;', '-a..-b'],
  ['(:kind range_expression)', 'm!(v[..=n]);', '..=n'],
  ['(:kind range_expression)', 'g(0..(a + b) / 2);', '0..(a + b) / 2'],
  ['(:kind break_expression)', "'l: loop { break 'l -1 }", "break 'l -1"],
  ['(:kind break_expression)', 'loop { break [a, b] }', 'break [a, b]'],
  ['(assign b)', 'a = b = c;', 'b = c'],
  ['(unary & raw)', 'g(&raw);', '&raw'],
  ['(macro try)', 'let a = try!(b);', 'try!(b)'],
])('%s in %s, which tree-sitter misreads', (query, code, wanted) => {
  expect(selected(query, inBody(code), 'a.rs')).toEqual([wanted]);
});

test.each([
  ['a < b < c;', /cannot be chained/],
  ['a as usize < b;', /does not parse/],
  ['return || a;', /only in parentheses/],
])('%s is reported', (code, reason) => {
  expect(() => find(inBody(code), 'a', { language: 'rust' })).toThrow(reason);
});
