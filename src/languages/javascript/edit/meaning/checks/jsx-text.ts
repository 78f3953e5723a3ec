// JSX shows the same text. It drops a space at the edge of a line, and shows a line break between
// words as a space.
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
  if (oldTexts.length === 0) {
    return [];
  }
  const texts = comparison.touchedAfter().ofType('JSXText');
  return texts.flatMap((text) =>
    foldsIn(text).flatMap((fold) => findingFor(fold, text, oldTexts, comparison) ?? []),
  );
}

/** A fold is a run of white space with a line break in it. */
function foldsIn({ value, start }: Text): Range[] {
  const runs = [...value.matchAll(WHITE_SPACE)].filter(([run]) => hasLineBreak(run));
  return runs.map(({ 0: run, index }) => ({
    start: start + index,
    end: start + index + run.length,
  }));
}

function findingFor(
  fold: Range,
  text: Text,
  oldTexts: readonly Text[],
  comparison: Comparison,
): Finding | undefined {
  const isAtEdge = fold.start === text.start || fold.end === text.end;
  if (!isAtEdge) {
    return gainedSpace(fold, oldTexts, comparison);
  }
  return lostSpace(fold, oldTexts, comparison) ?? lostSpaceOfTemplate(fold, comparison);
}

/**
 * The spaces at the start and at the end of a text that show, since no line break is among them.
 */
function shownEdges(text: Text): Range[] {
  const leading = /^[ \t]+(?![ \t\r\n])/.exec(text.value)?.[0].length ?? 0;
  const trailing = text.value.length - text.value.replace(/[ \t]+$/, '').length;
  const followsLineBreak = /[\r\n]/.test(text.value.charAt(text.value.length - trailing - 1));
  const edges: Range[] = [];
  if (leading > 0) {
    edges.push({ start: text.start, end: text.start + leading });
  }
  if (trailing > 0 && !followsLineBreak) {
    edges.push({ start: text.end - trailing, end: text.end });
  }
  return edges;
}

function inBraces(spaces: string, { before }: Comparison): string {
  const { quote } = styleOf(before);
  return `{${quote}${spaces}${quote}}`;
}

/** `fold` does not show. If a space in it did, that goes in braces. */
function lostSpace(
  fold: Range,
  oldTexts: readonly Text[],
  comparison: Comparison,
): Finding | undefined {
  const { before, pairing } = comparison;
  for (let at = fold.start; at < fold.end; at++) {
    const oldOffset = pairing.oldOffsetOf(at);
    const oldText = oldOffset === undefined ? undefined : holding(oldTexts, oldOffset);
    const shown = oldText && shownEdges(oldText).find(({ start }) => start === oldOffset);
    if (shown) {
      const spaces = before.slice(shown);
      const copy = { start: at, end: at + spaces.length };
      const author =
        pairing.authorOf(at) ?? pairing.dropperOf(shown.end) ?? pairing.dropperOf(shown.start - 1);
      const message = 'a space that JSX shows would be lost at the edge of a line.';
      return repair(author, shown, message, [replacement(copy, inBraces(spaces, comparison))]);
    }
  }
  return undefined;
}

/**
 * `fold` does not show, because captured children have brought a line break next to a space of the
 * template.
 */
function lostSpaceOfTemplate(fold: Range, comparison: Comparison): Finding | undefined {
  const { after, pairing } = comparison;
  const lineBreaks = [...after.slice(fold).matchAll(/[\r\n]/g)].map(
    ({ index }) => fold.start + index,
  );
  if (lineBreaks.some((at) => pairing.oldOffsetOf(at) === undefined)) {
    return undefined;
  }
  const at = [fold.start, fold.end - 1].find(
    (edge) => after.text[edge] === ' ' && pairing.templatePassageAt(edge),
  );
  if (at === undefined) {
    return undefined;
  }
  const space = { start: at, end: at + 1 };
  const message = 'a space of the template would be lost at the edge of a line.';
  const splice = replacement(space, inBraces(' ', comparison));
  return repair(pairing.authorOf(at), comparison.oldRangeOf(space), message, [splice]);
}

/**
 * `fold` shows as a space. If it joins two texts that had none between them, empty braces keep it
 * from showing.
 */
function gainedSpace(
  fold: Range,
  oldTexts: readonly Text[],
  comparison: Comparison,
): Finding | undefined {
  const { pairing } = comparison;
  const last = pairing.oldOffsetOf(fold.start - 1);
  const first = pairing.oldOffsetOf(fold.end);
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
  const author = pairing.dropperOf(left.end) ?? pairing.authorOf(fold.end);
  const subject = { start: left.end, end: left.end };
  const splice = insertion(fold.start, inBraces('', comparison));
  return repair(author, subject, 'JSX would show a space where there was none.', [splice]);
}
