// Says what is wrong with a replacement that does not parse, or that parses as something else.
import { contains } from '../../text/range';
import type { Fault } from '../../tree/parse-result';
import { SourceFile } from '../../tree/source-file';
import { excerptAround, excerptOf } from '../notices';
import type { Claim } from '../render/claims';
import { claimedRange } from './broken-claims';
import type { RulesForVerifying } from './rules';

const ADVICE = 'Edit this place by hand, or narrow the query.';

/** `text` is the result that has the fault. */
export function describeFault({ message, offsets: [offset] }: Fault, text: string): string {
  const place = offset === undefined ? '' : ` at ${excerptAround(offset, text)}`;
  const sentence = /[.?]$/.test(message) ? message : `${message}.`;
  return `the result would not parse${place}: ${sentence} ${ADVICE}`;
}

/** `broken` are claims that do not hold in `file`. The shortest is the closest to the cause. */
export function describeMisreading(
  { syntax, verify }: RulesForVerifying,
  broken: readonly Claim[],
  file: SourceFile,
): string {
  const lengthOf = (claim: Claim): number => claim.end - claim.start.at;
  const claim = broken.reduce((shortest, each) =>
    lengthOf(each) < lengthOf(shortest) ? each : shortest,
  );
  const meant = claimedRange(syntax, claim, file);
  const read = file.innermost(meant);
  const opening = `the replacement would be read as something else: ${excerptOf(meant, file)}`;
  const intended = verify.describeKind(claim.kind);
  if (contains(meant, read)) {
    return `${opening} would be ${verify.describeNode(read, file)}, and not ${intended}. ${ADVICE}`;
  }
  const whole =
    read === file.program
      ? 'separate statements'
      : `${verify.describeNode(read, file)}, ${excerptOf(read, file)}`;
  return `${opening} would not be ${intended} of its own, but parts of ${whole}. ${ADVICE}`;
}
