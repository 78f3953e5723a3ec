import { withParentheses } from '../../../languages/javascript/syntax/extents';
import { childKeys } from '../../../languages/javascript/syntax/walk';
import { bySourceOrder, firstIndex, type Range } from '../../text/range';
import { listAt, type Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Change } from '../plan/model';
import { separatorOf } from '../plan/slots';

/** The file without the list items that are not near these changes, so that thousands can each be tried alone. */
export function excerptFor(changes: readonly Change[], file: SourceFile): Range[] {
  const span = changes
    .flatMap(({ targets }) => targets)
    .reduce<Range>(
      (all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }),
      {
        start: Infinity,
        end: 0,
      },
    );
  const omitted: Range[] = [];
  for (let node: Node | undefined = file.innermost(span); node; node = file.parent(node)) {
    for (const key of childKeys(node)) {
      if (separatorOf(node, key) && key !== 'params' && key !== 'specifiers') {
        omitted.push(...farFrom(span, listAt(node, key), file));
      }
    }
  }
  let start = 0;
  return [
    ...omitted.filter((range) => range.end > range.start).sort(bySourceOrder),
    { start: file.text.length, end: 0 },
  ].map((gap) => {
    const kept = { start, end: gap.start };
    start = gap.end;
    return kept;
  });
}

/** The items beyond those that touch the span and their two neighbours, with their separators. */
function farFrom(span: Range, items: readonly (Node | null)[], file: SourceFile): Range[] {
  const before = items[firstIndex(items, (item) => !item || item.end > span.start) - 1];
  const after = items[firstIndex(items, (item) => item !== null && item.start >= span.end)];
  const [first, last] = [items[0], items.at(-1)];
  const extent = (node: Node): Range => withParentheses(node, file);
  return [
    ...(first && before && before.end <= span.start
      ? [{ start: extent(first).start, end: extent(before).start }]
      : []),
    ...(after && last && after.start >= span.end
      ? [{ start: extent(after).end, end: extent(last).end }]
      : []),
  ];
}
