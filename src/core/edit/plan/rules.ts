import type { Form } from '../../query/forms';
import type { List } from '../../query/list';
import type { Captures } from '../../query/match/captures';
import type { Addition, Fact, Occurrence } from '../../query/match/state';
import { Query } from '../../query/query';
import type { Lookup } from '../../template/fill';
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
  /** What the template's holes are filled from. */
  readonly lookup: Lookup;
  readonly facts: readonly Fact[];
  readonly side: Slot['side'];
  /** The forms that selected the node. */
  readonly values: readonly Form[];
  /** Set for `:replace-in`. */
  readonly occurrences: readonly Occurrence[] | undefined;
  /** The node was selected as a name, however that is spelled. */
  readonly isAnySpelling?: boolean | undefined;
  /** Set for `:add`. The node then stays. */
  readonly addition?: Addition | undefined;
  /** For an addition of items, the list that gets them. */
  readonly list?: List | undefined;
  readonly sharedAs?: string | undefined;
}

/** One match of `:becomes`, with its two templates filled. */
export interface MoveRequest {
  readonly change: Change;
  readonly module: string;
  /** The folder that a relative module is read from. */
  readonly base: string;
  readonly name: string;
}

/** Gives the names of the filter `fresh` in one script, and remembers them. */
export interface NamePicker {
  /** A name like `wanted` that is free where `template` takes the place of `node`. */
  pick(wanted: string, node: Node, template: string): string;
}

/** What planning asks of a language. */
export interface PlanRules {
  /** Throws if the template could not take the place of anything that `values` select. */
  checkTemplate(template: Template, query: Query, values: readonly Form[]): void;
  planImports(file: SourceFile, options: ImportOptions, setting: Setting): ImportPlan;
  /** Reads the template where it lands. Throws a `Refusal` if it cannot stand there. */
  planTargets(request: TargetRequest, change: Change, file: SourceFile): Target[];
  /** Gives each change its targets and its moves, and gives back those that cannot be made. */
  planMoves(requests: readonly MoveRequest[], file: SourceFile, setting: Setting): Refusals;
  /** It never picks one of the `reserved` names. */
  namePicker(file: SourceFile, setting: Setting, reserved: readonly string[]): NamePicker;
  /** Why a value must not be edited for the sake of these uses alone. Nothing, if it may be. */
  objectionToEditing(
    value: Node,
    uses: ReadonlySet<Node>,
    file: SourceFile,
    setting: Setting,
  ): string | undefined;
  /** Those of `changes` that would do harm without the `refused` ones. */
  dependents(changes: readonly Change[], refused: Iterable<Change>, file: SourceFile): Refusals;
}
