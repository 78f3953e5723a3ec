import type { Node, NodeType } from '../../tree/nodes';
import { TreeShape } from '../../tree/shape';

const NO_KEYS: readonly string[] = [];

/** The shape of trees that have no wrappers, and whose types say which fields they have. */
export class ShapeByType extends TreeShape {
  private keysByType: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(private readonly loadKeys: () => ReadonlyMap<string, readonly string[]>) {
    super();
  }

  childKeys({ type }: Node): readonly string[] {
    this.keysByType ??= this.loadKeys();
    return this.keysByType.get(type) ?? NO_KEYS;
  }

  unwrap(node: Node): Node {
    return node;
  }
}

/** Types of node that differ only by where the code stands, such as those of names. */
export class Families {
  private readonly byType = new Map<string, readonly NodeType[]>();

  constructor(families: readonly (readonly NodeType[])[]) {
    for (const family of families) {
      family.forEach((type) => this.byType.set(type, family));
    }
  }

  /** A family is called after its first type. */
  of({ type }: Node): string {
    return this.byType.get(type)?.[0] ?? type;
  }

  typesLike({ type }: Node): readonly NodeType[] {
    return this.byType.get(type) ?? [type];
  }
}

/** A test for some types of node, which the compiler checks. */
export function isOfType<const T extends NodeType>(
  ...types: readonly T[]
): (node: Node | undefined) => node is Extract<Node, { type: T }> {
  const wanted = new Set<string>(types);
  return (node): node is Extract<Node, { type: T }> => node !== undefined && wanted.has(node.type);
}
