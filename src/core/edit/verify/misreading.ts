// Says what a replacement would be read as, when that is not what its template says.
import { endBeforeSeparator } from '../../../languages/javascript/syntax/extents';
import { isDirective } from '../../../languages/javascript/syntax/kinds';
import { contains, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import { excerptOf } from '../notices';
import type { Claim } from './claims';

const ADVICE = 'Edit this place by hand, or narrow the query.';

/** `broken` are claims that do not hold in `file`. The shortest is the closest to the cause. */
export function describeMisreading(broken: readonly Claim[], file: SourceFile): string {
  const rangeOf = ({ start, end }: Claim): Range => ({
    start: file.tokenAfter(start.at),
    end: endBeforeSeparator(file.tokenEndBefore(end), file),
  });
  const lengthOf = (claim: Claim): number => claim.end - claim.start.at;
  const claim = broken.reduce((shortest, each) =>
    lengthOf(each) < lengthOf(shortest) ? each : shortest,
  );
  const meant = rangeOf(claim);
  const read = file.innermost(meant);
  const opening = `the replacement would be read as something else: ${excerptOf(meant, file)}`;
  const intended = inWords(claim.kind.split(' ')[0] ?? '');
  if (contains(meant, read)) {
    return `${opening} would be ${readingOf(read, file)}, and not ${intended}. ${ADVICE}`;
  }
  const whole =
    read.type === 'Program'
      ? 'separate statements'
      : `${readingOf(read, file)}, ${excerptOf(read, file)}`;
  return `${opening} would not be ${intended} of its own, but parts of ${whole}. ${ADVICE}`;
}

function readingOf(node: Node, file: SourceFile): string {
  return isDirective(node) || isDirective(file.parent(node) ?? node)
    ? 'a directive'
    : inWords(node.type);
}

/** `AwaitExpression` is "an await expression". */
function inWords(type: string): string {
  const words = type
    .replace(/^TS/, '')
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=JSX)/g, ' ')
    .toLowerCase()
    .replace('jsx', 'JSX');
  return `${/^[aeio]|^up/.test(words) ? 'an' : 'a'} ${words}`;
}
