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
  ['(call f (:not (:add "1")))', /:add cannot stand under :not/],
  ['(:after (call f (:add "1")) c)', /:add cannot stand under the anchor of :after/],
  [
    '(:and (str) (:add "1"))',
    /^query:1:14: there is no list here[^]*as in \(call f \(:add "1"\)\)/,
  ],
  ['(call f (:add ""))', /there is nothing to add/],
  ['(call f (:add "1" middle))', /the end is first or last/],
  ['(call f (:replace (:add "1")))', /:add selects no item to capture or replace/],
  ['(:and (fun) (:add asinc))', /Did you mean async\?/],
  ['(:and (fun) (:add async first))', /a modifier has one place/],
  ['(:and (call) (:add async))', /nothing that is selected here can be async/],
  ['(:add async)', /as in \(:and \(fun\) \(:add async\)\)/],
  ['(:all xs (num))', /^query:1:2: [^]*as in/],
  ['(:field kye a)', /^query:1:9: no node has a field kye\. Did you mean key\?/],
  ['(:and (var) (:not (is written)))', /Write \(:used \(is written\)\)/],
  ['(:field (id) a)', /a field's name comes first/],
  ['(:field static (:replace _ "true"))', /the field static, which is no node/],
  ['(:code "any" tpye)', /Did you mean type\?/],
  ['(:table icons Bin "Trash") (:in icon)', /unknown table icon\. Did you mean icons\?/],
  ['(:table t a "1" b) (:in t)', /the key b needs a "string" after it/],
  ['(:table t a "1" "a" "2") (:in t)', /has the key a already/],
  ['(:table t 1 "a") (:in t)', /a key is a name or a "string"/],
  ['(:and (import+ "kit" a) (:becomes "kit" "b"))', /:becomes is a clause of a rule/],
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
