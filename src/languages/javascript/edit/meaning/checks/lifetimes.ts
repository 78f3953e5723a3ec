// How long a variable lives. A `var` in a loop is one variable for all the turns, and a `let` is a
// new one in each.
import { type Finding, warning } from '../../../../../core/edit/verify/finding';
import { contains } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import { isFunction, isLoop } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { declarationsByName, kindOfMention, statementOf } from '../variables/declarations';
import { isHeldByClosure, isInClosure, loopRound } from '../variables/run-order';
import { mayBeReadUnset, mayMissDeclaration } from '../variables/unset-reads';
import type { Mention, NewMention } from '../variables/mentions';

/** A declaration of the new file that comes from one of the old. */
interface Redeclaration {
  readonly binding: Binding;
  readonly mention: NewMention;
  readonly predecessor: Mention;
}

const BECOMES_SHARED = 'becomes one variable for all turns of the loop';
const BECOMES_FRESH = 'becomes a new variable in each turn of the loop';
const IS_HELD = 'a closure holds it';
const IS_READ_UNSET = 'a turn may read it before setting it';

export function checkLifetimes(comparison: Comparison): Finding[] {
  const declared = [...(comparison.variables()?.declared() ?? [])];
  return declared.flatMap(
    ([binding, mentions]) => firstFindingFor(binding, mentions, comparison) ?? [],
  );
}

function firstFindingFor(
  binding: Binding,
  mentions: readonly NewMention[],
  comparison: Comparison,
): Finding | undefined {
  for (const mention of mentions) {
    const { predecessor } = mention;
    if (!predecessor?.declares) {
      continue;
    }
    const redeclaration = { binding, mention, predecessor };
    const finding =
      changedInLoop(redeclaration, comparison) ??
      leftLoop(redeclaration, comparison) ??
      enteredFunction(redeclaration, comparison);
    if (finding) {
      return finding;
    }
  }
  return undefined;
}

/** As when a `var` in a loop becomes a `let`, or the other way round. */
function changedInLoop(
  { binding, mention, predecessor }: Redeclaration,
  comparison: Comparison,
): Finding | undefined {
  const { before, after } = comparison;
  const loop = loopRound(mention.node, after);
  if (!loop) {
    return undefined;
  }
  const isShared = isSharedByTurns(mention, after);
  if (isShared === isSharedByTurns(predecessor, before)) {
    return undefined;
  }
  if (isShared && !hadTurns(predecessor, comparison)) {
    return undefined;
  }

  const isVarInBoth = isShared && kindOfMention(predecessor, before) === 'var';
  const isHeld = isHeldByClosure(binding, after, isShared ? binding.scope : loop);
  const matters =
    isHeld || mayBeReadUnset(binding, after) || (isVarInBoth && mayMissDeclaration(binding, after));
  if (!matters) {
    return undefined;
  }
  const change = isShared ? BECOMES_SHARED : BECOMES_FRESH;
  const reason = isHeld ? IS_HELD : IS_READ_UNSET;
  const declaration = declarationsByName(binding).get(mention.node);
  const author = comparison.blame(declaration && statementOf(declaration, after), mention, loop);
  return warning(author, predecessor, `\`${mention.name}\` ${change}, and ${reason}.`);
}

/**
 * A loop that the template puts round a `var` takes nothing from it, unless the variable was in
 * another loop, or in a function that the template replaces.
 */
function hadTurns(oldMention: Mention, { before, pairing }: Comparison): boolean {
  const scope = oldMention.binding?.scope ?? before.program;
  const leftItsFunction = scope !== before.program && pairing.dropperOf(scope.start) !== undefined;
  return leftItsFunction || before.ancestor(oldMention.node, isLoop) !== undefined;
}

/** As when `for (let i = 0; …)` becomes `let i = 0; while (…)`. */
function leftLoop(
  { binding, mention, predecessor }: Redeclaration,
  comparison: Comparison,
): Finding | undefined {
  const { before, after } = comparison;
  const oldScope = predecessor.binding?.scope;
  // A variable of a loop's body that an inner loop uses was shared by that loop's turns before too.
  if (!oldScope || !isLoop(oldScope) || isLoop(binding.scope)) {
    return undefined;
  }
  if (!loopRound(predecessor.node, before) || isSharedByTurns(predecessor, before)) {
    return undefined;
  }
  const ownLoop = loopRound(mention.node, after);
  const isNextLoopIn = (node: Node): boolean => isLoop(node) && loopRound(node, after) === ownLoop;
  const isHeldInInnerLoop = (use: Node): boolean => {
    const loop = after.ancestor(use, isNextLoopIn);
    return loop !== undefined && !contains(loop, mention) && isInClosure(use, loop, after);
  };
  if (!binding.uses.some(isHeldInInnerLoop)) {
    return undefined;
  }
  const message = `\`${mention.name}\` ${BECOMES_SHARED}, and ${IS_HELD}.`;
  return warning(comparison.blame(mention), predecessor, message);
}

/** As when the body of a loop becomes a function, which has a new `var` in each call. */
function enteredFunction(
  { binding, mention, predecessor }: Redeclaration,
  comparison: Comparison,
): Finding | undefined {
  const { before, after, pairing } = comparison;
  const author = pairing.writerOf(binding.scope.start);
  if (!author || !isFunction(binding.scope) || !isSharedByTurns(predecessor, before)) {
    return undefined;
  }
  if (loopCount(mention.node, after) >= loopCount(predecessor.node, before)) {
    return undefined;
  }
  const isHeld = isHeldByClosure(binding, after);
  const matters = isHeld || mayBeReadUnset(binding, after) || mayMissDeclaration(binding, after);
  if (!matters) {
    return undefined;
  }
  const reason = isHeld ? IS_HELD : IS_READ_UNSET;
  return warning(author, predecessor, `\`${mention.name}\` ${BECOMES_FRESH}, and ${reason}.`);
}

/** How many loops there are round a node in its own function. */
function loopCount(node: Node, file: SourceFile): number {
  const loop = loopRound(node, file);
  return loop ? 1 + loopCount(loop, file) : 0;
}

function isSharedByTurns(mention: Mention, file: SourceFile): boolean {
  return kindOfMention(mention, file) === 'var' && loopRound(mention.node, file) !== undefined;
}
