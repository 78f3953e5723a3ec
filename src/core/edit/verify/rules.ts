import type { Node } from '../../tree/nodes';
import type { Fault } from '../../tree/parse-result';
import type { Reparse } from '../../tree/reparse';
import { SourceFile } from '../../tree/source-file';
import type { RulesForRendering } from '../render/render';
import type { Setting } from '../setting';
import type { Finding } from './finding';
import { Revision } from './revision';

/** What verifying asks of a language. */
export interface VerifyRules {
  readonly reparse: Reparse;
  /** Matches what stands for a hole while a template is parsed. None may reach the result. */
  readonly placeholder: RegExp;
  /** Whether the code still parses, and means as much, without some items of this list. */
  mayShortenList(owner: Node, key: string): boolean;
  /**
   * The name whose declaration a fault misses, if that is what it is about, as in `export { a }`.
   */
  undeclaredNameOf(fault: Fault): string | undefined;
  /** A claim's kind in words, such as "an await expression". */
  describeKind(kind: string): string;
  describeNode(node: Node, file: SourceFile): string;
  /** Runs the checks of meaning: all of them, or only those about carried code. */
  checkMeaning(edit: EditToCheck, which: 'all' | 'carried code'): Finding[];
}

export interface EditToCheck {
  readonly revisions: readonly [Revision, ...Revision[]];
  readonly setting: Setting;
  /** Gives the line and column that the user knows an offset of the first text by. */
  readonly describePlace: (oldOffset: number) => string;
}

/** To find the change that is at fault, verifying renders some of the changes by themselves. */
export interface RulesForVerifying extends RulesForRendering {
  readonly verify: VerifyRules;
}
