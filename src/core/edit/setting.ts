// What an edit of one script has to know of the file and the project round it.
import type { Edit } from '../text/edits';
import type { Position } from '../text/lines';
import type { Script } from '../tree/document';
import type { SourceFile } from '../tree/source-file';

/** Gives a reason if the file cannot hold the text, as when its encoding lacks a character. */
export type Objection = (text: string) => string | undefined;

/** An edit that would not keep a server template's tags. */
export interface TagFault {
  readonly edit: Edit;
  readonly reason: string;
}

/** The page, component or server template that a script is in. */
export interface Host {
  /** All the text outside this script. */
  readonly markup: () => string;
  /** The text outside every script. */
  readonly bareMarkup: () => string;
  /** A component's other scripts, as they are now. They share one scope with this one. */
  readonly scriptsOfComponent: () => readonly SourceFile[];
  /** The other scripts that see this one's top-level names, as their own edits will leave them. */
  readonly editedNeighbours: () => readonly SourceFile[];
  /** The edits of this script that do not keep a server template's tags. */
  readonly tagFaults: (edits: readonly Edit[]) => readonly TagFault[];
  /** Where an offset of this script is in the file. */
  readonly positionOf: (offset: number) => Position;
}

export interface Setting {
  readonly host?: Host | undefined;
  readonly objection?: Objection | undefined;
  /** Other programs may read the file's bytes beyond ASCII as other characters than we do. */
  readonly isEncodingGuessed?: boolean | undefined;
  /** The names that the project's settings compile JSX to. */
  readonly jsxFactories?: (() => readonly string[]) | undefined;
}

/** What is known of a whole file. */
export type FileSetting = Omit<Setting, 'host'>;

/** The edits of the document's other scripts, with offsets in each script. */
export interface OtherEdits {
  /** Those that are made already. Scripts are edited in order. */
  readonly made: (script: Script) => readonly Edit[];
  /** The same, and for a later script those that it is going to get. */
  readonly expected: (script: Script) => readonly Edit[];
}
