import type { Fault } from '../../tree/parse-result';
import type { Change } from '../plan/model';
import type { VerifyRules } from './rules';

/**
 * The imports are put right after the text is verified, so a name that they will declare is no
 * fault.
 */
export function lastingFaults(
  rules: VerifyRules,
  faults: readonly Fault[],
  changes: readonly Change[],
): readonly Fault[] {
  const willBeImported = (name: string): boolean =>
    changes.some(
      ({ terms, moves }) =>
        terms.imports.names.has(name) || moves.some(({ local }) => local === name),
    );
  return faults.filter((fault) => {
    const name = rules.undeclaredNameOf(fault);
    return name === undefined || !willBeImported(name);
  });
}
