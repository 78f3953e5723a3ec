// Lists stay well formed: an item that goes takes its separator with it, and its line if it was alone there.
import type { Separator, Slot } from '../../../core/edit/plan/slots';
import type { Edit } from '../../../core/text/edits';
import { hasLineBreak, lineStartBefore } from '../../../core/text/lines';
import { bySourceOrder, contains, holding, type Range } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { betweenBrackets, withParentheses } from '../syntax/extents';

export interface Removal {
  readonly index: number;
  readonly slot: Slot;
}

export function asRemoval({ start, end }: Range): Edit {
  return { start, end, text: '' };
}

const isSpace = (char: string | undefined): boolean => char === ' ' || char === '\t';

/** The ranges to remove from one list, in order and apart. */
export function cutsFor(
  removals: readonly Removal[],
  owner: Node,
  key: string,
  separator: Separator,
  file: SourceFile,
): Range[] {
  const ranges =
    separator === 'comma'
      ? withCommas(removals, owner, key, file)
      : removals.map(({ slot }): Cut => ({ ...rangeOf(slot), side: slot.side }));
  const cuts = merged(ranges, separator === 'child' ? undefined : file.text).map((cut) =>
    withSpace(cut, file, separator),
  );
  const inner =
    removals.length === listAt(owner, key).length &&
    separator !== 'child' &&
    separator !== 'space' &&
    betweenBrackets(owner, key, file);
  // `{ a }` becomes `{}`.
  if (
    inner &&
    !hasLineBreak(file.slice(inner)) &&
    file.commentsIn(inner).every((comment) => cuts.some((cut) => contains(cut, comment)))
  ) {
    return [inner];
  }
  return merged(cuts);
}

interface Cut extends Range {
  /** Which spaces go with it; `none` for a comma by itself. */
  readonly side?: Slot['side'] | 'none';
}

const rangeOf = ({ start, end }: Range): Range => ({ start, end });

function withCommas(
  removals: readonly Removal[],
  owner: Node,
  key: string,
  file: SourceFile,
): Cut[] {
  const items = listAt(owner, key);
  const gone = new Set(removals.map(({ index }) => index));
  const commaAfter = (item: Node): Range | undefined => {
    const at = file.tokenAfter(withParentheses(item, file).end);
    return file.text[at] === ',' && at < owner.end ? { start: at, end: at + 1 } : undefined;
  };
  let lastKept = items.length - 1;
  while (gone.has(lastKept)) {
    lastKept -= 1;
  }
  const cuts: Cut[] = [];
  for (const { index, slot } of removals) {
    const [item, before] = [items[index] ?? slot.node, items[index - 1]];
    const range = withParentheses(item, file);
    const leftComma = before && !gone.has(index - 1) ? commaAfter(before) : undefined;
    // In the comma-first style, an item shares its line with the comma before it.
    if (
      leftComma &&
      lineStartBefore(leftComma.start, file.text) !== undefined &&
      /^,[ \t]*$/.test(file.text.slice(leftComma.start, range.start))
    ) {
      cuts.push({ start: leftComma.start, end: range.end, side: 'left' });
      continue;
    }
    const takesLeft = slot.side === 'left' && leftComma !== undefined && index < lastKept;
    const comma = takesLeft ? leftComma : commaAfter(item);
    const side = takesLeft || (index > lastKept && lastKept >= 0) ? 'left' : 'right';
    const isJoined =
      comma !== undefined && !takesLeft && /^[ \t]*$/.test(file.text.slice(range.end, comma.start));
    cuts.push({ start: range.start, end: isJoined ? comma.end : range.end, side });
    if (comma && !isJoined) {
      cuts.push({ ...comma, side: 'none' });
    }
  }
  const [survivor, last] = [items[lastKept], items.at(-1)];
  // The new last item loses its comma, unless the list had a trailing one.
  const spare = survivor && last && survivor !== last && !commaAfter(last) && commaAfter(survivor);
  return spare ? [...cuts, { ...spare, side: 'none' }] : cuts;
}

/** Joins ranges that touch or, given the text, that have only spaces between them. */
function merged(cuts: readonly Cut[], text?: string): Cut[] {
  const joined: Cut[] = [];
  for (const cut of [...cuts].sort(bySourceOrder)) {
    const last = joined.at(-1);
    let reach = last?.end ?? 0;
    while (text !== undefined && isSpace(text[reach])) {
      reach += 1;
    }
    const isApart =
      !last ||
      cut.start > reach ||
      (text !== undefined && (last.side === 'none' || cut.side === 'none'));
    if (isApart) {
      joined.push(cut);
    } else {
      joined[joined.length - 1] = { ...last, end: Math.max(last.end, cut.end) };
    }
  }
  return joined;
}

/** The whole line, with a comment that ends it, or else the spaces on one side. */
export function withSpace(cut: Cut, file: SourceFile, separator?: Separator): Range {
  const { text } = file;
  const isChild = separator === 'child';
  let [start, end] = [cut.start, cut.end];
  while (isSpace(text[start - 1])) {
    start -= 1;
  }
  while (isSpace(text[end])) {
    end += 1;
  }
  const lineStart = lineStartBefore(cut.start, text);
  let lineEnd = end;
  for (
    let comment;
    separator && (comment = holding(file.comments, lineEnd)) && !hasLineBreak(comment.value);
  ) {
    for (lineEnd = comment.end; isSpace(text[lineEnd]);) {
      lineEnd += 1;
    }
  }
  const ending = /^(?:\r\n?|\n|$)/.exec(text.slice(lineEnd, lineEnd + 2))?.[0];
  if (lineStart !== undefined && ending !== undefined && cut.side !== 'none') {
    if (ending !== '') {
      return { start: lineStart, end: lineEnd + ending.length };
    }
    // A file with no last newline still has none.
    return {
      start:
        lineStart -
        (/\r?\n$|\r$|$/.exec(text.slice(Math.max(0, lineStart - 2), lineStart))?.[0].length ?? 0),
      end: lineEnd,
    };
  }
  if (isChild || cut.side === 'none') {
    return rangeOf(cut);
  }
  const endsLine = /^[\r\n]?$/.test(text.charAt(end));
  const takesLeft =
    lineStart === undefined &&
    (endsLine || cut.side === 'left' || (end === cut.end && /[)\]}>/;]/.test(text.charAt(end))));
  return takesLeft ? { start, end: cut.end } : { start: cut.start, end };
}
