// A match may delete an item in one place, and write it again in another. Its comments go along.
import { bareTarget } from '../../../../core/edit/plan/bare-target';
import type { CarriedCode } from '../../../../core/edit/plan/comments';
import type { Change, Insertion, Target } from '../../../../core/edit/plan/model';
import type { Match } from '../../../../core/query/searching/search';
import { entryOf, oncePer } from '../../../../core/text/lazy';
import { contains, overlaps, type Range } from '../../../../core/text/range';
import { startsLine } from '../../../../core/tree/indents';
import type { Comment, Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { commentsEndingLineOf, startWithOwnComments } from '../../punctuation/line-comments';
import { deletionOf } from './deletion';

/** A match may have thousands of targets, and each asks for these. */
const deletedItemsOf = oncePer(({ replacements }: Match): readonly Node[] => {
  const deletions = replacements.filter(
    ({ clause }) => !clause.addition && !clause.inText && clause.template.trim() === '',
  );
  return deletions.map(({ node }) => node);
});

/** Gives the stretches the comments that would be lost with the items that they come from. */
export function rescueComments(
  match: Match,
  stretches: readonly CarriedCode[],
  insertion: Insertion | undefined,
  file: SourceFile,
): void {
  const isLeftOut = (comment: Comment): boolean =>
    !stretches.some((stretch) => contains(stretch, comment));
  for (const item of movedItems(match, stretches, file)) {
    const carriers = stretches.filter((stretch) => overlaps(stretch, item));
    const above = insertion ? commentsAbove(item, file) : [];
    const endingLine = startsLine(item, file) ? commentsEndingLineOf(item, file) : [];
    for (const comment of [...above, ...file.commentsIn(item), ...endingLine].filter(isLeftOut)) {
      const next = carriers.find(({ start }) => start >= comment.end);
      const carrier = next ?? carriers.at(-1);
      const node = next ? next.first : carrier?.last;
      if (carrier && node) {
        const beside = entryOf(carrier.beside, node, () => ({ before: [], after: [] }));
        beside[next ? 'before' : 'after'].push(comment);
      }
    }
  }
}

/** A deletion leaves the comments above its item, so those that an `:add` has taken are deleted. */
export function commentsLeftBehind(
  { carried }: Target,
  change: Change,
  file: SourceFile,
): Target[] {
  return movedItems(change.match, carried, file)
    .flatMap((item) => commentsAbove(item, file))
    .map((comment) => ({
      ...bareTarget('deletion', deletionOf(comment, file), change),
      sharedAs: 'moved',
    }));
}

/** The deleted items that the stretches carry. In a file with no comments, none is of interest. */
function movedItems(match: Match, stretches: readonly Range[], file: SourceFile): readonly Node[] {
  if (stretches.length === 0 || file.comments.length === 0) {
    return [];
  }
  const isCarried = (item: Node): boolean => stretches.some((stretch) => overlaps(stretch, item));
  return deletedItemsOf(match).filter(isCarried);
}

function commentsAbove(item: Node, file: SourceFile): readonly Comment[] {
  const start = startsLine(item, file) ? startWithOwnComments(item, file) : item.start;
  return file.commentsIn({ start, end: item.start });
}
