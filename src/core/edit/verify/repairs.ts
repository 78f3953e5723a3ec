// Makes the edits that the checks of meaning ask for.
import { applyEdits } from '../../text/edits';
import { bySourceOrder, overlaps } from '../../text/range';
import type { Reparse } from '../../tree/reparse';
import { SourceFile } from '../../tree/source-file';
import type { Finding } from './finding';
import { editOfSplice, Revision, type Splice, splicedRevision } from './revision';

/** Makes as many of the repairs as fit together. Nothing, if the result does not parse. */
export function makeRepairs(
  reparse: Reparse,
  repairs: readonly Finding[],
  file: SourceFile,
): Revision | undefined {
  const splices = splicesToMake(repairs);
  const edits = splices.map((splice) => editOfSplice(splice, file));
  const { file: repaired, faults } = reparse(applyEdits(file.text, edits), file);
  return repaired && faults.length === 0 ? splicedRevision(file, repaired, splices) : undefined;
}

/** In order. A repair is made whole, or waits whole. */
function splicesToMake(repairs: readonly Finding[]): Splice[] {
  const all = repairs
    .flatMap((owner) => owner.splices.map((splice) => ({ splice, owner })))
    .sort((a, b) => a.splice.start - b.splice.start || a.splice.end - b.splice.end);
  const waiting = new Set<Finding>();
  let previous: Splice | undefined;
  for (const { splice, owner } of all) {
    if (previous && overlaps(previous, splice)) {
      waiting.add(owner);
    } else if (!waiting.has(owner)) {
      previous = splice;
    }
  }
  return all.filter(({ owner }) => !waiting.has(owner)).map(({ splice }) => splice);
}

/** Past this many, the repairs of a file are not tried one by one. */
const MOST_TO_TRY_ALONE = 50;

/** The repairs that do not parse by themselves, or else all of them. */
export function failingRepairs(
  reparse: Reparse,
  repairs: readonly Finding[],
  file: SourceFile,
): readonly Finding[] {
  const failsAlone = ({ splices }: Finding): boolean => {
    const edits = splices.map((splice) => editOfSplice(splice, file)).sort(bySourceOrder);
    return reparse(applyEdits(file.text, edits), file).faults.length > 0;
  };
  const guilty = repairs.length <= MOST_TO_TRY_ALONE ? repairs.filter(failsAlone) : [];
  return guilty.length > 0 ? guilty : repairs;
}
