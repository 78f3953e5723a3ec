// What the worker sends back for one input. It is plain data, for the main thread to print.
import type { Problem } from '../../project/workspace/problem';
import type { ReplResult } from './results';
import type { Verb } from './syntax';
import type { CommandName } from './vocabulary';

/** One spot, ready to print. */
export interface Row {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** For `show`, its source line and a line of carets. For `select`, the first line of its code. */
  readonly text: string;
}

export type ReplOutput =
  | { readonly kind: Verb; readonly rows: readonly Row[] }
  | Extract<ReplResult, { kind: 'count' | 'preview' }>;

export type RemarkLabel = 'error' | 'refused' | 'warning';

/** What the prompt and completion need to know of the session. */
export interface KnownNames {
  /** How many numbered results there are. */
  readonly count: number;
  readonly names: readonly string[];
  readonly macros: readonly string[];
}

export const NOTHING_KNOWN: KnownNames = { count: 0, names: [], macros: [] };

export interface Reply {
  readonly command?: CommandName | undefined;
  readonly output?: ReplOutput | undefined;
  readonly remarks: readonly (readonly [RemarkLabel, Problem])[];
  /** The message of an error that ended the input. */
  readonly error?: string | undefined;
  /** The input tried to edit and failed, so an earlier preview no longer stands. */
  readonly dropsPreview: boolean;
  readonly known: KnownNames;
}
