// Takes members out of a union or an intersection, with their operators and spare parentheses.
import type { SlottedText } from '../../../../core/edit/plan/model';
import { slotsIn } from '../../../../core/edit/plan/slots';
import { asRemoval } from '../../../../core/edit/render/cuts';
import { withSpace } from '../../../../core/edit/render/spaces';
import type { Edit } from '../../../../core/text/edits';
import { hasLineBreak } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { listAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { typeOf } from '../../syntax/estree';
import { withParentheses } from '../../syntax/extents';
import { bindsTightest } from './precedence';

/** For a union that keeps a member. `root` is the node being copied, unless the whole file is. */
export function memberRemovals(
  union: Node,
  gone: ReadonlySet<Node>,
  slotted: SlottedText,
  root: Node | undefined,
): Edit[] {
  const { file } = slotted;
  const members = listAt(union, 'types') as readonly Node[];
  const [kept, alsoKept] = members.filter((member) => !gone.has(member));
  const unwrapping =
    kept && !alsoKept && union !== root ? cutsWithParentheses(union, kept, slotted) : undefined;
  if (unwrapping) {
    return unwrapping.map(asRemoval);
  }
  return (
    withTerminatorMovedUp(members, gone, file, root) ??
    memberCuts(members, gone, file).map(asRemoval)
  );
}

/** `(string | null)[]` becomes `string[]`. Nothing, if the parentheses may still be needed. */
function cutsWithParentheses(union: Node, kept: Node, slotted: SlottedText): Range[] | undefined {
  const { file } = slotted;
  const outer = withParentheses(union, file);
  const inner = withParentheses(kept, file);
  // In Flow's `(A | B) => void` the parentheses are the function's.
  const isParameter = typeOf(file.parent(union) ?? union) === 'FunctionTypeParam';
  if (outer === union || isParameter) {
    return undefined;
  }
  const isTypeof = kept.type === 'TSTypeQuery' || typeOf(kept) === 'TypeofTypeAnnotation';
  const standsAlone = inner !== kept || (bindsTightest(kept, file.text) && !isTypeof);
  const isEditedToo = slotsIn(slotted, kept, kept).length > 0;
  const cuts = [
    { start: outer.start, end: inner.start },
    { start: inner.end, end: outer.end },
  ];
  const cutsComments = cuts.some((cut) => file.commentsIn(cut).length > 0);
  return standsAlone && !isEditedToo && !cutsComments ? cuts : undefined;
}

/**
 * Where the last members go and a comment ends the line before them, the `;` or `,` after them
 * would be left alone on its line. It moves up to the last member that stays. Nothing, otherwise.
 */
function withTerminatorMovedUp(
  members: readonly Node[],
  gone: ReadonlySet<Node>,
  file: SourceFile,
  root: Node | undefined,
): Edit[] | undefined {
  const extents = members.map((member) => withParentheses(member, file));
  const gapBefore = (index: number): Range => ({
    start: extents[index - 1]?.end ?? 0,
    end: extents[index]?.start ?? 0,
  });
  const lastKept = members.findLastIndex((member) => !gone.has(member));
  const tailStart = members.findLastIndex(
    (_, index) => index > lastKept && file.commentsIn(gapBefore(index)).length > 0,
  );
  const terminatorAt = extents.at(-1)?.end ?? 0;
  const terminator = file.text.charAt(terminatorAt);
  // Copied code must not end in a comment, which would take in what the template writes after it.
  const isInsideCopy = !root || terminatorAt + 1 < root.end;
  if (tailStart < 0 || !/[;,]/.test(terminator) || !isInsideCopy) {
    return undefined;
  }
  const gap = gapBefore(tailStart);
  if (!hasLineBreak(file.slice(gap))) {
    return undefined;
  }
  const tail = { start: gap.end, end: terminatorAt + 1 };
  const cuts = [
    ...memberCuts(members.slice(0, tailStart), gone, file),
    ...cutsRoundComments(tail, file.tokenAfter(gap.start), file),
  ];
  const keptEnd = gapBefore(lastKept + 1).start;
  return [{ start: keptEnd, end: keptEnd, text: terminator }, ...cuts.map(asRemoval)];
}

function memberCuts(members: readonly Node[], gone: ReadonlySet<Node>, file: SourceFile): Range[] {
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
    const gap = takesPrevious
      ? { start: neighbour.end, end: own.start }
      : { start: own.end, end: neighbour.start };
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
    return [withSpace({ start: before, end: member.end }, file, 'item')];
  }
  return [withSpace(member, file), withSpace({ start: operatorAt, end: operatorAt + 1 }, file)];
}
