import { FILTERS } from '../../src/core/template/filters';
import { rewritten } from '../support/library';
import { firstCodeSpan, readPage, tableRows } from '../support/markdown';

const templateIn = (cell: string) => (firstCodeSpan(cell) === "''" ? '' : firstCodeSpan(cell));

describe('docs/rewriting.md', () => {
  test.each(tableRows('docs/rewriting.md', 'query', 'after'))(
    '$query with $template',
    ({ query, template, before, after, file }) => {
      const options = file && { filename: firstCodeSpan(file) };
      expect(
        rewritten(firstCodeSpan(query), templateIn(template), firstCodeSpan(before), options),
      ).toMatchObject({
        code: firstCodeSpan(after),
        refused: [],
        warnings: [],
      });
    },
  );

  test.each(tableRows('docs/rewriting.md', 'query', 'refused because'))(
    '$query with $template is refused',
    (row) => {
      const { refused } = rewritten(
        firstCodeSpan(row.query),
        templateIn(row.template),
        firstCodeSpan(row.before),
      );
      expect(refused.map(({ message }) => message)).toEqual([
        expect.stringContaining(firstCodeSpan(row['refused because'])),
      ]);
    },
  );

  test.each(tableRows('docs/rewriting.md', 'query', 'warns because'))(
    '$query with $template warns',
    (row) => {
      const { warnings } = rewritten(
        firstCodeSpan(row.query),
        templateIn(row.template),
        firstCodeSpan(row.before),
      );
      expect(warnings.map(({ message }) => message)).toEqual([
        expect.stringContaining(firstCodeSpan(row['warns because'])),
      ]);
    },
  );

  test.each([...FILTERS.keys()])('has an example of the filter %s', (name) => {
    expect(readPage('docs/rewriting.md')).toContain(`|${name}`);
  });
});
