// From a node of the twin to its path in the transform's tree, which may hold built nodes in other shapes.
import type { AstNode, AstPath } from '../types';
import type { MirrorNode } from './mirror-tree';
import { isAstNode, kindOf } from './shapes';

/** Where an item is: the field of its list, and its index there. */
type Seat = readonly [key: string, index: number];

const WRAPPER = /^(ChainExpression|ParenthesizedExpression)$/;

export class MirrorPaths {
  private readonly paths = new Map<MirrorNode, AstPath | undefined>();
  private readonly seats = new Map<unknown, Map<unknown, Seat> | undefined>();

  constructor(private readonly program: AstPath) {}

  /** Nothing, if the two trees differ on the way there. */
  pathOf(twin: MirrorNode): AstPath | undefined {
    const route: MirrorNode[] = [];
    let known = twin;
    for (; known.parent && !this.paths.has(known); known = known.parent) {
      route.push(known);
    }
    let path = known.parent ? this.paths.get(known) : this.program;
    for (const step of route.reverse()) {
      this.paths.set(step, (path = path && this.child(path, step)));
    }
    return path;
  }

  private child(from: AstPath, { node, key, parent }: MirrorNode): AstPath | undefined {
    const [twinParent, live] = [(parent as MirrorNode).node, from.value as AstNode];
    if (WRAPPER.test(twinParent.type) && !WRAPPER.test(live.type)) {
      return from;
    }
    // A method is one node to Babel, and in ESTree a definition with a function as its value.
    if (key === 'value' && node.type === 'FunctionExpression' && /Method$/.test(live.type)) {
      return from;
    }
    const isInValue =
      /Method$/.test(twinParent.type) &&
      !/Method$/.test(live.type) &&
      !/^(key|decorators)$/.test(key);
    const owner = isInValue ? from.get('value') : from;
    const seat = Array.isArray(twinParent[key])
      ? this.seatsIn(twinParent, key, owner)?.get(node)
      : [key];
    let path = seat && owner.get(...seat);
    while (isAstNode(path?.value) && WRAPPER.test(path.value.type) && !WRAPPER.test(node.type)) {
      path = path.get('expression');
    }
    return isAstNode(path?.value) && mayPrintAs(path.value, node) ? path : undefined;
  }

  /** The seat in the transform's tree of each item of a twin's list. */
  private seatsIn(twin: AstNode, key: string, owner: AstPath): Map<unknown, Seat> | undefined {
    if (!this.seats.has(twin[key])) {
      this.seats.set(twin[key], paired(twin, owner.value as AstNode, key));
    }
    return this.seats.get(twin[key]);
  }
}

function mayPrintAs(live: AstNode, twin: AstNode): boolean {
  if (kindOf(live.type) === kindOf(twin.type) || WRAPPER.test(twin.type)) {
    return true;
  }
  const family = ({ type }: AstNode): string =>
    kindOf(type)
      .replace(/^JSXText$/, 'Literal')
      .replace(/^JSX|(Expression|Pattern|Declaration)$/g, '');
  return family(live) === family(twin);
}

function itemsOf(node: AstNode, key: string): { item: unknown; seat: Seat }[] {
  // Babel keeps `'use strict'` apart from the other statements.
  const keys = key === 'body' || key === 'directives' ? ['directives', 'body'] : [key];
  return keys.flatMap((each) => {
    const list = node[each];
    return Array.isArray(list)
      ? list.map((item: unknown, index) => ({ item, seat: [each, index] as const }))
      : [];
  });
}

/** Printing drops empty statements, and lays the white space of JSX out anew. */
function isFiller(item: unknown, key: string): boolean {
  if (!isAstNode(item)) {
    return key !== 'elements';
  }
  return (
    item.type === 'EmptyStatement' || (key === 'children' && typeof item['value'] === 'string')
  );
}

function paired(twin: AstNode, live: AstNode, key: string): Map<unknown, Seat> | undefined {
  const lists = [itemsOf(twin, key), itemsOf(live, key)];
  const isBlank = (item: unknown): boolean =>
    !isAstNode(item) || !/\S/.test((item['value'] as string | undefined) ?? '');
  const siftings: ((item: unknown) => boolean)[] = [
    () => true,
    (item) => !isFiller(item, key) || !isBlank(item),
    (item) => !isFiller(item, key),
  ];
  for (const keeps of siftings) {
    const [from = [], to = []] = lists.map((list) => list.filter(({ item }) => keeps(item)));
    const pairs = from.map(({ item }, index) => ({ item, other: to[index] }));
    if (
      from.length === to.length &&
      pairs.every(({ item, other }) => isFiller(item, key) === isFiller(other?.item, key))
    ) {
      return new Map(pairs.flatMap(({ item, other }) => (other ? [[item, other.seat]] : [])));
    }
  }
  return undefined;
}
