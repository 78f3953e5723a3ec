// How long a variable lives. A `var` in a loop is one variable for all the turns, and a `let` is a new one in each.
import type { Binding } from '../../../source/scopes';
import type { SourceFile } from '../../../source/source-file';
import { isLoop } from '../../../source/syntax';
import type { Comparison } from '../comparison';
import { declarationsByName, kindOfMention, loopRound, mayBeReadUnset, statementOf } from '../declarations';
import { warning, type Finding } from '../finding';
import { isInClosure } from '../run-order';
import type { Mention, NewMention } from '../variables';

export function checkLifetimes(comparison: Comparison): Finding[] {
  const declared = [...(comparison.variables()?.declared() ?? [])];
  return declared.flatMap(([binding, declarations]) => {
    for (const declaration of declarations) {
      const finding = findingFor(binding, declaration, comparison);
      if (finding) {
        return finding;
      }
    }
    return [];
  });
}

function findingFor(binding: Binding, mention: NewMention, comparison: Comparison): Finding | undefined {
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
  const leftItsFunction = oldScope !== undefined && oldScope !== before.program && pairing.dropperOf(oldScope.start);
  if (isShared && !leftItsFunction && !before.ancestor(predecessor.node, isLoop)) {
    return undefined;
  }

  let reason: string;
  if (binding.uses.some((use) => isInClosure(use, isShared ? binding.scope : loop, after))) {
    reason = 'a closure holds it';
  } else if (mayBeReadUnset(binding, after)) {
    reason = 'a turn may read it before setting it';
  } else {
    return undefined;
  }
  const change = isShared ? 'one variable for all turns of the loop' : 'a new variable in each turn of the loop';
  const declaration = declarationsByName(binding).get(mention.node);
  const author = comparison.blame(declaration && statementOf(declaration, after), mention, loop);
  return warning(author, predecessor, `\`${name}\` becomes ${change}, and ${reason}.`);
}

function isSharedByTurns(mention: Mention, file: SourceFile): boolean {
  return kindOfMention(mention, file) === 'var' && loopRound(mention.node, file) !== undefined;
}
