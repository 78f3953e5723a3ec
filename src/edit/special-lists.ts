// Some lists have separators of their own, as `A | B` does, or go when they are empty, as `implements A` and `<T>` do.
import { coreEnd, withParentheses } from '../source/extents';
import { childAt, listAt, type Node } from '../source/nodes';
import type { SourceFile } from '../source/source-file';
import type { Range } from '../text/range';
import { withSpace } from './cuts';

/** The cuts that take members out of a union or an intersection that keeps at least one. */
export function memberCuts(union: Node, gone: ReadonlySet<Node>, file: SourceFile): Range[] {
  const members = listAt(union, 'types') as readonly Node[];
  const extents = members.map((member) => withParentheses(member, file));
  const firstKept = members.findIndex((member) => !gone.has(member));
  return members.flatMap((member, index): Range[] => {
    const own = extents[index] ?? member;
    // A member takes the operator before it, unless no member is left before it.
    const takesPrevious = index > firstKept;
    const neighbour = extents[takesPrevious ? index - 1 : index + 1];
    if (!gone.has(member) || !neighbour) {
      return [];
    }
    const gap = takesPrevious ? { start: neighbour.end, end: own.start } : { start: own.end, end: neighbour.start };
    if (file.commentsIn(gap).length === 0) {
      return [{ start: Math.min(gap.start, own.start), end: Math.max(gap.end, own.end) }];
    }
    return cutsRoundComments(own, file.tokenAfter(gap.start), file);
  });
}

/** The comments between two members stay, so the member and its operator go one by one. */
function cutsRoundComments(member: Range, operatorAt: number, file: SourceFile): Range[] {
  const before = file.tokenEndBefore(member.start) - 1;
  const followsOperator = /^[|&][ \t]*$/.test(file.text.slice(before, member.start));
  if (followsOperator) {
    return [withSpace({ start: before, end: member.end }, file, 'bar')];
  }
  return [withSpace(member, file), withSpace({ start: operatorAt, end: operatorAt + 1 }, file)];
}

/** The cut that takes out a list that is left empty, with its keyword or brackets. Nothing, if it may be empty. */
export function emptiedListCut(owner: Node, key: string, file: SourceFile): Range | undefined {
  if (owner.type === 'TSTypeParameterDeclaration' || owner.type === 'TSTypeParameterInstantiation') {
    return owner;
  }
  const source = key === 'attributes' ? childAt(owner, 'source') : undefined;
  if (source) {
    return { start: source.end, end: coreEnd(owner.end, file) };
  }
  const items = listAt(owner, key);
  const [first, last] = [items[0], items.at(-1)];
  if ((key !== 'implements' && key !== 'extends') || !first || !last) {
    return undefined;
  }
  const keywordStart = file.tokenEndBefore(first.start) - key.length;
  const start = file.tokenEndBefore(keywordStart);
  const hasCommentBefore = file.commentsIn({ start, end: keywordStart }).length > 0;
  return { start: hasCommentBefore ? keywordStart : start, end: last.end };
}
