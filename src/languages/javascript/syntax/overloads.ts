// In TypeScript, the signatures of a function or a method and its body stand one after another.
import { childAt, field, listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { propertyName } from './accesses';
import { exportOf } from './extents';
import { functionIn, isFunction, isFunctionOfMethod } from './kinds';
import { nameOf } from './names';

/** The functions of the group that a function, a method or an export of one is in. */
export function overloadsOf(node: Node, file: SourceFile): Node[] {
  const own = functionOf(node);
  const declaration = isFunctionOfMethod(own, file) ? (file.parent(own) as Node) : own;
  const seat = file.seatOf(exportOf(declaration, file) ?? declaration);
  if (!isFunction(own) || seat?.key !== 'body' || seat.index === undefined) {
    return [own];
  }
  const items = listAt(seat.parent, seat.key) as readonly Node[];
  // A signature has no body, and the next item of its name goes on with it.
  const joinsNext = (index: number): boolean => {
    const [item, next] = [items[index], items[index + 1]];
    return !!item && !!next && isSignature(functionOf(item)) && keyOf(item) === keyOf(next);
  };
  let first = seat.index;
  let last = seat.index;
  while (joinsNext(first - 1)) {
    first -= 1;
  }
  while (joinsNext(last)) {
    last += 1;
  }
  return items.slice(first, last + 1).map(functionOf);
}

export function isSignature(node: Node): boolean {
  return isFunction(node) && !node.body;
}

function functionOf(item: Node): Node {
  return functionIn(childAt(item, 'declaration') ?? item);
}

/** A getter and a setter of one name are no overloads, and nor are a static method and another. */
function keyOf(item: Node): string {
  const declaration = childAt(item, 'declaration') ?? item;
  const name = propertyName(declaration) ?? nameOf(childAt(declaration, 'id') ?? declaration);
  return JSON.stringify([name, field(declaration, 'kind'), field(declaration, 'static') === true]);
}
