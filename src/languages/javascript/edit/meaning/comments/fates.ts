// What may become of a comment that a tool reads, when the code that it is about is edited.
import type { Author, Splice } from '../../../../../core/edit/verify/revision';
import { contains, type Range } from '../../../../../core/text/range';
import type { Comment } from '../../../../../core/tree/nodes';
import type { Comparison } from '../comparison';
import { wordsIn } from '../words';

/** A comment of the old file, and the same comment in the new one. */
export interface CommentPair {
  readonly old: Comment;
  readonly copy: Comment;
}

export type Fate =
  | { readonly kind: 'stays' }
  | { readonly kind: 'goes'; readonly author: Author | undefined }
  | {
      readonly kind: 'parted';
      readonly author: Author | undefined;
      readonly splices: Splice[] | undefined;
    };

export const STAYS: Fate = { kind: 'stays' };

/** Such a comment is moved out by itself, so what followed it is not copied with it. */
export function wasInsideMatch(oldComment: Comment, { pairing }: Comparison): boolean {
  return pairing.dropperOf(oldComment.end) !== undefined;
}

/** Whether a comment's code is something that the query captured and the template leaves out. */
export function isLeftOut(code: Range, oldComment: Comment, comparison: Comparison): boolean {
  const { before, pairing } = comparison;
  const target = pairing.dropperOf(oldComment.end)?.target;
  const captures = target?.captured.filter((node) => contains(code, node)) ?? [];
  const isUsed = captures.some((node) => target?.used.includes(node));
  if (captures.length === 0 || isUsed) {
    return false;
  }
  return [...wordsIn(code, before)].every((word) => pairing.copiesOf(word).length === 0);
}

/** The comment's code is somewhere else. Without `splices`, the comment cannot follow it. */
export function parted(author: Author | undefined, splices?: Splice[]): Fate {
  return { kind: 'parted', author, splices };
}

/** The comment is deleted by whoever dropped its code, which started at `oldStart`. */
export function goesWith(oldStart: number, { pairing }: Comparison): Fate {
  return { kind: 'goes', author: pairing.dropperOf(oldStart) };
}
