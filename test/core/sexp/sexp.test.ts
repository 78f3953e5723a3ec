import fc from 'fast-check';
import { parse, parseAll, print, SyngError, type Datum } from '../../../src/core/sexp';

const SEEDED = { seed: 9, numRuns: 1500 };
const withoutSpans = (value: unknown): unknown =>
  typeof value !== 'object' || value === null
    ? value
    : Object.fromEntries(
        Object.entries(value).flatMap(([key, inner]) =>
          key === 'span' ? [] : [[key, withoutSpans(inner)]],
        ),
      );

const name = fc.stringMatching(/^[a-zA-Z$@<>=*!?+_é][\w$@<>=*!?+#:./'-]{0,6}$/);
const { datum } = fc.letrec<{ datum: Datum; items: Datum[] }>((tie) => ({
  items: fc.array(tie('datum'), { minLength: 1, maxLength: 4 }),
  datum: fc.oneof(
    { maxDepth: 4 },
    fc.record({ kind: fc.constantFrom('symbol', 'keyword'), name }),
    fc.record({ kind: fc.constant('string'), value: fc.string({ unit: 'binary' }) }),
    fc.record({
      kind: fc.constant('integer'),
      value: fc.oneof(fc.maxSafeInteger(), fc.bigInt(2n ** 53n, 2n ** 90n)),
    }),
    fc.record({
      kind: fc.constant('float'),
      value: fc.double({ noNaN: true, noDefaultInfinity: true }),
    }),
    fc.record({ kind: fc.constant('boolean'), value: fc.boolean() }),
    fc.constant({ kind: 'nil' }),
    fc.record({
      kind: fc.constant('pattern'),
      source: fc.constantFrom('^a b', '[/;"]', '\\/(x)'),
      flags: fc.constantFrom('', 'iu'),
    }),
    fc.record({
      kind: fc.constant('range'),
      from: fc.integer(),
      to: fc.option(fc.integer(), { nil: undefined }),
    }),
    fc.record({ kind: fc.constant('backref'), index: fc.integer({ min: 1, max: 9 }) }),
    fc.record({
      kind: fc.constantFrom('list', 'vector'),
      items: fc.oneof(fc.constant([]), tie('items')),
    }),
    fc.record({ kind: fc.constant('pair'), items: tie('items'), tail: tie('datum') }),
    fc.record({
      kind: fc.constantFrom('quote', 'quasiquote', 'unquote', 'unquote-splicing'),
      value: tie('datum'),
    }),
  ) as fc.Arbitrary<Datum>,
}));

test('printing and reading gives the same value', () => {
  fc.assert(
    fc.property(datum, (value) =>
      expect(withoutSpans(parse(print(value)))).toEqual(withoutSpans(value)),
    ),
    SEEDED,
  );
});

test('any text gives values that print and read back, or an error with its place', () => {
  const piece = fc.constantFrom(...'()"\\;/.#\'`,@:-[] \n1e0xa', '#(', '#t', '..', '\\u', '\ud800');
  const text = fc.oneof(fc.string({ unit: piece, maxLength: 14 }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (input) => {
      let values;
      try {
        values = [...parseAll(input)];
      } catch (error) {
        expect(error).toBeInstanceOf(SyngError);
        expect(error).toMatchObject({ line: expect.any(Number), column: expect.any(Number) });
        return;
      }
      for (const value of values) {
        expect(withoutSpans(parse(print(value)))).toEqual(withoutSpans(value));
      }
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});

test('a stream gives the values before an error, each with its span', () => {
  const stream = parseAll('(a) b\n (c');
  expect([stream.next().value?.span, stream.next().value?.span]).toEqual([
    { start: 0, end: 3 },
    { start: 4, end: 5 },
  ]);
  expect(() => stream.next()).toThrow(/^input:2:2: /);
});

test.each([
  ['deep nesting', () => parse('('.repeat(100_000))],
  ['a text that is no string', () => parse(undefined as never)],
  ['a symbol with a space', () => print({ kind: 'symbol', name: 'a b' })],
  ['an unknown kind', () => print({ kind: 'thing' } as never)],
])('refuses %s', (_name, action) => {
  expect(action).toThrow(SyngError);
});
