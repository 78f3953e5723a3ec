// Where a modifier can stand, but changes more than its author may have meant.
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { memberOf } from '../../syntax/accesses';
import { functionIn, hasOwnThis } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
import { someNode } from '../../syntax/walk';

/** These methods of an array decide by what their callback gives. */
const DECIDING_METHODS = /^(every|filter|find(Last)?(Index)?|some|sort|toSorted)$/;

export function modifierWarning(node: Node, word: string, file: SourceFile): string | undefined {
  const method = word === 'async' ? methodThatIsGiven(node, file) : undefined;
  if (method !== undefined && DECIDING_METHODS.test(method)) {
    return `\`${method}\` does not wait for its callback, and would get a promise in place of the answer.`;
  }
  return word === 'static' && usesOwnThis(node)
    ? 'in a static member, `this` is the class and no longer an instance.'
    : undefined;
}

function methodThatIsGiven(callback: Node, file: SourceFile): string | undefined {
  const seat = file.seatOf(callback);
  const callee = seat?.key === 'arguments' ? childAt(seat.parent, 'callee') : undefined;
  const property = callee && memberOf(callee)?.property;
  return property && nameOf(property);
}

function usesOwnThis(member: Node): boolean {
  const code = childAt(member, 'value');
  const sharesThis = (node: Node): boolean => node === functionIn(member) || !hasOwnThis(node);
  return code !== undefined && someNode(code, ({ type }) => type === 'ThisExpression', sharesThis);
}
