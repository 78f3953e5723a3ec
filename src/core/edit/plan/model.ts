// What is to change. A file and a template are alike here: each is text with a tree, and with slots
// to fill. A slot of the file is a match, and a slot of a template is a hole.
import type { List } from '../../query/list';
import type { Fact } from '../../query/match/state';
import type { Match } from '../../query/searching/search';
import type { Range } from '../../text/range';
import type { Comment, Node } from '../../tree/nodes';
import { type Seat, SourceFile } from '../../tree/source-file';
import type { Notice } from '../notices';
import type { ImportMove, ImportPlan } from './imports';

/** All that one match changes. It is made whole or refused whole. */
export interface Change {
  readonly match: Match;
  readonly terms: Terms;
  readonly targets: Target[];
  /** For `:becomes`: what happens to the imports, once the targets are written. */
  readonly moves: ImportMove[];
  /** What is said of it if it is made, with ranges in the plan's file. */
  readonly warnings: Notice[];
}

export function changeFor(match: Match, terms: Terms): Change {
  return { match, terms, targets: [], moves: [], warnings: [] };
}

/** Whether it alters the imports, even if its targets leave the text as it is. */
export function editsImports({ moves, terms }: Change): boolean {
  return moves.length > 0 || terms.imports.isForOneMatch;
}

/** Changes that are to be left out, each with the reason that the user is given. */
export type Refusals = ReadonlyMap<Change, string>;

/** How a replacement is laid out: as its author wrote it, as the file is, or then by Prettier. */
export const STYLES = ['template', 'file', 'prettier'] as const;
export type ReplacementStyle = (typeof STYLES)[number];

/** How a change is made. The changes of one rewrite share these, unless an import has a hole. */
export interface Terms {
  readonly imports: ImportPlan;
  readonly allowShadowed: boolean;
  readonly isStrict: boolean;
  readonly style: ReplacementStyle;
}

/** A range that gives way to something else. */
export interface Slot extends Range {
  /** The node that is replaced. For text, it is the string, name or comment that holds the text. */
  readonly node: Node;
  readonly fill: string | FillWithCode;
  /**
   * Its text is the file's name for an import, or one from a table. It counts as the template's.
   */
  readonly isAlias?: boolean;
  /** Its filling is stretches of text that make one node when they are written end to end. */
  readonly isSpliced?: boolean;
  /**
   * For a spliced slot whose node turns into another kind: the captured node that sets the kind.
   */
  readonly takesKindOf?: Node | undefined;
  /** Which separator a deleted item takes with it. */
  readonly side?: 'auto' | 'left' | 'right';
  /** Set if the node does not give way, but has something added. The range is the node's own. */
  readonly insertion?: Insertion | undefined;
}

/** The filling goes to one end of the node's list, or some words go into the node. */
export type Insertion =
  | { readonly kind: 'items'; readonly key: string; readonly end: 'first' | 'last' }
  | { readonly kind: 'words'; readonly words: readonly InsertedWord[] };

export interface InsertedWord {
  readonly at: number;
  readonly text: string;
  /** Of several at one offset, the lowest comes first. */
  readonly rank: number;
  /** The node that it becomes a part of. */
  readonly partOf: Range;
}

/** `slotted` is the text that the slot is in. */
export type FillWithCode = (slotted: SlottedText) => Filling;

/** A slot of the file, with what the checks need to know of its replacement. */
export interface Target extends Slot {
  /** What takes its place, or is added: a template that is read as code, plain text, or nothing. */
  readonly kind: 'code' | 'text' | 'deletion';
  /** Targets of several changes that have this and their range in common are written once. */
  readonly sharedAs: string | undefined;
  readonly change: Change;
  /** The template as its author wrote it. */
  readonly templateSource: string;
  /** The template's code, with a placeholder for each hole. */
  readonly template: string;
  readonly skeleton: ParsedTemplate | undefined;
  /** The ranges of the file that are copied into the replacement, once for each time. */
  readonly carried: readonly Range[];
  /** All that the query captured. */
  readonly captured: readonly Node[];
  /** The captured nodes that the template uses, as code or as text. */
  readonly used: readonly Node[];
  /** In the template's order. */
  readonly placements: readonly Placement[];
  /** Some of what it carries lies outside it. */
  readonly reachesOutside: boolean;
  /** The names that the template's own code mentions. */
  readonly names: readonly string[];
  /** Whether the replacement could change what a variable refers to, or how it may be used. */
  readonly mayRebind: boolean;
  /** It has raw holes, so its shape is not checked. */
  readonly isRaw: boolean;
  /** What the query looked at. It is empty for a change of text, which drops nothing unawares. */
  readonly facts: readonly Fact[];
}

/** A template, parsed with a placeholder for each hole. */
export interface ParsedTemplate {
  readonly file: SourceFile;
  /** Where the template is in `file`, which has a wrapper round it. */
  readonly range: Range;
  readonly nodes: readonly Node[];
  /** The tokens that have to be in the result, wherever the template lands. */
  readonly ownTokens: () => readonly Range[];
}

/** A captured node that is written as code, and the node of the template that gives way to it. */
export interface Placement {
  readonly captured: Node;
  readonly hole: Node;
}

export interface FileWithSlots {
  readonly file: SourceFile;
  /** In source order, outer before inner. */
  readonly slots: readonly Slot[];
}

/** A file or a template, at one place where some of it is being written. */
export interface SlottedText extends FileWithSlots {
  /** The file that is being edited, with its targets as slots. */
  readonly edited: FileWithSlots;
  /** The target whose replacement this is part of. There is none for code that stays in place. */
  readonly target: Target | undefined;
  readonly outer: SlottedText | undefined;
  /** The targets whose templates have been asked for so far. One rendering has one such set. */
  readonly filled: Set<Target>;
}

/** What goes into a slot. */
export interface Filling {
  readonly parts: readonly FillingPart[];
  /** Set where the parts are a captured run. */
  readonly run?: CarriedRun | undefined;
}

export type FillingPart = CodePart | Gap | CommentPart;

/** One node to write. Its range may take in parentheses that are to stay. */
export interface CodePart {
  readonly kind: 'item';
  readonly slotted: SlottedText;
  readonly node: Node;
  readonly range: Range;
  /** It is written with no parentheses and no checks. */
  readonly isRaw?: boolean | undefined;
}

/** What stood between two neighbouring items. */
export interface Gap {
  readonly kind: 'gap';
  readonly slotted: SlottedText;
  readonly range: Range;
  /** Where the item after the gap hangs, which says what kind of list the gap is from. */
  readonly seat: Seat | undefined;
  /** Where the first neighbour starts. The gap's indentation is measured from that line's. */
  readonly listStart: number;
}

export interface CommentPart {
  readonly kind: 'comment';
  readonly slotted: SlottedText;
  readonly comment: Comment;
  readonly side: 'before' | 'after';
}

export interface CarriedRun {
  readonly slotted: SlottedText;
  readonly list: List | undefined;
  readonly nodes: readonly Node[];
  /** Set where the run is copied as one stretch, with all that is in and round it. */
  readonly filled: FilledBrackets | undefined;
}

export interface FilledBrackets extends Range {
  /** The range of the template that it takes the place of. */
  readonly replaces: Range;
}
