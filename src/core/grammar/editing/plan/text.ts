// Slots that are filled with text, and not with code: a part of a string, a comment, an operator.
import { excerptOf } from '../../../edit/notices';
import type { Slot } from '../../../edit/plan/model';
import { lineBreaksAs, lookupForOccurrence } from '../../../edit/plan/plain-text';
import type { TargetRequest } from '../../../edit/plan/rules';
import type { Occurrence } from '../../../query/match/state';
import { unbound } from '../../../template/fill';
import { outlineBy } from '../../../template/outline';
import { Refusal, sourceOf, textOf } from '../../../template/values';
import { applyEdits, type Edit } from '../../../text/edits';
import { bySourceOrder, contains, holding, type Range, rangeOf } from '../../../text/range';
import { isLastOnLine } from '../../../text/spaces';
import { indentAt } from '../../../tree/indents';
import { isComment, type Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import { templateLanguageOf } from '../../selectors/language';
import type { Grammar } from '../../syntax/grammar';
import { HOLE_PLACEHOLDER } from '../../syntax/placeholders';
import { escapedFor, type QuotedText, stretchInSource, stringLiteral } from '../../syntax/strings';
import { firstSkeleton, OUTLINE_RULES } from './skeletons';

/** Throws a `Refusal` if the text cannot be written in these quotes. */
function inQuotes(grammar: Grammar, text: string, part: QuotedText): string {
  const escaped = escapedFor(grammar.strings, text, part);
  if (escaped === undefined) {
    throw new Refusal(
      `${JSON.stringify(text)} cannot be written in a ${part.isRaw ? 'raw' : 'byte'} string. Edit this place by hand.`,
    );
  }
  return escaped;
}

/** How a text has to be written at a range of a string, a comment or a name. */
export function escapedAt(grammar: Grammar, text: string, range: Range, file: SourceFile): string {
  const comment = holding(file.comments, range.start);
  if (comment) {
    const onOneLine = comment.type === 'Line' ? text.replace(/\s*[\r\n]\s*/g, ' ') : text;
    return comment.type === 'Block'
      ? onOneLine.replaceAll('*/', '* /').replaceAll('/*', '/ *')
      : onOneLine;
  }
  const holder = file.innermost(range);
  const part = grammar.strings
    .partsOf(holder)
    ?.find((each) => each !== 'interpolation' && contains(each, range));
  if (typeof part === 'object') {
    return inQuotes(grammar, text, part);
  }
  if (!/^[\p{ID_Continue}.]*$/u.test(text)) {
    throw new Refusal(
      `${JSON.stringify(text)} cannot be a part of ${excerptOf(holder, file).replace(HOLE_PLACEHOLDER, '…')}. Use a filter such as snake, or put the hole in a string.`,
    );
  }
  return text;
}

function textSlotAt(range: Range, node: Node, fill: string): Slot {
  return { ...rangeOf(range), node, fill };
}

/** For `:replace-in`: one place where the pattern matched. */
export function slotOfOccurrence(
  grammar: Grammar,
  occurrence: Occurrence,
  request: TargetRequest,
  file: SourceFile,
): Slot {
  const { node, value } = occurrence;
  const range =
    node.type === 'Word' && file.slice(node) !== value
      ? undefined
      : stretchInSource(grammar.strings, occurrence, file);
  if (!range) {
    throw new Refusal(
      'the text that the pattern matched is not written in one piece here. Narrow the pattern, or use :replace.',
    );
  }
  const lookup = lookupForOccurrence(occurrence, request);
  const { part } = range;
  if (part) {
    return textSlotAt(
      range,
      node,
      request.template.text(lookup, file, (text) => inQuotes(grammar, text, part)),
    );
  }
  const isWordy = isComment(node) || grammar.nameOf(node) !== undefined;
  // `:text` reads source, which is escaped already.
  const escape = (text: string): string => (isWordy ? escapedAt(grammar, text, node, file) : text);
  return textSlotAt(
    range,
    isWordy ? node : { type: 'Text', ...rangeOf(range) },
    request.template.text(lookup, file, escape),
  );
}

/** For a bare word in place of a string: what is between the quotes. */
export function slotOfStringContent(
  grammar: Grammar,
  { node, template, lookup }: TargetRequest,
  file: SourceFile,
): Slot {
  const [part, second] = grammar.strings.partsOf(node) ?? [];
  if (typeof part !== 'object' || second) {
    const text = stringLiteral(grammar.strings, template.text(lookup, file), '"');
    return textSlotAt(node, node, text);
  }
  return textSlotAt(
    part,
    node,
    template.text(lookup, file, (text) => inQuotes(grammar, text, part)),
  );
}

/** For a stretch of the file, a comment, a token or an operator: the template as it is written. */
export function slotOfPlainText(
  grammar: Grammar,
  { node, template, lookup }: TargetRequest,
  file: SourceFile,
): Slot {
  if (node.type === 'Word' && file.slice(node).replace(/\s+/g, ' ') !== node.name) {
    throw new Refusal(
      `${JSON.stringify(node.name)} is not written in one piece here, so it cannot be replaced. Edit this place by hand.`,
    );
  }
  const language = templateLanguageOf(grammar);
  const isAnyText = node.type === 'Text';
  const outline = outlineBy(OUTLINE_RULES, template.fill(lookup, file));
  const parsed = isAnyText ? [] : firstSkeleton(grammar, outline, ['statements']);
  const skeleton = Array.isArray(parsed) ? undefined : parsed;

  // If the template parses, its strings and comments are known, and a hole in one is escaped.
  const holeEdits = outline.holes.map((hole, index): Edit => {
    const { value, start, end } = hole;
    const placed = skeleton?.holes[index];
    if (!value) {
      throw unbound(hole);
    }
    const isSource = !skeleton || !placed || placed.name !== undefined || value.isRaw;
    return {
      start,
      end,
      text: isSource
        ? sourceOf(language, value, file)
        : escapedAt(grammar, textOf(language, value, file), placed, skeleton.file),
    };
  });
  const lineBreak =
    file.lines.lineEndAt(node.start) + (isAnyText ? '' : indentAt(file, node.start));
  const text = applyEdits(
    outline.code,
    [...holeEdits, ...lineBreaksAs(lineBreak, outline.code)].sort(bySourceOrder),
  );

  // In place of a block comment, a line comment would take in the code that follows.
  const endsInLineComment = skeleton?.file.comments.at(-1)?.type === 'Line';
  const swallowsCode = isComment(node) && endsInLineComment && !isLastOnLine(file.text, node.end);
  return textSlotAt(node, node, swallowsCode ? text + lineBreak : text);
}
