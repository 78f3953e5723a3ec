import { holdsAny } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { Matcher } from './matcher';
import { wordOffsets } from './screen';
import type { Scene } from './state';

/**
 * Offers each node that the matcher could pass, in no fixed order. One of the sorted `offsets` lies
 * in each such node. Comments and the root are offered only to a matcher that asks for them.
 */
export function eachCandidate(
  matcher: Matcher,
  { file, language }: Scene,
  offer: (node: Node) => void,
  offsets: readonly number[] | undefined = wordOffsets(matcher.need, file.text),
): void {
  const { types } = matcher;
  const { shape } = file;
  const { nameAlone, closingTagType } = language;
  shape.walk(file.program, (node, parent) => {
    if (offsets && parent && !holdsAny(node, offsets)) {
      return false;
    }
    const { type } = node;
    if (types) {
      if (types.has(type)) {
        offer(nameAlone(node, file));
      }
    } else if (parent && shape.unwrap(node) === node) {
      offer(node);
    }
    return type !== closingTagType;
  });
  if (asksForComments(matcher)) {
    for (const comment of file.comments) {
      offer(comment);
    }
  }
}

function asksForComments({ types, takesComments = false }: Matcher): boolean {
  return types ? types.has('Line') || types.has('Block') : takesComments;
}
