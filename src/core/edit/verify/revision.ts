// One step from a text to the next, with a record of where each part of the new text came from.
import { type Edit, offsetsBefore } from '../../text/edits';
import { lazy, oncePer } from '../../text/lazy';
import { firstIndex, holdersAmong, holding, type Range } from '../../text/range';
import type { SourceFile } from '../../tree/source-file';
import type { Change, Target } from '../plan/model';
import { isTemplate } from '../plan/slots';
import type { Rendering, WrittenTarget } from '../render/render';
import { type Copy, CopyIndex } from './copy-index';

/** Who answers for some text: one target, or all the changes together, as for a new import. */
export interface Author {
  readonly changes: readonly Change[];
  readonly target: Target | undefined;
}

export const authorFor: (target: Target) => Author = oncePer((target: Target) => ({
  changes: [target.change],
  target,
}));

/** A copied range of the new text. Between passages lies new punctuation, or a hole's text. */
export interface Passage extends Range {
  /** Where it starts in the old text. Nothing, for a template's own text. */
  readonly from: number | undefined;
  /** The target whose replacement it is in. Nothing, for code that stayed where it was. */
  readonly target: Target | undefined;
  /** It is the file's own name for an import, in place of the template's. */
  readonly isAlias?: boolean;
}

/** An edit whose new text may hold ranges of the old text. Those stay paired with their source. */
export interface Splice extends Range {
  readonly parts: readonly (string | Range)[];
}

interface Contents {
  readonly edits: readonly Edit[];
  readonly passages: readonly Passage[];
  /** The changes that it is made for. None, for a repair or a rename. */
  readonly changes: readonly Change[];
  /** In source order, outer before inner. */
  readonly targets: readonly Target[];
  readonly written: readonly WrittenTarget[];
}

export class Revision {
  readonly edits: readonly Edit[];
  readonly targets: readonly Target[];
  /** The author of what no single target answers for. */
  readonly jointAuthor: Author | undefined;

  private readonly copies = lazy(() => new CopyIndex(this.contents.passages.flatMap(asCopy)));
  private readonly targetsHolding = lazy(() =>
    holdersAmong(this.targets.filter(({ insertion }) => !insertion)),
  );
  private readonly replacementsHolding = lazy(() => holdersAmong(this.contents.written));
  private readonly startOfEditAt = lazy(() => offsetsBefore(this.edits));

  constructor(
    readonly before: SourceFile,
    readonly after: SourceFile,
    private readonly contents: Contents,
  ) {
    const { edits, targets, changes } = contents;
    this.edits = edits;
    this.targets = targets;
    this.jointAuthor = changes.length > 0 ? { changes, target: undefined } : undefined;
  }

  passageAt(newOffset: number): Passage | undefined {
    return holding(this.contents.passages, newOffset);
  }

  /** Nothing, for a character that is new. */
  oldOffsetOf(newOffset: number): number | undefined {
    const passage = this.passageAt(newOffset);
    return passage?.from === undefined ? undefined : passage.from + newOffset - passage.start;
  }

  /** Where a character came from or, if it is new, where the code that it replaces starts. */
  placeOf(newOffset: number): number {
    return (
      this.oldOffsetOf(newOffset) ??
      this.authorAt(newOffset)?.target?.start ??
      this.startOfEditAt()(newOffset)
    );
  }

  /** Each place in the new text that a character was copied to. */
  copiesOf(oldOffset: number): number[] {
    return this.copies().copiesOf(oldOffset);
  }

  /** The ranges of the old text that have no copy. */
  droppedRanges(): Range[] {
    return this.copies().gapsUpTo(this.before.text.length);
  }

  /** Who wrote a character, or carried it here. Nobody, if it stayed where it was. */
  authorAt(newOffset: number): Author | undefined {
    const passage = this.passageAt(newOffset);
    if (passage) {
      return passage.target && authorFor(passage.target);
    }
    const target = this.replacementsHolding()(newOffset).next().value?.target;
    return target ? authorFor(target) : this.authorNear(this.startOfEditAt()(newOffset));
  }

  /** Who left out a character that has no copy. */
  dropperOf(oldOffset: number): Author | undefined {
    const outermostFirst = [...this.targetsHolding()(oldOffset)].reverse();
    const carries = ({ carried }: Target): boolean =>
      carried.some(({ start, end }) => start <= oldOffset && oldOffset < end);
    const dropper = outermostFirst.find((target) => !carries(target));
    return dropper
      ? authorFor(dropper)
      : this.authorNear(holding(this.edits, oldOffset)?.start ?? oldOffset);
  }

  /**
   * An edit may take more than its targets do, such as a comma, or an import that is left empty.
   */
  private authorNear(editStart: number): Author | undefined {
    const target = this.targets[firstIndex(this.targets, ({ start }) => start >= editStart)];
    return target ? authorFor(target) : this.jointAuthor;
  }
}

function asCopy({ from, start, end }: Passage): Copy | [] {
  return from === undefined ? [] : { from, to: start, length: end - start };
}

export function renderedRevision(
  before: SourceFile,
  after: SourceFile,
  { edits, segments, written }: Rendering,
  targets: readonly Target[],
): Revision {
  const passages = segments.map(({ slotted, start, at, length, isAlias = false }): Passage => {
    const from = isTemplate(slotted) ? undefined : start;
    return { start: at, end: at + length, from, target: slotted.target, isAlias };
  });
  const changes = [...new Set(targets.map(({ change }) => change))];
  return new Revision(before, after, { edits, passages, changes, targets, written });
}

export function editOfSplice({ start, end, parts }: Splice, file: SourceFile): Edit {
  const texts = parts.map((part) => (typeof part === 'string' ? part : file.slice(part)));
  return { start, end, text: texts.join('') };
}

export function spliceOf({ start, end, text }: Edit): Splice {
  return { start, end, parts: [text] };
}

/** `after` is what the splices make of `before`. They are in order, and do not overlap. */
export function splicedRevision(
  before: SourceFile,
  after: SourceFile,
  splices: readonly Splice[],
  changes: readonly Change[] = [],
): Revision {
  const passages: Passage[] = [];
  let length = 0;
  const append = (part: string | Range): void => {
    const start = length;
    length += typeof part === 'string' ? part.length : part.end - part.start;
    if (typeof part !== 'string' && length > start) {
      passages.push({ start, end: length, from: part.start, target: undefined });
    }
  };
  let copiedUpTo = 0;
  for (const { start, end, parts } of splices) {
    append({ start: copiedUpTo, end: start });
    parts.forEach(append);
    copiedUpTo = end;
  }
  append({ start: copiedUpTo, end: before.text.length });
  const edits = splices.map((splice) => editOfSplice(splice, before));
  return new Revision(before, after, { edits, passages, changes, targets: [], written: [] });
}
