import { bySourceOrder, firstIndex, type Range } from '../../text/range';
import { listAt, type Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Change } from '../plan/model';
import type { EditSyntax } from '../syntax';
import type { RulesForVerifying } from './rules';

/**
 * The ranges of the file that are left when the list items far from these changes are taken out. It
 * parses as the file does, and quickly, so thousands of changes can each be tried alone.
 */
export function excerptFor(
  { syntax, verify }: RulesForVerifying,
  changes: readonly Change[],
  file: SourceFile,
): Range[] {
  const span = spanOf(changes);
  const omitted: Range[] = [];
  for (let node: Node | undefined = file.innermost(span); node; node = file.parent(node)) {
    for (const key of file.shape.childKeys(node)) {
      if (verify.mayShortenList(node, key)) {
        omitted.push(...farFrom(syntax, span, listAt(node, key), file));
      }
    }
  }
  const kept: Range[] = [];
  let start = 0;
  for (const gap of omitted.filter((range) => range.end > range.start).sort(bySourceOrder)) {
    kept.push({ start, end: gap.start });
    start = gap.end;
  }
  kept.push({ start, end: file.text.length });
  return kept;
}

function spanOf(changes: readonly Change[]): Range {
  let start = Infinity;
  let end = 0;
  for (const target of changes.flatMap(({ targets }) => targets)) {
    start = Math.min(start, target.start);
    end = Math.max(end, target.end);
  }
  return { start, end };
}

/** The items beyond those that touch the span and their two neighbours, with their separators. */
function farFrom(
  syntax: EditSyntax,
  span: Range,
  items: readonly (Node | null)[],
  file: SourceFile,
): Range[] {
  const extentOf = (node: Node): Range => syntax.withParentheses(node, file);
  const far: Range[] = [];

  const first = items[0];
  const previous = items[firstIndex(items, (item) => !item || item.end > span.start) - 1];
  if (first && previous && previous.end <= span.start) {
    far.push({ start: extentOf(first).start, end: extentOf(previous).start });
  }

  const next = items[firstIndex(items, (item) => item !== null && item.start >= span.end)];
  const last = items.at(-1);
  if (next && last && next.start >= span.end) {
    far.push({ start: extentOf(next).end, end: extentOf(last).end });
  }
  return far;
}
