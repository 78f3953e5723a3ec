// Two variables stay two. A second `var i` in a function is no error: it is the first `i` again.
import type { Target } from '../../../../../core/edit/plan/model';
import { refusal, type Finding } from '../../../../../core/edit/verify/finding';
import { bySourceOrder, contains } from '../../../../../core/text/range';
import type { Binding } from '../../../scopes/scopes';
import type { Comparison } from '../comparison';
import { kindOfMention, type VariableKind } from '../declarations';
import { isInClosure } from '../run-order';
import type { NewMention } from '../variables';

const JOINING_KINDS: ReadonlySet<VariableKind> = new Set(['var', 'function', 'parameter']);

export function checkJoinedVariables(comparison: Comparison): Finding[] {
  const findings: Finding[] = [];
  for (const [binding, all] of comparison.variables()?.declared() ?? []) {
    if (all.length < 2) {
      continue;
    }
    const declarations = all.filter((declaration) =>
      JOINING_KINDS.has(kindOfMention(declaration, comparison.after)),
    );
    for (const [intruder, resident] of clashesAmong(declarations, binding, comparison)) {
      const place = comparison.describePlace(comparison.pairing.placeOf(resident.start));
      const message = `\`${binding.name}\` would become one variable with the \`${binding.name}\` at ${place}. Use another name or \`let\`, or edit this place by hand.`;
      findings.push(
        refusal(comparison.blame(intruder, resident), comparison.oldRangeOf(intruder), message),
      );
    }
  }
  return findings;
}

/** Each declaration that does not belong to the variable, with one that does. */
function clashesAmong(
  declarations: readonly NewMention[],
  binding: Binding,
  comparison: Comparison,
): (readonly [intruder: NewMention, resident: NewMention])[] {
  const variableOf = ({ predecessor }: NewMention): Binding | string | undefined =>
    predecessor && (predecessor.binding ?? predecessor.name);
  const inherited = declarations.filter((declaration) => variableOf(declaration) !== undefined);
  const resident = inherited.find((declaration) => !comparison.blame(declaration)) ?? inherited[0];
  if (resident) {
    const intruders = declarations.filter(
      (declaration) => variableOf(declaration) !== variableOf(resident),
    );
    return intruders.map((intruder) => [intruder, resident]);
  }

  // All come from templates. Replacements may share a temporary, if each is done with it before the next starts.
  const isHeld = binding.uses.some((use) => isInClosure(use, binding.scope, comparison.after));
  const firstOfEach = new Map<Target, NewMention>();
  for (const declaration of declarations) {
    const target = comparison.pairing.writerOf(declaration.start)?.target;
    if (target && !firstOfEach.has(target)) {
      firstOfEach.set(target, declaration);
    }
  }
  const clashes: [NewMention, NewMention][] = [];
  let outer: readonly [Target, NewMention] | undefined;
  for (const [target, declaration] of [...firstOfEach].sort(([a], [b]) => bySourceOrder(a, b))) {
    if (outer && (isHeld || contains(outer[0], target))) {
      clashes.push([declaration, outer[1]]);
    } else {
      outer = [target, declaration];
    }
  }
  return clashes;
}
