/** What every check is given: the two trees, and the variables of both. */
import { TreeComparison } from '../../../../core/edit/verify/comparison';
import type { EditToCheck } from '../../../../core/edit/verify/rules';
import { lazy } from '../../../../core/text/lazy';
import { kindOf } from '../render/claims';
import { mayChangeVariables, Variables } from './variables/mentions';

export class Comparison extends TreeComparison {
  /** Scopes cost more than parsing, so there are none unless a name is added, removed or moved. */
  readonly variables: () => Variables | undefined = lazy(() =>
    this.pairing.revisions.some(mayChangeVariables)
      ? new Variables(this.before, this.after, this.pairing)
      : undefined,
  );

  constructor(edit: EditToCheck) {
    super(edit, kindOf);
  }
}
