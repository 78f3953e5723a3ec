import { nameAlone } from '../../../languages/javascript/syntax/names';
import { walk } from '../../../languages/javascript/syntax/walk';
import { holdsAny } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Matcher } from './matcher';
import { wordOffsets } from './screen';

/**
 * Offers each node that the matcher could pass, in no fixed order.
 * One of the sorted `marks` lies in each such node. Comments and the program are offered only to a matcher that names their type.
 */
export function eachCandidate(
  matcher: Matcher,
  file: SourceFile,
  offer: (node: Node) => void,
  marks: readonly number[] | undefined = wordOffsets(matcher.need, file.text),
): void {
  const { types } = matcher;
  walk(file.program, (node, parent) => {
    if (marks && parent && !holdsAny(node, marks)) {
      return false;
    }
    const { type } = node;
    if (types ? types.has(type) : parent && type !== 'ChainExpression') {
      offer(types ? nameAlone(node, file) : node);
    }
    // A tag pair counts once.
    return type !== 'JSXClosingElement';
  });
  const takesComments = types ? types.has('Line') || types.has('Block') : matcher.takesComments;
  for (const comment of takesComments ? file.comments : []) {
    offer(comment);
  }
}
