import { languageNamed } from '../../src/project/workspace/languages';
import { selected } from '../support/library';
import { codeSpans, firstCodeSpan, tableRows } from '../support/markdown';

describe.each([
  ['python', 'a.py'],
  ['rust', 'a.rs'],
])('docs/languages.md on %s', (language, filename) => {
  const rows = tableRows('docs/languages.md', language);

  test.each(rows)('$query', ({ query, code, selects }) => {
    expect(selected(firstCodeSpan(query), firstCodeSpan(code), filename)).toEqual(
      codeSpans(selects),
    );
  });

  test('has an example of every selector', () => {
    const selectors = [...languageNamed(language).forms.keys()].filter(
      (name) => !name.startsWith(':'),
    );
    expect(rows.map((row) => firstCodeSpan(row[language])).sort()).toEqual(selectors.sort());
  });
});
