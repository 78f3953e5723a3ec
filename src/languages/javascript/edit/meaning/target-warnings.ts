import { type Finding, warning } from '../../../../core/edit/verify/finding';
import { authorFor } from '../../../../core/edit/verify/revision';
import type { Range } from '../../../../core/text/range';
import type { PlacedTarget } from './comparison';

/** A warning about a part of a target, in the version of the file that the target is in. */
export function warningIn(
  { target, file }: PlacedTarget,
  subject: Range,
  message: string,
): Finding {
  return { ...warning(authorFor(target), subject, message), file };
}
