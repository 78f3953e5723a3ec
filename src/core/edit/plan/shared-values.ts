// A `:replace` under `:ref` edits a value where it is written. That is right only if each use of
// the value asks for the edit, so it is looked at again whenever a change has been left out.
import type { ReplaceClause } from '../../query/match/state';
import type { Match } from '../../query/searching/search';
import { entryOf } from '../../text/lazy';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Setting } from '../setting';
import type { Change, Refusals } from './model';
import type { PlanRules } from './rules';

interface Sharers {
  readonly uses: Set<Node>;
  readonly changes: Set<Change>;
}

/** Those of the changes that edit a value which something else uses too. */
export function editsOfSharedValues(
  rules: PlanRules,
  changes: readonly Change[],
  file: SourceFile,
  setting: Setting,
): Refusals {
  const byClause = new Map<ReplaceClause, Map<Node, Sharers>>();
  for (const change of changes) {
    for (const { clause, followed = [] } of change.match.replacements) {
      for (const { use, value } of followed) {
        const byValue = entryOf(byClause, clause, () => new Map<Node, Sharers>());
        const sharers = entryOf(byValue, value, (): Sharers => ({
          uses: new Set(),
          changes: new Set(),
        }));
        sharers.uses.add(use);
        sharers.changes.add(change);
      }
    }
  }

  const refused = new Map<Change, string>();
  for (const [value, sharers] of [...byClause.values()].flatMap((byValue) => [...byValue])) {
    const reason = rules.objectionToEditing(value, sharers.uses, file, setting);
    if (reason !== undefined) {
      sharers.changes.forEach((change) => refused.set(change, reason));
    }
  }
  return refused;
}

/** The match, with those that edit one of its values too. None of them can be made alone. */
export function withSharers(match: Match, all: readonly Match[]): readonly Match[] {
  const valuesOf = ({ replacements }: Match): Node[] =>
    replacements.flatMap(({ followed = [] }) => followed.map(({ value }) => value));
  const values = new Set(valuesOf(match));
  return values.size === 0
    ? [match]
    : all.filter((other) => valuesOf(other).some((value) => values.has(value)));
}
