// Some lists go when they are empty, as `implements A` and `<T>` do. One needs a comma when it has
// one item left.
import type { Edit } from '../../../../core/text/edits';
import { extensionOf } from '../../../../core/text/paths';
import type { Range } from '../../../../core/text/range';
import { childAt, listAt, type Node } from '../../../../core/tree/nodes';
import { endBeforeSeparator } from '../../../../core/tree/separators';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isAngleBracketList } from '../../syntax/categories';
import { dialectOf } from '../../syntax/file';

/** The keys of lists that start with a keyword, which is spelled as the key is. */
const KEYWORD_LISTS: ReadonlySet<string> = new Set(['implements', 'extends', 'mixins']);

/** The cut that takes out an emptied list with its keyword or brackets. Nothing, if it may stay. */
export function emptiedListCut(owner: Node, key: string, file: SourceFile): Range | undefined {
  if (isAngleBracketList(owner)) {
    return owner;
  }
  const source = key === 'attributes' ? childAt(owner, 'source') : undefined;
  if (source) {
    return { start: source.end, end: endBeforeSeparator(owner.end, file) };
  }
  const items = listAt(owner, key);
  const [first, last] = [items[0], items.at(-1)];
  if (!KEYWORD_LISTS.has(key) || !first || !last) {
    return undefined;
  }
  const keywordStart = file.tokenEndBefore(first.start) - key.length;
  const start = file.tokenEndBefore(keywordStart);
  const hasCommentBefore = file.commentsIn({ start, end: keywordStart }).length > 0;
  return { start: hasCommentBefore ? keywordStart : start, end: last.end };
}

/**
 * The comma that an arrow's last remaining type parameter needs, as in `<T,>() => 1`, where `<T>`
 * would open a tag. TypeScript asks for it in `.mts` and `.cts` files too. `list` is in `file`, and
 * is written into `edited`.
 */
export function loneTypeParameterComma(
  list: Node,
  gone: ReadonlySet<Node>,
  file: SourceFile,
  edited: SourceFile,
): Edit[] {
  const reservesTags =
    dialectOf(edited).syntax === 'tsx' || /^[mc]ts$/.test(extensionOf(edited.path));
  if (!reservesTags || list.type !== 'TSTypeParameterDeclaration') {
    return [];
  }
  const belongsToArrow = file.parent(list)?.type === 'ArrowFunctionExpression';
  const hasTrailingComma = file.text[file.tokenEndBefore(list.end - 1) - 1] === ',';
  const [kept, alsoKept] = list.params.filter((parameter) => !gone.has(parameter));
  if (!belongsToArrow || hasTrailingComma || !kept || alsoKept || kept.constraint) {
    return [];
  }
  return [{ start: kept.end, end: kept.end, text: ',' }];
}
