// A parameter or a modifier is added to all the overloads of a function, or to none.
import type { Change, Refusals, Target } from '../../../../core/edit/plan/model';
import { contains } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { overloadsOf } from '../../syntax/overloads';

export function halfOverloads(changes: readonly Change[], file: SourceFile): Refusals {
  const additions = changes.flatMap(({ targets }) => targets).filter(changesSignature);
  const groups = new Map(additions.map((target) => [target, overloadsOf(target.node, file)]));
  const reasons = new Map<Change, string>();
  const overloaded = additions.filter((target) => (groups.get(target)?.length ?? 0) > 1);
  for (const target of overloaded) {
    const isAddedTo = (overload: Node): boolean =>
      overloaded.some((other) => addedBy(other) === addedBy(target) && contains(other, overload));
    if (!groups.get(target)?.every(isAddedTo)) {
      reasons.set(
        target.change,
        'this function has overloads, and not all of them would get the addition. Select them all, or edit this place by hand.',
      );
    }
  }
  return reasons;
}

/** Only the body of a function is `async`, and none of its signatures. */
function changesSignature(target: Target): boolean {
  const { insertion } = target;
  if (insertion?.kind === 'items') {
    return insertion.key === 'params';
  }
  return insertion !== undefined && addedBy(target) !== 'async ';
}

function addedBy({ insertion, templateSource }: Target): string | undefined {
  return insertion?.kind === 'words' ? insertion.words[0]?.text : templateSource;
}
