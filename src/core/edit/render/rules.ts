import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { type Seat, SourceFile } from '../../tree/source-file';
import type { Slot, SlottedText, Target } from '../plan/model';
import type { ClaimRules } from './claims';
import type { Reindent } from './indentation';
import { type TokenRules, Writer } from './writer';

/** What writing asks of a language. */
export interface RenderRules {
  readonly tokens: TokenRules;
  readonly claims: ClaimRules;
  /** One level of indentation, for a file that has no indented line. */
  readonly defaultIndent: string;
  /** The parts of a node whose lines must not be re-indented, if it is a string or the like. */
  literalTextIn(node: Node): readonly Range[] | undefined;
  /**
   * The steps that fill the slots of one range, in order. A step that starts inside an earlier one
   * is skipped.
   */
  stepsFor(
    renderer: Renderer,
    slotted: SlottedText,
    slots: readonly Slot[],
    frame: Frame | undefined,
  ): WriteStep[];
}

/** Writes something in place of a range of a file or a template. */
export interface WriteStep extends Range {
  readonly write: () => void;
  /** For a step that replaces nothing: the node that its text becomes a part of. */
  readonly partOf?: Range | undefined;
}

/** At one offset, a step that replaces nothing comes first, and then the longest. */
export function byOrderOfSteps(a: WriteStep, b: WriteStep): number {
  const isEmpty = ({ start, end }: WriteStep): number => Number(start === end);
  return a.start - b.start || isEmpty(b) - isEmpty(a) || b.end - a.end;
}

/** A slot, seen from what will fill it. Its parents decide on parentheses and the like. */
export interface Landing {
  readonly file: SourceFile;
  readonly node: Node;
  readonly frame: Frame | undefined;
  /** For an item that is added to a list. It takes no node's place, so `node` is absent. */
  readonly seat?: Seat | undefined;
}

/** A node that is being copied. In the result, its parents are those of the slot where it lands. */
export interface Frame {
  readonly root: Node;
  /** Nothing, if the root is written inside brackets. */
  readonly landing: Landing | undefined;
}

/** What a language's steps write with. */
export interface Renderer {
  readonly writer: Writer;
  /** Writes a range with its slots filled. `items` are nodes in the range to claim too. */
  range(
    slotted: SlottedText,
    range: Range,
    frame: Frame | undefined,
    items?: readonly Node[],
  ): void;
  /** Copies a range as it is, but for its indentation. */
  copy(slotted: SlottedText, range: Range, reindent: Reindent | undefined): void;
  /** Runs `write` for a slot. If that throws a `Refusal`, the rest of the file still goes on. */
  filling(slot: Slot, slotted: SlottedText, write: () => void): void;
  /** Claims that what `write` writes is one node of that kind. */
  claiming(kind: string | undefined, target: Target | undefined, write: () => void): void;
}

/** A slot that is being filled, with all that says how. */
export interface SlotInPlace {
  readonly renderer: Renderer;
  readonly slotted: SlottedText;
  readonly slot: Slot;
  readonly seat: Seat | undefined;
  readonly landing: Landing;
}
