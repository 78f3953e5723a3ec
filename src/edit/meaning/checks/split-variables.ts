// One variable stays one. Two `var n` in a function are the same, but as `let n` in two blocks they are not.
import type { Node } from '../../../source/nodes';
import type { Binding } from '../../../source/scopes';
import type { SourceFile } from '../../../source/source-file';
import { entryOf } from '../../../text/lazy';
import { contains, startingIn } from '../../../text/range';
import type { Comparison } from '../comparison';
import { lacksValue, loopRound, mayBeReadUnset } from '../declarations';
import { refusal, warning, type Finding } from '../finding';
import { isInClosure } from '../run-order';
import type { NewMention } from '../variables';

export function checkSplitVariables(comparison: Comparison): Finding[] {
  const successors = new Map<Binding, NewMention[]>();
  for (const [, declarations] of comparison.variables()?.declared() ?? []) {
    for (const declaration of declarations) {
      const oldBinding = declaration.predecessor?.declares ? declaration.predecessor.binding : undefined;
      if (oldBinding && oldBinding.declarations.length > 1) {
        entryOf(successors, oldBinding, () => []).push(declaration);
      }
    }
  }
  return [...successors.values()].flatMap((declarations) => {
    const inOrder = declarations.sort((a, b) => a.start - b.start);
    const parts = new Set(inOrder.flatMap(({ binding }) => binding ?? []));
    return parts.size > 1 ? [...parts].flatMap((part) => findingFor(part, inOrder, comparison) ?? []) : [];
  });
}

/** `part` is one of the variables that an old one has become, and `all` are the declarations of all of them. */
function findingFor(part: Binding, all: readonly NewMention[], comparison: Comparison): Finding | undefined {
  const { after } = comparison;
  const isOther = ({ binding, name }: NewMention): boolean => binding !== part && name === part.name;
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

  const hidden = inScope.find((other) => isOther(other) && part.uses.some((use) => maySee(use, part, other, after)));
  if (hidden) {
    return report(refusal, hidden);
  }
  const earlier = all[0] !== own || loopRound(own.node, after) ? all.find(isOther) : undefined;
  if (earlier && mayBeReadUnset(part, after)) {
    return report(warning, earlier);
  }
  const last = all.findLast(isOther);
  const isHeld = part.uses.some((use) => isInClosure(use, part.scope, after));
  return last && isHeld && last.start > own.start ? report(warning, last) : undefined;
}

/** Whether a use of `outer` could come after the declaration `inner`, with no declaration of its own between. */
function maySee(use: Node, outer: Binding, inner: NewMention, file: SourceFile): boolean {
  const isSetAnewFrom = (offset: number): boolean =>
    outer.declarations.some(
      (declaration) =>
        offset < declaration.name.start && declaration.name.start < use.start && !lacksValue(declaration, file),
    );
  if (use.start > inner.start) {
    return !isSetAnewFrom(inner.start);
  }
  let sharedLoop = loopRound(inner.node, file);
  while (sharedLoop && !contains(sharedLoop, use)) {
    sharedLoop = loopRound(sharedLoop, file);
  }
  const comesRoundAgain = sharedLoop !== undefined && (sharedLoop === outer.scope || !isSetAnewFrom(sharedLoop.start));
  return comesRoundAgain || isInClosure(use, outer.scope, file);
}
