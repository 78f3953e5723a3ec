// How long a variable lives. A `var` in a loop is one variable for all the turns, and a `let` is a new one in each.
import { warning, type Finding } from '../../../../../core/edit/verify/finding';
import { contains } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import { isFunction, isLoop } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import {
  declarationsByName,
  kindOfMention,
  loopRound,
  mayBeReadUnset,
  mayMissDeclaration,
  statementOf,
} from '../declarations';
import { isInClosure } from '../run-order';
import type { Mention, NewMention } from '../variables';

export function checkLifetimes(comparison: Comparison): Finding[] {
  const declared = [...(comparison.variables()?.declared() ?? [])];
  return declared.flatMap(([binding, declarations]) => {
    const findings = declarations.flatMap((declaration) =>
      [changedInLoop, leftLoop, enteredFunction].flatMap(
        (find) => find(binding, declaration, comparison) ?? [],
      ),
    );
    return findings.slice(0, 1);
  });
}

function changedInLoop(
  binding: Binding,
  mention: NewMention,
  comparison: Comparison,
): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { predecessor, name } = mention;
  const loop = predecessor?.declares ? loopRound(mention.node, after) : undefined;
  if (!loop || !predecessor) {
    return undefined;
  }
  const isShared = isSharedByTurns(mention, after);
  if (isShared === isSharedByTurns(predecessor, before)) {
    return undefined;
  }
  // A loop that the template puts round a `var` takes nothing from it, unless it replaces a function or another loop.
  const oldScope = predecessor.binding?.scope;
  const leftItsFunction =
    oldScope !== undefined && oldScope !== before.program && pairing.dropperOf(oldScope.start);
  if (isShared && !leftItsFunction && !before.ancestor(predecessor.node, isLoop)) {
    return undefined;
  }

  const isVarInBoth = isShared && kindOfMention(predecessor, before) === 'var';
  let reason: string;
  if (binding.uses.some((use) => isInClosure(use, isShared ? binding.scope : loop, after))) {
    reason = 'a closure holds it';
  } else if (
    mayBeReadUnset(binding, after) ||
    (isVarInBoth && mayMissDeclaration(binding, after))
  ) {
    reason = 'a turn may read it before setting it';
  } else {
    return undefined;
  }
  const change = isShared
    ? 'one variable for all turns of the loop'
    : 'a new variable in each turn of the loop';
  const declaration = declarationsByName(binding).get(mention.node);
  const author = comparison.blame(declaration && statementOf(declaration, after), mention, loop);
  return warning(author, predecessor, `\`${name}\` becomes ${change}, and ${reason}.`);
}

/** As when `for (let i = 0; …)` becomes `let i = 0; while (…)`. */
function leftLoop(
  binding: Binding,
  mention: NewMention,
  comparison: Comparison,
): Finding | undefined {
  const { before, after } = comparison;
  const { predecessor, name } = mention;
  const oldScope = predecessor?.declares ? predecessor.binding?.scope : undefined;
  if (
    !predecessor ||
    !oldScope ||
    !loopRound(predecessor.node, before) ||
    isSharedByTurns(predecessor, before)
  ) {
    return undefined;
  }
  const ownLoop = loopRound(mention.node, after);
  const isHeldInInnerLoop = (use: Node): boolean => {
    const loop = after.ancestor(
      use,
      (above) => isLoop(above) && loopRound(above, after) === ownLoop,
    );
    return loop !== undefined && !contains(loop, mention) && isInClosure(use, loop, after);
  };
  // A variable of a loop's body that an inner loop uses was shared by that loop's turns before, too.
  if (!isLoop(oldScope) || isLoop(binding.scope) || !binding.uses.some(isHeldInInnerLoop)) {
    return undefined;
  }
  const message = `\`${name}\` becomes one variable for all turns of the loop, and a closure holds it.`;
  return warning(comparison.blame(mention), predecessor, message);
}

/** As when the body of a loop becomes a function, which has a new `var` in each call. */
function enteredFunction(
  binding: Binding,
  mention: NewMention,
  comparison: Comparison,
): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { predecessor, name } = mention;
  const author = predecessor?.declares ? pairing.writerOf(binding.scope.start) : undefined;
  if (
    !predecessor ||
    !author ||
    !isFunction(binding.scope) ||
    !isSharedByTurns(predecessor, before)
  ) {
    return undefined;
  }
  if (loopCount(mention.node, after) >= loopCount(predecessor.node, before)) {
    return undefined;
  }
  const start = `\`${name}\` becomes a new variable in each turn of the loop`;
  if (binding.uses.some((use) => isInClosure(use, binding.scope, after))) {
    return warning(author, predecessor, `${start}, and a closure holds it.`);
  }
  const isReadEarly = mayBeReadUnset(binding, after) || mayMissDeclaration(binding, after);
  return isReadEarly
    ? warning(author, predecessor, `${start}, and a turn may read it before setting it.`)
    : undefined;
}

/** How many loops there are round a node in its own function. */
function loopCount(node: Node, file: SourceFile): number {
  const loop = loopRound(node, file);
  return loop ? 1 + loopCount(loop, file) : 0;
}

function isSharedByTurns(mention: Mention, file: SourceFile): boolean {
  return kindOfMention(mention, file) === 'var' && loopRound(mention.node, file) !== undefined;
}
