// Two variables stay two. A second `var i` in a function is no error: it is the first `i` again.
import type { Target } from '../../../../../core/edit/plan/model';
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { bySourceOrder, contains } from '../../../../../core/text/range';
import type { Binding } from '../../../scopes/scopes';
import type { Comparison } from '../comparison';
import { kindOfMention, type VariableKind } from '../variables/declarations';
import { isHeldByClosure } from '../variables/run-order';
import type { NewMention } from '../variables/mentions';

const JOINING_KINDS: ReadonlySet<VariableKind> = new Set(['var', 'function', 'parameter']);

/** A declaration that does not belong to a variable, and one that does. */
interface Clash {
  readonly intruder: NewMention;
  readonly resident: NewMention;
}

export function checkJoinedVariables(comparison: Comparison): Finding[] {
  const findings: Finding[] = [];
  for (const [binding, all] of comparison.variables()?.declared() ?? []) {
    if (all.length < 2) {
      continue;
    }
    const joined = all.filter((each) => JOINING_KINDS.has(kindOfMention(each, comparison.after)));
    const clashes =
      clashesWithOldVariable(joined, comparison) ?? clashesOfTemplates(joined, binding, comparison);
    findings.push(...clashes.map((clash) => findingFor(clash, binding, comparison)));
  }
  return findings;
}

function findingFor(
  { intruder, resident }: Clash,
  { name }: Binding,
  comparison: Comparison,
): Finding {
  const place = comparison.describePlace(comparison.pairing.placeOf(resident.start));
  const message =
    `\`${name}\` would become one variable with the \`${name}\` at ${place}. ` +
    'Use another name or `let`, or edit this place by hand.';
  return refusal(comparison.blame(intruder, resident), comparison.oldRangeOf(intruder), message);
}

/** It gives nothing if none of the declarations comes from the old file. */
function clashesWithOldVariable(
  declarations: readonly NewMention[],
  comparison: Comparison,
): Clash[] | undefined {
  const inherited = declarations.filter(({ predecessor }) => predecessor);
  const resident = inherited.find((declaration) => !comparison.blame(declaration)) ?? inherited[0];
  if (!resident) {
    return undefined;
  }
  const intruders = declarations.filter((each) => oldVariableOf(each) !== oldVariableOf(resident));
  return intruders.map((intruder) => ({ intruder, resident }));
}

/** A global has no binding, and is known by its name. */
function oldVariableOf({ predecessor }: NewMention): Binding | string | undefined {
  return predecessor?.binding ?? predecessor?.name;
}

/** Replacements may share a temporary, if each is done with it before the next one starts. */
function clashesOfTemplates(
  declarations: readonly NewMention[],
  binding: Binding,
  { after, pairing }: Comparison,
): Clash[] {
  const firstOfEach = new Map<Target, NewMention>();
  for (const declaration of declarations) {
    const target = pairing.writerOf(declaration.start)?.target;
    if (target && !firstOfEach.has(target)) {
      firstOfEach.set(target, declaration);
    }
  }
  const inSourceOrder = [...firstOfEach].sort(([a], [b]) => bySourceOrder(a, b));
  const isHeld = isHeldByClosure(binding, after);
  const clashes: Clash[] = [];
  let owner: { target: Target; declaration: NewMention } | undefined;
  for (const [target, declaration] of inSourceOrder) {
    if (owner && (isHeld || contains(owner.target, target))) {
      clashes.push({ intruder: declaration, resident: owner.declaration });
    } else {
      owner = { target, declaration };
    }
  }
  return clashes;
}
