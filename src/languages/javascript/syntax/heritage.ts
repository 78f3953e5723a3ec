// ESTree has no type in `extends Base<T>` or `implements Base<T>`, but an expression with type
// arguments beside it. A view shows the two as the type that they are.
import { childAt, type Node } from '../../../core/tree/nodes';
import { type Seat, SourceFile, viewOf } from '../../../core/tree/source-file';

const HERITAGE_KEYS: ReadonlySet<string | undefined> = new Set([
  'superClass',
  'extends',
  'implements',
]);

export function isHeritageSeat(seat: Seat | undefined): boolean {
  return HERITAGE_KEYS.has(seat?.key);
}

/** Nothing, unless the node is a name or a dotted name after `extends` or `implements`. */
export function heritageAsType(node: Node, file: SourceFile): Node | undefined {
  const seat = file.seatOf(node);
  if (!seat || !isHeritageSeat(seat)) {
    return undefined;
  }
  const isSuperClass = seat.key === 'superClass';
  const name = isSuperClass ? node : childAt(node, 'expression');
  const typeName = name && asTypeName(name);
  if (!typeName) {
    return undefined;
  }
  const typeArguments = isSuperClass
    ? childAt(seat.parent, 'superTypeArguments')
    : childAt(node, 'typeArguments');
  const { end } = typeArguments ?? typeName;
  return viewOf(node, {
    type: 'TSTypeReference',
    typeName,
    typeArguments,
    start: node.start,
    end,
  } as Node);
}

function asTypeName(name: Node): Node | undefined {
  if (name.type !== 'MemberExpression') {
    return name.type === 'Identifier' || name.type === 'TSQualifiedName' ? name : undefined;
  }
  const left = name.computed ? undefined : asTypeName(name.object);
  const { start, end, property: right } = name;
  return left && viewOf(name, { type: 'TSQualifiedName', left, right, start, end } as Node);
}
