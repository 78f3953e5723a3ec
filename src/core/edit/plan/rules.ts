import type { Form } from '../../query/forms';
import type { Captures } from '../../query/match/captures';
import type { Fact, Occurrence } from '../../query/match/state';
import { Query } from '../../query/query';
import { Template } from '../../template/template';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Setting } from '../setting';
import type { ImportOptions, ImportPlan } from './imports';
import type { Change, Refusals, Slot, Target } from './model';

/** One node to replace. */
export interface TargetRequest {
  readonly node: Node;
  readonly template: Template;
  readonly captures: Captures;
  readonly facts: readonly Fact[];
  readonly side: Slot['side'];
  /** The forms that selected the node. */
  readonly values: readonly Form[];
  /** Set for `:replace-in`. */
  readonly occurrences: readonly Occurrence[] | undefined;
}

/** What planning asks of a language. */
export interface PlanRules {
  /** Throws if the template could not take the place of anything that `values` select. */
  checkTemplate(template: Template, query: Query, values: readonly Form[]): void;
  planImports(file: SourceFile, options: ImportOptions, setting: Setting): ImportPlan;
  /** Reads the template where it lands. Throws a `Refusal` if it cannot stand there. */
  planTargets(request: TargetRequest, change: Change, file: SourceFile): Target[];
  /** Those of `changes` that would do harm without the `refused` ones. */
  dependents(changes: readonly Change[], refused: Iterable<Change>, file: SourceFile): Refusals;
}
