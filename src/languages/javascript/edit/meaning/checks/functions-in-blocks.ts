// In sloppy code, a function in a block is seen outside the block. It reaches the same uses there
// as it did.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import type { Binding } from '../../../scopes/scopes';
import { standardGlobals } from '../../../scopes/standard-globals';
import { blockFunctionFor } from '../variables/block-functions';
import type { Comparison } from '../comparison';
import type { NewMention } from '../variables/mentions';

export function checkFunctionsInBlocks(comparison: Comparison): Finding[] {
  const uses = comparison.variables()?.uses ?? [];
  return uses.flatMap((use) => findingFor(use, comparison) ?? []);
}

function findingFor(use: NewMention, comparison: Comparison): Finding | undefined {
  const reached = blockFunctionFor(use, comparison.after);
  const oldReached = use.original && blockFunctionFor(use.original, comparison.before);
  if (reached && !oldReached) {
    return gainedFunction(use, reached, comparison);
  }
  if (oldReached && !reached) {
    return lostFunction(use, oldReached, comparison);
  }
  return undefined;
}

function gainedFunction(
  use: NewMention,
  reached: Binding,
  comparison: Comparison,
): Finding | undefined {
  const { original, name } = use;
  const wasSameFunction =
    original?.binding && comparison.variables()?.continues(reached, original.binding);
  const isTemplatesOwnChoice = !original && !standardGlobals().has(name);
  if (wasSameFunction || isTemplatesOwnChoice) {
    return undefined;
  }
  const author = comparison.blame(reached.declarations[0]?.name, use);
  const subject = comparison.oldRangeOf(use);
  const place = comparison.describePlace(subject.start);
  const message =
    'in sloppy code, a function in a block is seen outside it, ' +
    `so \`${name}\` at ${place} would refer to another function. ` +
    'Rename that, or edit this place by hand.';
  return refusal(author, subject, message);
}

function lostFunction(
  use: NewMention,
  oldReached: Binding,
  comparison: Comparison,
): Finding | undefined {
  const { pairing } = comparison;
  if (use.binding && comparison.variables()?.continues(use.binding, oldReached)) {
    return undefined;
  }
  const oldStart = oldReached.declarations[0]?.name.start ?? 0;
  const [newStart = use.start] = pairing.copiesOf(oldStart);
  const author = pairing.dropperOf(oldStart) ?? pairing.authorOf(newStart);
  const subject = comparison.oldRangeOf(use);
  const place = comparison.describePlace(subject.start);
  const problem = `\`${use.name}\` at ${place} would be left without its function.`;
  return refusal(author, subject, `${problem} Edit this place by hand.`);
}
