// JSX shows the same text. It drops a space at the edge of a line, and shows a line break between words as a space.
import {
  type Finding,
  insertion,
  repair,
  replacement,
} from '../../../../../core/edit/verify/finding';
import { hasLineBreak } from '../../../../../core/text/lines';
import { holding, type Range } from '../../../../../core/text/range';
import type { NodeOf } from '../../../../../core/tree/nodes';
import { styleOf } from '../../../syntax/style';
import type { Comparison } from '../comparison';

type Text = NodeOf<'JSXText'>;

const WHITE_SPACE = /[ \t\r\n]+/g;

export function checkJsxText(comparison: Comparison): Finding[] {
  const oldTexts = comparison.touchedBefore().ofType('JSXText');
  const texts = oldTexts.length > 0 ? comparison.touchedAfter().ofType('JSXText') : [];
  return texts.flatMap((text) =>
    [...text.value.matchAll(WHITE_SPACE)].flatMap(({ 0: space, index }) => {
      const gap = { start: text.start + index, end: text.start + index + space.length };
      if (!hasLineBreak(space)) {
        return [];
      }
      const isAtEdge = gap.start === text.start || gap.end === text.end;
      if (!isAtEdge) {
        return gainedSpace(gap, oldTexts, comparison) ?? [];
      }
      return lostSpace(gap, oldTexts, comparison) ?? lostSpaceOfTemplate(gap, comparison) ?? [];
    }),
  );
}

/** The spaces at the start and at the end of a text that show, since no line break is among them. */
function shownEdges(text: Text): Range[] {
  const leading = /^[ \t]+(?![ \t\r\n])/.exec(text.value)?.[0].length ?? 0;
  const trailing = text.value.length - text.value.replace(/[ \t]+$/, '').length;
  const followsLineBreak = /[\r\n]/.test(text.value.charAt(text.value.length - trailing - 1));
  return [
    ...(leading > 0 ? [{ start: text.start, end: text.start + leading }] : []),
    ...(trailing > 0 && !followsLineBreak ? [{ start: text.end - trailing, end: text.end }] : []),
  ];
}

function inBraces(spaces: string, { before }: Comparison): string {
  const { quote } = styleOf(before);
  return `{${quote}${spaces}${quote}}`;
}

/** `gap` does not show. If a space in it did, that goes in braces. */
function lostSpace(
  gap: Range,
  oldTexts: readonly Text[],
  comparison: Comparison,
): Finding | undefined {
  const { before, pairing } = comparison;
  for (let at = gap.start; at < gap.end; at++) {
    const origin = pairing.oldOffsetOf(at);
    const oldText = origin === undefined ? undefined : holding(oldTexts, origin);
    const shown = oldText && shownEdges(oldText).find(({ start }) => start === origin);
    if (shown) {
      const spaces = before.slice(shown);
      const splice = replacement(
        { start: at, end: at + spaces.length },
        inBraces(spaces, comparison),
      );
      const author =
        pairing.authorOf(at) ?? pairing.dropperOf(shown.end) ?? pairing.dropperOf(shown.start - 1);
      return repair(author, shown, 'a space that JSX shows would be lost at the edge of a line.', [
        splice,
      ]);
    }
  }
  return undefined;
}

/** `gap` does not show, because captured children have brought a line break next to a space of the template. */
function lostSpaceOfTemplate(gap: Range, comparison: Comparison): Finding | undefined {
  const { after, pairing } = comparison;
  const lineBreaks = [...after.slice(gap).matchAll(/[\r\n]/g)].map(
    ({ index }) => gap.start + index,
  );
  if (lineBreaks.some((at) => pairing.oldOffsetOf(at) === undefined)) {
    return undefined;
  }
  const at = [gap.start, gap.end - 1].find(
    (edge) => after.text[edge] === ' ' && pairing.templatePassageAt(edge),
  );
  if (at === undefined) {
    return undefined;
  }
  const space = { start: at, end: at + 1 };
  const message = 'a space of the template would be lost at the edge of a line.';
  return repair(pairing.authorOf(at), comparison.oldRangeOf(space), message, [
    replacement(space, inBraces(' ', comparison)),
  ]);
}

/** `gap` shows as a space. If it joins two texts that had none between them, empty braces keep it from showing. */
function gainedSpace(
  gap: Range,
  oldTexts: readonly Text[],
  comparison: Comparison,
): Finding | undefined {
  const { pairing } = comparison;
  const last = pairing.oldOffsetOf(gap.start - 1);
  const first = pairing.oldOffsetOf(gap.end);
  if (last === undefined || first === undefined) {
    return undefined;
  }
  const left = holding(oldTexts, last);
  const right = holding(oldTexts, first);
  if (!left || !right || left === right) {
    return undefined;
  }
  const hadSpace =
    shownEdges(left).some(({ start }) => start === last + 1) ||
    shownEdges(right).some(({ end }) => end === first);
  if (hadSpace) {
    return undefined;
  }
  const author = pairing.dropperOf(left.end) ?? pairing.authorOf(gap.end);
  const subject = { start: left.end, end: left.end };
  return repair(author, subject, 'JSX would show a space where there was none.', [
    insertion(gap.start, inBraces('', comparison)),
  ]);
}
