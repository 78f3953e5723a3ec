import type { Node } from '../source/nodes';
import type { SourceFile } from '../source/source-file';
import { nameAlone } from '../source/syntax';
import { mayHold, walk } from '../source/walk';
import type { Matcher } from './matcher';
import { landmarks } from './screen';

/**
 * Offers each node that the matcher could pass, in no fixed order.
 * Comments and the program are offered only to a matcher that names their type.
 */
export function eachCandidate(matcher: Matcher, file: SourceFile, offer: (node: Node) => void): void {
  const { types } = matcher;
  const marks = landmarks(matcher.need, file.text);
  walk(file.program, (node, parent) => {
    const { type } = node;
    if (marks && parent && !mayHold(node, marks)) return false;
    if (types ? types.has(type) : parent && type !== 'ChainExpression') offer(types ? nameAlone(node, file) : node);
    // A tag pair counts once.
    return type !== 'JSXClosingElement';
  });
  const takesComments = types ? types.has('Line') || types.has('Block') : matcher.takesComments;
  for (const comment of takesComments ? file.comments : []) offer(comment);
}
