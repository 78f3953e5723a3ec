// Writes one node of a filling, with the comments and the parentheses that it needs.
import {
  commentsAmong,
  commentText,
  endsItsLine,
  type ListEntry,
} from '../../../edit/plan/fillings';
import type { CodePart, CommentPart } from '../../../edit/plan/model';
import { finishedAncestry } from '../../../edit/render/ancestry';
import { reindented, reindentFrom } from '../../../edit/render/indentation';
import type { Landing, SlotInPlace } from '../../../edit/render/rules';
import type { Writer } from '../../../edit/render/writer';
import { hasLineBreak } from '../../../text/lines';
import { contains } from '../../../text/range';
import { nextMatch } from '../../../text/scanning';
import { startsLine, startsOwnLine } from '../../../tree/indents';
import { ABSENT, type Node } from '../../../tree/nodes';
import { inParentheses, type Punctuated } from '../../syntax/extents';
import { listKindAt } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';

export interface ItemOptions {
  /** Nothing else is written in its slot. */
  readonly isAlone: boolean;
  /** What closes the item, before the comments that follow it. */
  readonly ending?: string;
}

export function writeEntry(
  editing: EditGrammar,
  place: SlotInPlace,
  { item, parts }: Pick<ListEntry, 'item' | 'parts'>,
  { isAlone, ending = '' }: ItemOptions,
): void {
  const { writer } = place.renderer;
  const position = parts.indexOf(item);
  const before = commentsAmong(parts.slice(0, position));
  const after = commentsAmong(parts.slice(position + 1));
  const { indent } = writer;
  const isLine = listKindAt(editing.grammar, place.seat) === 'lines';

  writer.seam();
  // Lines that were indented between brackets are so again.
  const wasSetApart =
    losesBrackets(editing, item, place) && startsLine(item.range, item.slotted.file);
  const isEnclosed =
    !isLine && (wasSetApart || commentsNeedBrackets(editing, place, before, after));
  if (isEnclosed) {
    writer.write('(');
    writer.newLine(indent + writer.unit());
  }
  before.forEach((comment) => writeCommentPart(writer, comment, 'before'));
  const wraps = !isEnclosed && needsWrapping(editing, item, place, isAlone);
  writer.write(wraps ? '(' : '');
  writeNode(editing, place, item, wraps || isEnclosed);
  writer.write(wraps ? ')' : '');
  writer.write(ending);
  for (const comment of after) {
    if (isLine && startsOwnLine(comment.comment, comment.slotted.file)) {
      writer.newLine(indent);
    }
    writeCommentPart(writer, comment, 'after');
  }
  if (isEnclosed) {
    writer.newLine(indent);
    writer.write(')');
  }
  writer.seam();
}

export function writeCommentPart(
  writer: Writer,
  part: CommentPart,
  side: CommentPart['side'],
): void {
  const { comment, slotted } = part;
  const text = reindented(
    commentText(part),
    reindentFrom(slotted, comment.start, writer),
    writer.lineEnd,
  );
  const from = { slotted, start: comment.start };
  if (text === '') {
    return;
  }
  if (side === 'before') {
    writer.commentBefore(text, from, endsItsLine(part));
  } else {
    writer.commentAfter(text, from, comment.type === 'Line' || hasLineBreak(text));
  }
}

/** Where a line break would end the statement, a comment can only come before or after it all. */
function commentsNeedBrackets(
  { grammar, writing: { lineBreaks } }: EditGrammar,
  { landing, renderer }: SlotInPlace,
  before: readonly CommentPart[],
  after: readonly CommentPart[],
): boolean {
  if (!lineBreaks || before.length + after.length === 0 || lineBreaks.areAllowedAt(landing)) {
    return false;
  }
  const startsStatement =
    renderer.writer.isAtLineStart &&
    grammar.expressionOf(landing.file.parent(landing.node) ?? ABSENT) !== undefined;
  return (before.length > 0 && !startsStatement) || (after.length > 0 && !endsLineAt(landing));
}

/** Whether nothing but a block's `:` follows the slot on its line, in the finished code. */
function endsLineAt({ file, node, frame }: Landing): boolean {
  if (frame && node.end === frame.root.end) {
    return frame.landing !== undefined && endsLineAt(frame.landing);
  }
  return nextMatch(/[ \t]*:?[ \t]*(?:[\r\n]|$)/y, file.text, node.end) !== undefined;
}

function bringsParentheses({ node, range }: CodePart): boolean {
  const [innermost] = (node as Punctuated).parentheses ?? [];
  return innermost !== undefined && contains(range, innermost);
}

function mayTakeParentheses({ grammar }: EditGrammar, item: CodePart): boolean {
  return !item.isRaw && !bringsParentheses(item) && !grammar.isStatement(item.node);
}

/** Whether it has a line break that only the brackets round its old place allowed. */
function losesBrackets(editing: EditGrammar, item: CodePart, { landing }: SlotInPlace): boolean {
  const { lineBreaks } = editing.writing;
  return (
    lineBreaks !== undefined &&
    mayTakeParentheses(editing, item) &&
    lineBreaks.hasOpenBreak(item.node, item.slotted.file) &&
    !lineBreaks.areAllowedAt(landing)
  );
}

function needsWrapping(
  editing: EditGrammar,
  item: CodePart,
  place: SlotInPlace,
  isAlone: boolean,
): boolean {
  const { node, slotted } = item;
  return (
    losesBrackets(editing, item, place) ||
    (mayTakeParentheses(editing, item) &&
      editing.writing.needsParentheses({ node, slotted, isAlone }, place.landing))
  );
}

function writeNode(
  { syntax, writing }: EditGrammar,
  { renderer, landing }: SlotInPlace,
  item: CodePart,
  isInNewParentheses: boolean,
): void {
  const { node, slotted, range } = item;
  const hasOwn = bringsParentheses(item);
  const landsInParentheses = (): boolean => finishedAncestry(syntax, landing).next().done === true;
  const grows = writing.takesInParentheses?.(node) && (isInNewParentheses || landsInParentheses());
  const keepsRange = !hasOwn && !grows && range.start <= node.start;
  renderer.claiming(keepsRange ? writing.kindOf(node) : undefined, slotted.target, () => {
    const frame = { root: node, landing: hasOwn || isInNewParentheses ? undefined : landing };
    renderer.range(slotted, range, frame, hasOwn ? [node] : []);
  });
}

/** The same part of a filling, for a node inside its own. */
export function partFor(item: CodePart, node: Node): CodePart {
  return { ...item, node, range: inParentheses(node) };
}
