// In sloppy code, a function in a block is seen outside the block. It reaches the same uses there as it did.
import { refusal, type Finding } from '../../../../../core/edit/verify/finding';
import { blockFunctionFor } from '../block-functions';
import type { Comparison } from '../comparison';
import { standardGlobals } from '../standard-globals';

export function checkFunctionsInBlocks(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  const variables = comparison.variables();
  return (variables?.uses ?? []).flatMap((use) => {
    const { original, name } = use;
    const reached = blockFunctionFor(use, after);
    const oldReached = original && blockFunctionFor(original, before);
    const subject = comparison.oldRangeOf(use);
    const place = (): string => `\`${name}\` at ${comparison.describePlace(subject.start)}`;
    if (reached && !oldReached) {
      const wasSameFunction =
        original?.binding !== undefined && variables?.continues(reached, original.binding);
      const isTemplatesOwnChoice = !original && !standardGlobals().has(name);
      const author = comparison.blame(reached.declarations[0]?.name, use);
      const message = `in sloppy code, a function in a block is seen outside it, so ${place()} would refer to another function. Rename that, or edit this place by hand.`;
      return wasSameFunction === true || isTemplatesOwnChoice
        ? []
        : refusal(author, subject, message);
    }
    if (!oldReached || reached || (use.binding && variables?.continues(use.binding, oldReached))) {
      return [];
    }
    const declaration = oldReached.declarations[0]?.name.start ?? 0;
    const author =
      pairing.dropperOf(declaration) ??
      pairing.authorOf(pairing.copiesOf(declaration)[0] ?? use.start);
    return refusal(
      author,
      subject,
      `${place()} would be left without its function. Edit this place by hand.`,
    );
  });
}
