// Tables of what becomes of an edit: it is made quietly, made with a warning, or refused.
import { rewritten } from './library';

type Edit = [query: string, template: string | undefined, source: string];

const cases = <Row extends [...Edit, ...unknown[]]>(rows: Row[]) =>
  test.each(rows.map((row) => ({ query: row[0], template: row[1], source: row[2], row })));
const TITLE = '$query with $template on $source';
const messagesOf = (remarks: readonly { message: string }[]) =>
  remarks.map(({ message }) => message);

export const isQuiet = (rows: [...Edit, result: string, options?: object][]) =>
  cases(rows)(`${TITLE} is made`, ({ row: [query, template, source, result, options] }) => {
    expect(rewritten(query, template, source, options)).toMatchObject({
      code: result,
      refused: [],
      warnings: [],
    });
  });

export const isRefused = (rows: [...Edit, reason: RegExp, options?: object][]) =>
  cases(rows)(`${TITLE} is refused`, ({ row: [query, template, source, reason, options] }) => {
    const { code, refused } = rewritten(query, template, source, options);
    expect(messagesOf(refused)).toContainEqual(expect.stringMatching(reason));
    expect(code).toBe(source);
  });

export const warns = (rows: [...Edit, warning: RegExp, options?: object][]) =>
  cases(rows)(`${TITLE} warns`, ({ row: [query, template, source, warning, options] }) => {
    const { code, refused, warnings } = rewritten(query, template, source, options);
    expect([messagesOf(refused), messagesOf(warnings)]).toEqual([
      [],
      [expect.stringMatching(warning)],
    ]);
    expect(code).not.toBe(source);

    const strict = rewritten(query, template, source, { ...options, strict: true });
    expect(messagesOf(strict.refused)).toContainEqual(expect.stringMatching(warning));
    expect(strict).toMatchObject({ code: source, warnings: [] });
  });
