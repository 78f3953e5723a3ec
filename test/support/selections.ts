import { find } from '../../src';
import { asQuery } from './library';

type Row = [query: string, source: string, wanted: string[], filename?: string];

/** Makes a test of each row: under both parsers, the query selects just the wanted texts. */
export function selects(rows: Row[]) {
  const cases = rows.map(
    ([query, source, wanted, filename = 'a.js']) => [query, source, wanted, filename] as const,
  );
  test.each(cases)('%s on %j', (query, source, wanted, filename) => {
    for (const parser of ['oxc', 'babel'] as const) {
      const matches = find(source, asQuery(query), { filename, parser });
      expect(matches.map(({ text }) => text)).toEqual(wanted);
    }
  });
}
