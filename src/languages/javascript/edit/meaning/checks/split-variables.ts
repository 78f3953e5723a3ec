// One variable stays one. Two `var n` in a function are the same variable, but two `let n` in two
// blocks are not.
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import { entryOf } from '../../../../../core/text/lazy';
import { contains, startingIn } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import { isLoop } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { kindOfMention, statementOf, type VariableKind } from '../variables/declarations';
import { isHeldByClosure, isInClosure, loopRound } from '../variables/run-order';
import {
  isInParentOf,
  lacksValue,
  mayBeReadUnset,
  mayMissDeclaration,
} from '../variables/unset-reads';
import type { NewMention } from '../variables/mentions';

export function checkSplitVariables(comparison: Comparison): Finding[] {
  const successors = new Map<Binding, NewMention[]>();
  for (const [, declarations] of comparison.variables()?.declared() ?? []) {
    for (const declaration of declarations) {
      const { predecessor } = declaration;
      const oldBinding = predecessor?.declares ? predecessor.binding : undefined;
      if (oldBinding && oldBinding.declarations.length > 1) {
        entryOf(successors, oldBinding, () => []).push(declaration);
      }
    }
  }
  return [...successors.values()].flatMap((declarations) => {
    const inSourceOrder = declarations.sort((a, b) => a.start - b.start);
    return findingsAmong(inSourceOrder, comparison);
  });
}

/** `declarations` are those that declared one variable in the old file. */
function findingsAmong(declarations: readonly NewMention[], comparison: Comparison): Finding[] {
  const changed = changedFunctionAmong(declarations, comparison);
  if (changed) {
    const message =
      `the function \`${changed.name}\` is declared more than once, ` +
      'and another declaration might win. Edit this place by hand.';
    return [refusal(comparison.blame(changed), comparison.oldRangeOf(changed), message)];
  }
  const parts = new Set(declarations.flatMap(({ binding }) => binding ?? []));
  if (parts.size < 2) {
    return [];
  }
  return [...parts].flatMap((part) => findingFor(part, declarations, comparison) ?? []);
}

/**
 * Functions are hoisted, and the last wins. So one that shares its name cannot change its kind or
 * its scope.
 */
function changedFunctionAmong(
  declarations: readonly NewMention[],
  comparison: Comparison,
): NewMention | undefined {
  const { before, after } = comparison;
  const oldKindOf = ({ predecessor }: NewMention): VariableKind =>
    kindOfMention(predecessor, before);
  const wasFunction = (mention: NewMention): boolean => oldKindOf(mention) === 'function';
  const isFunction = (mention: NewMention): boolean => kindOfMention(mention, after) === 'function';

  const values = declarations.filter((each) => oldKindOf(each) !== 'other');
  if (values.length < 2 || !values.some(wasFunction)) {
    return undefined;
  }
  const isSplit = declarations.some(({ binding }) => binding !== declarations[0]?.binding);
  const changed = values.filter((each) => isSplit || wasFunction(each) !== isFunction(each));
  return changed.find((each) => comparison.blame(each));
}

/**
 * `part` is one of the variables that an old one has become, and `all` are the declarations of all
 * of them.
 */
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
    const message =
      `\`${part.name}\` is declared more than once, ` +
      `and would no longer get the value that it is given at ${place}.`;
    const advice = outcome === refusal ? ' Edit this place by hand.' : '';
    return outcome(comparison.blame(other, own), comparison.oldRangeOf(own), message + advice);
  };

  const hidden = inScope.find(
    (other) => isOther(other) && part.uses.some((use) => maySee(use, part, other, after)),
  );
  if (hidden) {
    return report(refusal, hidden);
  }
  const mayRunAfterOther = all[0] !== own || loopRound(own.node, after) !== undefined;
  const earlier = mayRunAfterOther ? all.find(isOther) : undefined;
  const isVar = kindOfMention(own, after) === 'var';
  if (earlier && (mayBeReadUnset(part, after) || (isVar && mayMissDeclaration(part, after)))) {
    return report(warning, earlier);
  }
  const isSetLater = (other: NewMention): boolean =>
    other.start > own.start ||
    (other.binding?.writes.some(({ start }) => start > own.start) ?? false);
  const isHeld = isHeldByClosure(part, after);
  const later = isHeld ? all.findLast((other) => isOther(other) && isSetLater(other)) : undefined;
  return later && report(warning, later);
}

/**
 * Whether a use of `outer` could come after the declaration `inner`, with no declaration of its own
 * between.
 */
function maySee(use: Node, outer: Binding, inner: NewMention, file: SourceFile): boolean {
  if (isInClosure(use, outer.scope, file)) {
    return true;
  }
  const isSetAnewFrom = (offset: number): boolean =>
    outer.declarations.some((declaration) => {
      const statement = statementOf(declaration, file);
      const alwaysComesFirst = statement.start < use.start && isInParentOf(statement, use, file);
      return offset < statement.start && alwaysComesFirst && !lacksValue(declaration, file);
    });
  if (use.start > inner.start && !isSetAnewFrom(inner.start)) {
    return true;
  }
  // In a loop round both, each comes after the other.
  const loop = file.ancestor(inner.node, (above) => isLoop(above) && contains(above, use));
  if (!loop || !contains(outer.scope, loop)) {
    return false;
  }
  const startOfTurn = childAt(loop, 'init')?.end ?? loop.start;
  return !isSetAnewFrom(startOfTurn);
}
