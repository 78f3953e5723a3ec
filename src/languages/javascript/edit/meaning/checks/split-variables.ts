// One variable stays one. Two `var n` in a function are the same, but as `let n` in two blocks they are not.
import { refusal, warning, type Finding } from '../../../../../core/edit/verify/finding';
import { entryOf } from '../../../../../core/text/lazy';
import { contains, startingIn } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import { isLoop } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import {
  kindOfMention,
  lacksValue,
  loopRound,
  mayBeReadUnset,
  mayMissDeclaration,
  statementOf,
} from '../declarations';
import { isInClosure } from '../run-order';
import type { NewMention } from '../variables';

export function checkSplitVariables(comparison: Comparison): Finding[] {
  const successors = new Map<Binding, NewMention[]>();
  for (const [, declarations] of comparison.variables()?.declared() ?? []) {
    for (const declaration of declarations) {
      const oldBinding = declaration.predecessor?.declares
        ? declaration.predecessor.binding
        : undefined;
      if (oldBinding && oldBinding.declarations.length > 1) {
        entryOf(successors, oldBinding, () => []).push(declaration);
      }
    }
  }
  return [...successors.values()].flatMap((declarations) => {
    const inOrder = declarations.sort((a, b) => a.start - b.start);
    const [parted] = partedFunctions(inOrder, comparison);
    if (parted) {
      const message = `the function \`${parted.name}\` is declared more than once, and another declaration might win. Edit this place by hand.`;
      return refusal(comparison.blame(parted), comparison.oldRangeOf(parted), message);
    }
    const parts = new Set(inOrder.flatMap(({ binding }) => binding ?? []));
    return parts.size > 1
      ? [...parts].flatMap((part) => findingFor(part, inOrder, comparison) ?? [])
      : [];
  });
}

/** Functions are hoisted, and the last wins. So one that shares its name cannot change its kind or its scope. */
function partedFunctions(
  declarations: readonly NewMention[],
  comparison: Comparison,
): NewMention[] {
  const { before, after } = comparison;
  const isSplit = declarations.some(({ binding }) => binding !== declarations[0]?.binding);
  const wasFunction = ({ predecessor }: NewMention): boolean =>
    kindOfMention(predecessor, before) === 'function';
  const shared = declarations.filter(
    ({ predecessor }) => kindOfMention(predecessor, before) !== 'other',
  );
  if (shared.length < 2 || !shared.some(wasFunction)) {
    return [];
  }
  const changed = shared.filter(
    (each) => isSplit || wasFunction(each) !== (kindOfMention(each, after) === 'function'),
  );
  return changed.filter((each) => comparison.blame(each));
}

/** `part` is one of the variables that an old one has become, and `all` are the declarations of all of them. */
function findingFor(
  part: Binding,
  all: readonly NewMention[],
  comparison: Comparison,
): Finding | undefined {
  const { after } = comparison;
  const isOther = ({ binding, name }: NewMention): boolean =>
    binding !== part && name === part.name;
  const inScope = startingIn(all, part.scope);
  const own = inScope.find(({ binding }) => binding === part);
  if (!own) {
    return undefined;
  }
  const report = (outcome: typeof refusal, other: NewMention): Finding => {
    const place = comparison.describePlace(comparison.pairing.placeOf(other.start));
    const message = `\`${part.name}\` is declared more than once, and would no longer get the value that it is given at ${place}.`;
    const advice = outcome === refusal ? ' Edit this place by hand.' : '';
    return outcome(comparison.blame(other, own), comparison.oldRangeOf(own), message + advice);
  };

  const hidden = inScope.find(
    (other) => isOther(other) && part.uses.some((use) => maySee(use, part, other, after)),
  );
  if (hidden) {
    return report(refusal, hidden);
  }
  const earlier = all[0] !== own || loopRound(own.node, after) ? all.find(isOther) : undefined;
  const isVar = kindOfMention(own, after) === 'var';
  if (earlier && (mayBeReadUnset(part, after) || (isVar && mayMissDeclaration(part, after)))) {
    return report(warning, earlier);
  }
  const isSetLater = (other: NewMention): boolean =>
    other.start > own.start ||
    (other.binding?.writes.some(({ start }) => start > own.start) ?? false);
  const isHeld = part.uses.some((use) => isInClosure(use, part.scope, after));
  const later = isHeld ? all.findLast((other) => isOther(other) && isSetLater(other)) : undefined;
  return later && report(warning, later);
}

/** Whether a use of `outer` could come after the declaration `inner`, with no declaration of its own between. */
function maySee(use: Node, outer: Binding, inner: NewMention, file: SourceFile): boolean {
  if (isInClosure(use, outer.scope, file)) {
    return true;
  }
  const isSetAnewFrom = (offset: number): boolean =>
    outer.declarations.some((declaration) => {
      const statement = statementOf(declaration, file);
      const alwaysComesFirst =
        statement.start < use.start && contains(file.parent(statement) ?? statement, use);
      return offset < statement.start && alwaysComesFirst && !lacksValue(declaration, file);
    });
  if (use.start > inner.start && !isSetAnewFrom(inner.start)) {
    return true;
  }
  // In a loop round both, each comes after the other.
  const loop = file.ancestor(inner.node, (above) => isLoop(above) && contains(above, use));
  const onlyRunsOnce = loop && childAt(loop, 'init');
  return (
    loop !== undefined &&
    contains(outer.scope, loop) &&
    !isSetAnewFrom(onlyRunsOnce?.end ?? loop.start)
  );
}
