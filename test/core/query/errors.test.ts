import { compile, SyngError } from '../../../src';

test.each([
  ['(call save', /^query:1:1: this \( is never closed/],
  ['(cal f)', /^query:1:2: unknown selector cal\. Did you mean call\?\n {2}\(cal f\)\n {3}\^\^\^$/],
  ['(:insde a b)', /unknown operator :insde\. Did you mean :inside\?/],
  ['(:kind CallExpresion)', /Did you mean CallExpression\?/],
  ['(is asinc)', /Did you mean async\?/],
  ['(mem a b c)', /query:1:10: too many operands: this is \(mem property object\)/],
  ['(bin)', /an operand is missing: this is \(bin operator left right\)/],
  ['(arg foo)', /a position comes first/],
  ['(arg 0)', /count from 1/],
  ['(call f (prop a))', /Write \(arg …\)/],
  ['(call console.log)', /Write \(mem log console\)/],
  ['(mem $$$a)', /a run stands only among the items of a list/],
  ["(str 'a')", /double quotes/],
  ['(id /(/)', /Invalid regular expression/],
  ['(:code "f(")', /the snippet does not parse: it ends too early/],
  ['(:not (:replace a "b"))', /:replace cannot stand under :not/],
  ['(var _ _ (:replace (is var) "let"))', /:replace cannot change a kind/],
  ['(:ref (:replace a "b"))', /:replace cannot stand under :ref/],
  ['(:after (:replace a "b") c)', /cannot stand under the anchor of :after/],
  ['', /there is no query/],
  ['a b', /query:1:3: this is a second query/],
  ['(:def header (call f)) heder!', /unknown macro heder!\. Did you mean header!\?/],
  ['(:def m (id \\1)) (m! a b)', /too many arguments: this macro is \(m! \\1\)/],
  ['(:def m a) (:def m b) m!', /already defined, at query:1:1/],
  ['(:def m (id \\1)) (m a)', /Write m!/],
  ['(:def a (call b!)) (:def b (call a!)) x', /a! → b! → a!/],
  ['(:use "nowhere.syng") x', /query:1:7: nowhere\.syng cannot be read/],
  [`(:def two (:or \\1 \\1)) ${'(two! '.repeat(40)}x${')'.repeat(40)}`, /100,000/],
  [
    `${Array.from({ length: 40 }, (_, i) => `(:def m${i} (:or m${i + 1}! m${i + 1}!))`).join('')} (:def m40 x) m0!`,
    /100,000/,
  ],
  [`${'(:not '.repeat(501)}x${')'.repeat(501)}`, /500/],
  [`(:def deep ${'(:not '.repeat(300)}\\1${')'.repeat(300)}) (deep! (deep! x))`, /500/],
])('%.60s', (query, message) => {
  expect(() => compile(query)).toThrow(SyngError);
  expect(() => compile(query)).toThrow(message);
});

test('a query at the limit of nesting compiles', () => {
  expect(compile(`${'(:not '.repeat(499)}(id x)${')'.repeat(499)}`).names.size).toBe(0);
});
