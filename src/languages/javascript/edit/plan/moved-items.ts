// A match may delete an item in one place, and write it again in another. Its comments go along.
import type { Change, Insertion, Target } from '../../../../core/edit/plan/model';
import type { Match } from '../../../../core/query/searching/search';
import { entryOf } from '../../../../core/text/lazy';
import { contains, overlaps, type Range } from '../../../../core/text/range';
import type { Comment, Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { commentsEndingLineOf, startWithOwnComments } from '../../punctuation/line-comments';
import { startsLine } from '../../syntax/extents';
import { bareTarget } from './bare-target';
import type { CarriedCode } from './comments';
import { deletionOf } from './deletion';

/** What the match deletes or replaces, apart from the code that one template takes the place of. */
export function editedElsewhere(
  { replacements }: Match,
  range: Range,
  insertion: Insertion | undefined,
): Set<Node> {
  const edited = replacements.filter(({ clause }) => !clause.addition).map(({ node }) => node);
  return new Set(insertion ? edited : edited.filter((node) => !contains(range, node)));
}

/** Gives the stretches the comments that would be lost with the items that they come from. */
export function rescueComments(
  match: Match,
  stretches: readonly CarriedCode[],
  insertion: Insertion | undefined,
  file: SourceFile,
): void {
  const isLeftOut = (comment: Comment): boolean =>
    !stretches.some((stretch) => contains(stretch, comment));
  for (const item of deletedItems(match, file)) {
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
  const isCarried = (range: Range): boolean => carried.some((stretch) => overlaps(stretch, range));
  return deletedItems(change.match, file)
    .filter(isCarried)
    .flatMap((item) => commentsAbove(item, file))
    .map((comment) => ({
      ...bareTarget('deletion', deletionOf(comment, file), change),
      sharedAs: 'moved',
    }));
}

/** In a file with no comments there is nothing to do for them. */
function deletedItems({ replacements }: Match, file: SourceFile): Node[] {
  const deletions = replacements.filter(
    ({ clause }) => !clause.addition && !clause.inText && clause.template.trim() === '',
  );
  return file.comments.length > 0 ? deletions.map(({ node }) => node) : [];
}

function commentsAbove(item: Node, file: SourceFile): readonly Comment[] {
  const start = startsLine(item, file) ? startWithOwnComments(item, file) : item.start;
  return file.commentsIn({ start, end: item.start });
}
