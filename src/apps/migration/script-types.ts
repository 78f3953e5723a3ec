// The plain data that a migration gives to a script, and gets back.
import type { Edit } from '../../core/text/edits';
import type { Range } from '../../core/text/range';
import type { Node } from '../../core/tree/nodes';

/** Something to tell the user about a stretch of a script. */
export interface MigrationFinding extends Range {
  readonly message: string;
}

export interface CodeStyle {
  readonly quote: '"' | "'";
  readonly semicolons: boolean;
  /** One level. */
  readonly indent: string;
}

/**
 * What a hole gives: a node, a comment, or the whole list in a field of a node, such as an object's
 * `properties`.
 */
export type HoleContent = Node | { readonly listOf: Node; readonly key: string };

export interface NodeReplacement {
  readonly node: Node;
  readonly template: string;
  readonly captures: Readonly<Record<string, HoleContent>>;
}

export interface Additions {
  /** As `--import`. */
  readonly imports?: readonly string[];
  /** Code for the end of the script. */
  readonly appended?: string;
}

/** Code to be put in as it is, with the file's line ends. */
export interface ScriptInsertion {
  readonly at: number;
  readonly text: string;
}

export interface RewrittenScript {
  readonly edits: readonly Edit[];
  /**
   * The replacements that cannot be made, each with the reason. If there are any, there are no
   * edits.
   */
  readonly refused: ReadonlyMap<Node, string>;
  /** Where the edits may change what the code means. */
  readonly warnings: readonly MigrationFinding[];
}

export interface ScriptHit {
  readonly node: Node;
  /** The captures that are single nodes. */
  readonly captures: Readonly<Partial<Record<string, Node>>>;
}
