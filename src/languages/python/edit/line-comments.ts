// `# noqa`, `# type:` and the like are about the code on their line, and stay with it.
import { excerptOf } from '../../../core/edit/notices';
import { withSpace } from '../../../core/edit/render/spaces';
import type { TreeComparison } from '../../../core/edit/verify/comparison';
import {
  type Finding,
  insertion,
  repair,
  replacement,
  warning,
} from '../../../core/edit/verify/finding';
import { holding } from '../../../core/text/range';
import { startsOwnLine } from '../../../core/tree/indents';
import type { Comment, Node } from '../../../core/tree/nodes';
import { literalsOf } from '../syntax/file';
import { isPythonStatement } from '../syntax/kinds';

const IS_READ_BY_TOOL =
  /(?:^|#)\s*(?:noqa|nosec|type:|pragma:|pylint:|pyright:|mypy:|ty:|fmt:\s*skip|syngmod-ignore\b)/i;

export function checkLineComments(comparison: TreeComparison): Finding[] {
  const { before } = comparison;
  const comments = before.comments.filter(
    (comment) => IS_READ_BY_TOOL.test(comment.value) && !startsOwnLine(comment, before),
  );
  return comments.flatMap((comment) => findingFor(comment, comparison) ?? []);
}

function findingFor(comment: Comment, comparison: TreeComparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const line = {
    start: before.lines.startOf(before.lines.lineAt(comment.start)),
    end: comment.start,
  };
  const [newStart] = pairing.copiesOf(comment.start);
  const moved = newStart === undefined ? undefined : holding(after.comments, newStart);
  if (!moved || !comparison.touchedBefore().touches(line)) {
    return undefined;
  }
  const words = Array.from(before.slice(line).matchAll(/\w+/g), ({ index }) => line.start + index);
  const copies = words.flatMap((offset) => pairing.copiesOf(offset));
  const lines = new Set(copies.map((offset) => after.lines.lineAt(offset)));
  const ownLine = after.lines.lineAt(moved.start);
  const [onlyLine] = lines;
  // A type is about the whole statement, and stands at its end.
  const isType = /^\s*type:\s*(?!\s|ignore\b)/.test(comment.value);
  const statementAt = (offset: number): Node | undefined =>
    after.ancestor(after.nodeAt(offset), isPythonStatement);
  const isOneStatement = (): boolean => new Set(copies.map(statementAt)).size === 1;
  if (
    onlyLine === undefined ||
    (lines.has(ownLine) && (lines.size === 1 || (isType && isOneStatement())))
  ) {
    return undefined;
  }
  const author =
    comparison.blame(...copies.map((start) => ({ start, end: start })), moved) ??
    pairing.dropperOf(before.tokenEndBefore(comment.start) - 1);
  const message = `the comment ${excerptOf(comment, before)} cannot follow its code, which is now on ${lines.size > 1 ? 'several lines' : 'another line'}.`;
  const { end } = after.lines.rangeOf(onlyLine);
  const canEndInComment =
    !holding(after.comments, end - 1) &&
    !holding(literalsOf(after), end) &&
    after.text[end - 1] !== '\\';
  if (lines.size > 1 || !canEndInComment) {
    return warning(author, comment, message);
  }
  return repair(author, comment, message, [
    insertion(end, '  ', moved),
    replacement(withSpace(moved, after)),
  ]);
}
