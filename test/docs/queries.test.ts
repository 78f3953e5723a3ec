import { signatureOf } from '../../src/core/query/compile/declaration';
import { javascript } from '../../src/project/workspace/languages';
import { selected } from '../support/library';
import { codeSpans, firstCodeSpan, tableRows } from '../support/markdown';

describe('docs/queries.md', () => {
  test.each(tableRows('docs/queries.md', 'query', 'code', 'selects'))(
    '$query',
    ({ query, code, selects }) => {
      expect(selected(firstCodeSpan(query), firstCodeSpan(code), 'a.tsx')).toEqual(
        codeSpans(selects),
      );
    },
  );

  test('has an example of every selector and operator', () => {
    const documented = tableRows('docs/queries.md', 'form').map(({ form }) => firstCodeSpan(form));
    expect(documented.sort()).toEqual([...javascript.forms.values()].map(signatureOf).sort());
  });
});
