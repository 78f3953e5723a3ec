// Member accesses such as `a.b`, and the names of keys.
import { childAt, field, type Node } from '../../../core/tree/nodes';
import { nameOf } from './names';
import { withoutCasts } from './operands';

export interface Access {
  readonly object: Node;
  readonly property: Node;
  readonly computed: boolean;
}

export const ACCESS_TYPES = ['MemberExpression', 'JSXMemberExpression', 'TSQualifiedName'] as const;

/** The parts of `a.b`, in a value, a JSX name or a TypeScript type. */
export function accessOf(node: Node): Access | undefined {
  switch (node.type) {
    case 'MemberExpression':
      return node;
    case 'JSXMemberExpression':
      return { object: node.object, property: node.property, computed: false };
    case 'TSQualifiedName':
      return { object: node.left, property: node.right, computed: false };
    default:
      return undefined;
  }
}

/** Like `accessOf`, but it reads the `A.B` of Flow's types too. */
export function memberOf(node: Node): Access | undefined {
  const object = childAt(node, 'qualification');
  const property = childAt(node, 'id');
  return object && property ? { object, property, computed: false } : accessOf(node);
}

/** The name that a key spells out, as `a`, `"a"`, `["a"]` and `1` do, and `[a]` does not. */
export function keyName(key: Node, computed: boolean): string | undefined {
  const inner = withoutCasts(key);
  if (inner.type === 'Literal') {
    return 'regex' in inner ? undefined : String(inner.value);
  }
  if (inner.type === 'TemplateLiteral' && inner.expressions.length === 0) {
    return inner.quasis[0]?.value.cooked ?? undefined;
  }
  return computed ? undefined : nameOf(inner);
}

/** The `b` of `a.b` or `a["b"]`. */
export function accessedName({ property, computed }: Access): string | undefined {
  return keyName(property, computed);
}

/** The name of a property of an object, or of a member of a class or a type. */
export function propertyName(property: Node): string | undefined {
  const key = childAt(property, 'key');
  return key && keyName(key, field(property, 'computed') === true);
}

/** The exported name that an import specifier takes: `a`, `default` or `*`. */
export function importedName(specifier: Node): string | undefined {
  switch (specifier.type) {
    case 'ImportSpecifier':
      return keyName(specifier.imported, false);
    case 'ImportDefaultSpecifier':
      return 'default';
    case 'ImportNamespaceSpecifier':
      return '*';
    default:
      return undefined;
  }
}
