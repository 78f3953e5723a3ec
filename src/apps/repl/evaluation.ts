import type { RewriteOptions } from '../../core/edit/rewriter';
import type { Form } from '../../core/query/forms';
import type { Value } from '../../core/sexp/values';
import { inOrder, type Project, type Spot } from '../../project/refactor/project';
import type { Problem } from '../../project/workspace/problem';
import { bySource } from './locations';
import type { RemarkLabel } from './reply';
import type { ReplResult, SpotSet } from './results';
import type { Chain } from './syntax';

/** What the steps of one input work with. */
export interface Evaluation {
  readonly project: Project;
  readonly options: RewriteOptions;
  readonly expand: (query: Value) => Form;
  readonly evaluate: (chain: Chain) => ReplResult;
  readonly report: (label: RemarkLabel, problem: Problem) => void;
}

/** The spots of a set that lie in one file. There is at least one. */
export type FileSpots = readonly [Spot, ...Spot[]];

export function setOf(spots: readonly Spot[]): SpotSet {
  return { kind: 'set', spots: inOrder(spots) };
}

/** Joins what `visit` gives for each file. A file that fails is reported, and gives nothing. */
export function perFile<T>(
  { spots }: SpotSet,
  { project }: Evaluation,
  visit: (spots: FileSpots) => readonly T[],
): T[] {
  const groups = bySource(spots);
  return project.gather([...groups.keys()], (source) =>
    visit(groups.get(source) as [Spot, ...Spot[]]),
  );
}
