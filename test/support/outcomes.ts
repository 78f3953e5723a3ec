// Each function makes a test of each row of a table, which says what becomes of an edit.
import type { RewriteOptions } from '../../src';
import { rewritten } from './library';

type Row<Expected> = [
  query: string,
  template: string | undefined,
  source: string,
  expected: Expected,
  options?: RewriteOptions,
];

const TITLE = '$query with $template on $source';

function testEach<Expected>(rows: Row<Expected>[]) {
  const cases = rows.map(([query, template, source, expected, options]) => {
    return { query, template, source, expected, options };
  });
  return test.each(cases);
}

function messagesOf(remarks: readonly { message: string }[]) {
  return remarks.map(({ message }) => message);
}

/** The edit gives the expected code, with or without warnings. */
export function isMade(rows: Row<string>[]) {
  testEach(rows)(TITLE, ({ query, template, source, expected, options }) => {
    const result = rewritten(query, template, source, options);
    expect(result).toMatchObject({ code: expected, refused: [] });
  });
}

/** The edit gives the expected code, and no warning. */
export function isQuiet(rows: Row<string>[]) {
  testEach(rows)(`${TITLE} is made`, ({ query, template, source, expected, options }) => {
    const result = rewritten(query, template, source, options);
    expect(result).toMatchObject({ code: expected, refused: [], warnings: [] });
  });
}

/** The edit is refused for the expected reason, and the source is left as it was. */
export function isRefused(rows: Row<RegExp>[]) {
  testEach(rows)(`${TITLE} is refused`, ({ query, template, source, expected, options }) => {
    const { code, refused } = rewritten(query, template, source, options);
    expect(messagesOf(refused)).toContainEqual(expect.stringMatching(expected));
    expect(code).toBe(source);
  });
}

/** The edit is made with the expected warning alone, and `strict` turns that into a refusal. */
export function warns(rows: Row<RegExp>[]) {
  testEach(rows)(`${TITLE} warns`, ({ query, template, source, expected, options }) => {
    const { code, refused, warnings } = rewritten(query, template, source, options);
    expect(messagesOf(refused)).toEqual([]);
    expect(messagesOf(warnings)).toEqual([expect.stringMatching(expected)]);
    expect(code).not.toBe(source);

    const strict = rewritten(query, template, source, { ...options, strict: true });
    expect(messagesOf(strict.refused)).toContainEqual(expect.stringMatching(expected));
    expect(strict).toMatchObject({ code: source, warnings: [] });
  });
}
