// A template that is only a `lookup` is read as if the table's value stood there.
import type { Outline } from '../../../../core/template/outline';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { scopesOf } from '../../scopes/scopes';
import { standardGlobals } from '../../scopes/standard-globals';
import { isSpelledAsName } from '../../syntax/categories';
import { isString } from '../../syntax/kinds';

/** Nothing, for any other template. */
export function codeFromTable({ code, holes }: Outline): string | undefined {
  const [hole] = holes;
  const isWholeTemplate = hole?.start === 0 && hole.end === code.length;
  const value = isWholeTemplate ? hole.value : undefined;
  return value?.kind === 'text' && value.isFromTable && !value.isRaw ? value.text : undefined;
}

const VALUE_WORDS: readonly string[] = ['true', 'false', 'null', 'undefined', 'this'];

/** With the row `"user_id" "userId"`, its author may expect a string to stay one. */
export function unquotedWarning(
  code: string,
  replaced: Node,
  imported: ReadonlySet<string>,
  file: SourceFile,
): string | undefined {
  const isKnown = (): boolean =>
    VALUE_WORDS.includes(code) ||
    imported.has(code) ||
    standardGlobals().has(code) ||
    scopesOf(file).lookUp(code, replaced) !== undefined;
  const isValue = isString(replaced) && file.seatOf(replaced)?.key !== 'key';
  return isValue && isSpelledAsName(code) && !isKnown()
    ? `this string becomes the variable \`${code}\`, which is not declared. For a string, put the hole in quotes.`
    : undefined;
}
