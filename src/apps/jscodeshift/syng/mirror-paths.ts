// From a node of the mirror to its path in the transform's own tree, the live one. That may hold
// built nodes, in other shapes than the parser gives.
import { entryOf } from '../../../core/text/lazy';
import type { AstNode, AstPath } from '../types';
import type { MirrorNode } from './mirror-tree';
import { BABEL_METHOD_TYPES, estreeTypeOf, isAstNode, WRAPPER_TYPES } from './shapes';

/** Where an item is: the field of its list, and its index there. */
type ListPlace = readonly [key: string, index: number];

/** For each item of a list in the mirror, its place in the live tree. */
type ListPlaces = Map<unknown, ListPlace>;

interface PlacedItem {
  readonly item: unknown;
  readonly place: ListPlace;
}

const isWrapper = ({ type }: AstNode): boolean => WRAPPER_TYPES.has(type);
const isBabelMethod = ({ type }: AstNode): boolean => BABEL_METHOD_TYPES.has(type);

export class MirrorPaths {
  private readonly paths = new Map<MirrorNode, AstPath | undefined>();
  private readonly placesByList = new Map<unknown, ListPlaces | undefined>();

  constructor(private readonly program: AstPath) {}

  /** Gives nothing if the two trees differ on the way there. */
  pathOf(mirrored: MirrorNode): AstPath | undefined {
    // It climbs to a node whose path is known, and then goes down the same way in the live tree.
    const route: MirrorNode[] = [];
    let known = mirrored;
    while (known.parent && !this.paths.has(known)) {
      route.push(known);
      known = known.parent;
    }
    let path = known.parent ? this.paths.get(known) : this.program;
    for (const step of route.reverse()) {
      path = path && this.stepDown(path, step);
      this.paths.set(step, path);
    }
    return path;
  }

  /** `from` is the path of the parent of the mirror's node. */
  private stepDown(from: AstPath, { node, key, parent }: MirrorNode): AstPath | undefined {
    const mirrorParent = (parent as MirrorNode).node;
    const liveParent = from.value as AstNode;
    // The live tree has one node where the mirror has two.
    const lacksWrapper = isWrapper(mirrorParent) && !isWrapper(liveParent);
    const isMethodValue = key === 'value' && node.type === 'FunctionExpression';
    if (lacksWrapper || (isMethodValue && isBabelMethod(liveParent))) {
      return from;
    }
    // The live tree has two nodes where the mirror has one.
    const splitsMethod = isBabelMethod(mirrorParent) && !isBabelMethod(liveParent);
    const isInValue = splitsMethod && key !== 'key' && key !== 'decorators';
    const owner = isInValue ? from.get('value') : from;

    const place = Array.isArray(mirrorParent[key])
      ? this.placesIn(mirrorParent, key, owner)?.get(node)
      : [key];
    if (!place) {
      return undefined;
    }
    const child = owner.get(...place);
    const path = isWrapper(node) ? child : withoutWrappers(child);
    return isAstNode(path.value) && mayPrintAs(path.value, node) ? path : undefined;
  }

  private placesIn(mirrored: AstNode, key: string, owner: AstPath): ListPlaces | undefined {
    return entryOf(this.placesByList, mirrored[key], () =>
      pairLists(itemsOf(mirrored, key), itemsOf(owner.value as AstNode, key), key),
    );
  }
}

function withoutWrappers(outer: AstPath): AstPath {
  let path = outer;
  while (isAstNode(path.value) && isWrapper(path.value)) {
    path = path.get('expression');
  }
  return path;
}

function mayPrintAs(live: AstNode, mirrored: AstNode): boolean {
  return isWrapper(mirrored) || stemOf(live) === stemOf(mirrored);
}

/**
 * A transform may build an `ObjectExpression` where the parser would read an `ObjectPattern`, or an
 * `Identifier` for a `JSXIdentifier`. Such types print alike, and their names have the same stem.
 */
function stemOf(node: AstNode): string {
  const name = node.type === 'JSXText' ? 'Literal' : estreeTypeOf(node);
  return name.replace(/^JSX|(Expression|Pattern|Declaration)$/g, '');
}

function itemsOf(node: AstNode, key: string): PlacedItem[] {
  // Babel keeps `'use strict'` apart from the other statements.
  const keys = key === 'body' || key === 'directives' ? ['directives', 'body'] : [key];
  return keys.flatMap((each) => {
    const list = node[each];
    const items: unknown[] = Array.isArray(list) ? list : [];
    return items.map((item, index): PlacedItem => ({ item, place: [each, index] }));
  });
}

/** Printing drops empty statements, and lays the white space of JSX out anew. */
function isFiller(item: unknown, key: string): boolean {
  if (!isAstNode(item)) {
    return key !== 'elements';
  }
  const isJsxText = key === 'children' && typeof item['value'] === 'string';
  return isJsxText || item.type === 'EmptyStatement';
}

function isBlank(item: unknown): boolean {
  return !isAstNode(item) || !/\S/.test((item['value'] as string | undefined) ?? '');
}

/** Pairs the items off: all of them, or else all but blank filler, or else all but filler. */
function pairLists(
  mirrored: readonly PlacedItem[],
  live: readonly PlacedItem[],
  key: string,
): ListPlaces | undefined {
  const filters: ((placed: PlacedItem) => boolean)[] = [
    () => true,
    ({ item }) => !isFiller(item, key) || !isBlank(item),
    ({ item }) => !isFiller(item, key),
  ];
  for (const keeps of filters) {
    const places = pairInOrder(mirrored.filter(keeps), live.filter(keeps), key);
    if (places) {
      return places;
    }
  }
  return undefined;
}

/** Gives nothing unless the lists are as long, and have their filler at the same positions. */
function pairInOrder(
  mirrored: readonly PlacedItem[],
  live: readonly PlacedItem[],
  key: string,
): ListPlaces | undefined {
  if (mirrored.length !== live.length) {
    return undefined;
  }
  const places: ListPlaces = new Map();
  for (const [index, { item }] of mirrored.entries()) {
    const other = live[index] as PlacedItem;
    if (isFiller(item, key) !== isFiller(other.item, key)) {
      return undefined;
    }
    places.set(item, other.place);
  }
  return places;
}
