import { FILTERS } from '../../src/core/template/filters';
import { rewritten } from '../support/library';
import { firstCodeSpan, readPage, tableRows } from '../support/markdown';

const PAGE = 'docs/rewriting.md';

/** Makes the edit that a row of a table shows. `''` stands for the empty template. */
function resultOf({ query, template, before, file }: Record<string, string>) {
  const shown = firstCodeSpan(template);
  const options = file ? { filename: firstCodeSpan(file) } : {};
  return rewritten(
    firstCodeSpan(query),
    shown === "''" ? '' : shown,
    firstCodeSpan(before),
    options,
  );
}

const remarkWith = (cell: string) => ({ message: expect.stringContaining(firstCodeSpan(cell)) });

describe.each([PAGE, 'docs/languages.md'])('%s', (page) => {
  test.each(tableRows(page, 'query', 'after'))('$query with $template', (row) => {
    expect(resultOf(row)).toMatchObject({
      code: firstCodeSpan(row.after),
      refused: [],
      warnings: [],
    });
  });

  test.each(tableRows(page, 'query', 'refused because'))(
    '$query with $template is refused',
    (row) => {
      expect(resultOf(row).refused).toMatchObject([remarkWith(row['refused because'])]);
    },
  );
});

describe(PAGE, () => {
  test.each(tableRows(PAGE, 'query', 'warns because'))('$query with $template warns', (row) => {
    expect(resultOf(row).warnings).toMatchObject([remarkWith(row['warns because'])]);
  });

  test.each([...FILTERS.keys()])('has an example of the filter %s', (name) => {
    expect(readPage(PAGE)).toContain(`|${name}`);
  });
});
