// Pairs the text of a file after several revisions with the text before the first of them.
import { composeEdits, type Edit } from '../../text/edits';
import { lazy } from '../../text/lazy';
import type { Range } from '../../text/range';
import { SourceFile } from '../../tree/source-file';
import type { Author, Passage, Revision } from './revision';

/** The revision in which a character first appears, and its offset there. */
interface Birth {
  readonly revision: Revision;
  readonly offset: number;
}

export class Pairing {
  /** The edits of the old text that make the new one. */
  readonly edits: () => readonly Edit[] = lazy(() => {
    let composed: readonly Edit[] = [];
    for (const { before, edits } of this.revisions) {
      composed = composed.length === 0 ? edits : composeEdits(composed, before.text, edits);
    }
    return composed;
  });

  private readonly latestFirst: readonly Revision[];

  constructor(readonly revisions: readonly Revision[]) {
    this.latestFirst = revisions.toReversed();
  }

  /** Where a character of the new text is in the old. Nothing, if it is new. */
  oldOffsetOf(newOffset: number): number | undefined {
    let offset: number | undefined = newOffset;
    for (const revision of this.latestFirst) {
      offset = offset === undefined ? undefined : revision.oldOffsetOf(offset);
    }
    return offset;
  }

  /** The same, but a new character gives the start of the code that it replaces. */
  placeOf(newOffset: number): number {
    return this.latestFirst.reduce((offset, revision) => revision.placeOf(offset), newOffset);
  }

  /** Each place in the new text that a character of the old is at. */
  copiesOf(oldOffset: number): number[] {
    return this.revisions.reduce(
      (offsets, revision) => offsets.flatMap((offset) => revision.copiesOf(offset)),
      [oldOffset],
    );
  }

  /** Who wrote a character of the new text. Nobody, if it comes from the old. */
  writerOf(newOffset: number): Author | undefined {
    const birth = this.birthOf(newOffset);
    return birth?.revision.authorAt(birth.offset);
  }

  /** The passage that a character of the new text is in, if it is a template's own text. */
  templatePassageAt(newOffset: number): Passage | undefined {
    const birth = this.birthOf(newOffset);
    return birth?.revision.passageAt(birth.offset);
  }

  /** Who last wrote or moved a character of the new text. Nobody, if it is where it was. */
  authorOf(newOffset: number): Author | undefined {
    let offset = newOffset;
    for (const revision of this.latestFirst) {
      const author = revision.authorAt(offset);
      if (author) {
        return author;
      }
      offset = revision.placeOf(offset);
    }
    return undefined;
  }

  /** Who left out a character of the old text. Nobody, if it is still there. */
  dropperOf(oldOffset: number): Author | undefined {
    let offsets = [oldOffset];
    for (const revision of this.revisions) {
      const copies = offsets.flatMap((offset) => revision.copiesOf(offset));
      if (copies.length === 0) {
        return revision.dropperOf(offsets[0] ?? oldOffset);
      }
      offsets = copies;
    }
    return undefined;
  }

  /** Whether a character of the old text is gone with nothing written in its place. */
  isDeleted(oldOffset: number): boolean {
    const dropper = this.dropperOf(oldOffset);
    return dropper !== undefined && (dropper.target?.kind ?? 'deletion') === 'deletion';
  }

  private birthOf(newOffset: number): Birth | undefined {
    let offset = newOffset;
    for (const revision of this.latestFirst) {
      const oldOffset = revision.oldOffsetOf(offset);
      if (oldOffset === undefined) {
        return { revision, offset };
      }
      offset = oldOffset;
    }
    return undefined;
  }
}

/** Where a range of some version of the file was before the first revision. */
export function rangeInOriginal(
  { start, end }: Range,
  file: SourceFile,
  revisions: readonly Revision[],
): Range {
  const madeAt = revisions.findIndex(({ after }) => after === file);
  if (madeAt < 0) {
    return { start, end };
  }
  const earlier = new Pairing(revisions.slice(0, madeAt + 1));
  const oldStart = earlier.placeOf(start);
  const lastCarried = earlier.oldOffsetOf(end - 1);
  const oldEnd = lastCarried === undefined ? earlier.placeOf(end) : lastCarried + 1;
  return { start: oldStart, end: Math.max(oldStart, oldEnd) };
}
