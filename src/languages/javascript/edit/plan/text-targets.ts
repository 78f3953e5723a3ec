// Slots that are filled with text, and not with code: a part of a string, a comment, an operator.
import type { Slot } from '../../../../core/edit/plan/model';
import { lineBreaksAs, lookupForOccurrence } from '../../../../core/edit/plan/plain-text';
import type { TargetRequest } from '../../../../core/edit/plan/rules';
import { type Form, isList, mentions } from '../../../../core/query/forms';
import type { Occurrence } from '../../../../core/query/match/state';
import { type FilledHole, type Lookup, unbound } from '../../../../core/template/fill';
import { Template } from '../../../../core/template/template';
import { Refusal, sourceOf, textOf } from '../../../../core/template/values';
import { applyEdits, type Edit } from '../../../../core/text/edits';
import { bySourceOrder } from '../../../../core/text/range';
import { isLastOnLine } from '../../../../core/text/spaces';
import { indentAt } from '../../../../core/tree/indents';
import { field, isComment, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { isFragment } from '../../parse/fragment';
import { keyName } from '../../syntax/accesses';
import { isSpelledAsName } from '../../syntax/categories';
import { dialectOf } from '../../syntax/file';
import { isName, isString } from '../../syntax/kinds';
import { withoutCasts } from '../../syntax/operands';
import { spellingOf } from '../../syntax/spelling';
import { styleOf } from '../../syntax/style';
import { escapeText, quoted } from '../templates/escape';
import { JAVASCRIPT_TEMPLATES } from '../templates/language';
import { outlineOf } from '../templates/outline';
import { type Skeleton, type SkeletonHole, skeletonOf } from '../templates/skeleton';

/** For `:replace-in`: one place where the pattern matched. */
export function occurrenceSlot(
  occurrence: Occurrence,
  request: TargetRequest,
  file: SourceFile,
): Slot {
  const spelling = spellingOf(occurrence.node, file, occurrence.value, occurrence);
  if (!spelling) {
    throw new Refusal(
      'the text that the pattern matched is not all inside one string. Narrow the pattern, or use :replace.',
    );
  }
  const { start, end, holder } = spelling;
  const { template } = request;
  const lookup = lookupForOccurrence(occurrence, request);

  // `:text` reads source, which is escaped already.
  const isWordy = isName(holder) || holder.type === 'JSXText';
  if (occurrence.value === file.slice(holder) && !isWordy) {
    return { start, end, node: { type: 'Text', start, end }, fill: template.text(lookup, file) };
  }
  const place = { holder, file, range: spelling, isRegexSource: true };
  const fill = template.text(lookup, file, (text) => escapeText(text, place));
  return { start, end, node: holder, fill };
}

/** For a bare word in place of a string: what is between the quotes. */
export function stringContentSlot(
  node: Node,
  template: Template,
  lookup: Lookup,
  file: SourceFile,
): Slot {
  const holder = withoutCasts(node.type === 'JSXExpressionContainer' ? node.expression : node);
  const range = isString(holder) ? { start: holder.start + 1, end: holder.end - 1 } : holder;
  const fill = template.text(lookup, file, (text) => escapeText(text, { holder, file, range }));
  return { start: range.start, end: range.end, node: holder, fill };
}

/**
 * `id+` and `mem+` select a name however it is spelled, so a new name for the `"b"` of `a["b"]` is
 * quoted.
 */
export function quotedNameSlot(
  node: Node,
  { parent, key }: Seat,
  { template, values, isAnySpelling = false }: TargetRequest,
  lookup: Lookup,
  file: SourceFile,
): Slot | undefined {
  const isInBrackets = (key === 'property' || key === 'key') && field(parent, 'computed') === true;
  const selectsName = (form: Form): boolean => mentions(form, (part) => isList(part, 'id+'));
  const isName = values.every(selectsName) || (isAnySpelling && keyName(node, true) !== undefined);
  if (!isInBrackets || !isName) {
    return undefined;
  }
  const name = template.text(lookup, file);
  // `font-size` is meant as a name, though as code it would be a subtraction.
  if (!isSpelledAsName(name.replaceAll(/(?<=\w)-(?=\w)/g, ''))) {
    return undefined;
  }
  const { start, end } = node;
  const quote = isString(node) ? file.text.charAt(start) : styleOf(file).quote;
  return { start, end, node: { type: 'Text', start, end }, fill: quoted(name, quote) };
}

/** For a stretch of the file, a comment or an operator: the template as it is written. */
export function plainTextSlot(
  node: Node,
  template: Template,
  lookup: Lookup,
  file: SourceFile,
): Slot {
  const outline = outlineOf(template.fill(lookup, file));
  const isAnyText = node.type === 'Text';
  const parsed = isAnyText ? undefined : skeletonOf(outline, 'statements', dialectOf(file));
  const skeleton = parsed && isFragment(parsed) ? parsed : undefined;

  const holeEdits = outline.holes.map((hole, index): Edit => {
    const text = textForHole(hole, skeleton?.holes[index], skeleton?.file, file);
    return { start: hole.start, end: hole.end, text };
  });
  const indent = isAnyText ? '' : indentAt(file, node.start);
  const lineBreak = file.lines.lineEndAt(node.start) + indent;
  const lineEdits = lineBreaksAs(lineBreak, outline.code);
  const text = applyEdits(outline.code, [...holeEdits, ...lineEdits].sort(bySourceOrder));

  // In place of a block comment, a line comment would take in the code that follows.
  const swallowsCode =
    isComment(node) && endsInLineComment(skeleton) && !isLastOnLine(file.text, node.end);
  return { start: node.start, end: node.end, node, fill: swallowsCode ? text + lineBreak : text };
}

/** If the template parses, its strings and comments are known, and a hole in one is escaped. */
function textForHole(
  hole: FilledHole,
  placed: SkeletonHole | undefined,
  template: SourceFile | undefined,
  file: SourceFile,
): string {
  const { value } = hole;
  if (!value) {
    throw unbound(hole);
  }
  if (!template || !placed || placed.node || value.isRaw) {
    return sourceOf(JAVASCRIPT_TEMPLATES, value, file);
  }
  const place = { holder: placed.holder, file: template, range: placed };
  return escapeText(textOf(JAVASCRIPT_TEMPLATES, value, file), place);
}

function endsInLineComment(skeleton: Skeleton | undefined): boolean {
  if (!skeleton) {
    return false;
  }
  const last = skeleton.file.comments.at(-1);
  return last?.type === 'Line' && last.end >= skeleton.range.end;
}
