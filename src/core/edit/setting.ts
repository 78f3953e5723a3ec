// What an edit of one script has to know of the file and the project round it.
import type { TagFault } from '../../languages/javascript/edit/markup/template-tags';
import type { Edit } from '../text/edits';
import type { Position } from '../text/lines';
import type { SourceFile } from '../tree/source-file';

/** Gives a reason if the file cannot hold the text, as when its encoding lacks a character. */
export type Objection = (text: string) => string | undefined;

/** The page, component or server template that a script is in. */
export interface Host {
  /** All the text outside this script. */
  readonly markup: () => string;
  /** The text outside every script. */
  readonly bareMarkup: () => string;
  /** The other scripts of a Vue or Svelte component, as they are now. They share one scope with this one. */
  readonly scriptsOfComponent: () => readonly SourceFile[];
  /** The other scripts that can see this one's top-level names, as they will be after their own edits. */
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
