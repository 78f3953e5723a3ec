// Takes names out of imports.
import type { Removal } from '../../../core/edit/render/cuts';
import { entryOf } from '../../../core/text/lazy';
import { bySourceOrder, type Range, rangeOf } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { cutsFor } from '../punctuation/cuts';
import { separatorOf } from '../punctuation/separators';
import { betweenBrackets, statementRange } from '../syntax/extents';

/** The cuts that remove specifiers, properties or declarators, and whatever they leave empty. */
export function importCuts(items: Iterable<Node>, file: SourceFile): Range[] {
  const lists = new Map<Node, { key: string; gone: Set<Node> }>();
  const remove = (item: Node): void => {
    const seat = file.seatOf(item);
    if (seat?.index === undefined) {
      return;
    }
    const { parent, key } = seat;
    const { gone } = entryOf(lists, parent, () => ({ key, gone: new Set<Node>() }));
    gone.add(item);
    const isEmptied = gone.size >= listAt(parent, key).length;
    if (isEmptied && separatorOf(parent, key) !== 'statement') {
      lists.delete(parent);
      // The pattern of `{ a } = require("m")` goes with its declarator.
      remove(parent.type === 'ObjectPattern' ? (file.parent(parent) ?? parent) : parent);
    }
  };
  for (const item of items) {
    remove(item);
  }
  const cuts = [...lists].flatMap(([owner, { key, gone }]) => listCuts(owner, key, gone, file));
  return cuts.sort(bySourceOrder);
}

/** Removes items from a list that keeps at least one. */
export function listCuts(
  owner: Node,
  key: string,
  gone: ReadonlySet<Node>,
  file: SourceFile,
): Range[] {
  if (owner.type !== 'ImportDeclaration') {
    return itemCuts(owner, key, gone, file);
  }
  // In `import a, { b }`, the default and the names in braces are two lists.
  const named = owner.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const withOnlyNamed = { ...owner, specifiers: named };
  const cutsInBraces = itemCuts(withOnlyNamed, key, gone, file);
  const [first, ...others] = owner.specifiers;
  const [second] = others;
  if (!first || !second || first.type === 'ImportSpecifier') {
    return cutsInBraces;
  }
  const inner = named.length > 0 ? betweenBrackets(withOnlyNamed, key, file) : undefined;
  const afterDefault = inner ? { start: inner.start - 1, end: inner.end + 1 } : second;
  if (gone.has(first)) {
    return [{ start: first.start, end: afterDefault.start }, ...cutsInBraces];
  }
  const keepsOnlyDefault = others.every((item) => gone.has(item));
  return keepsOnlyDefault ? [{ start: first.end, end: afterDefault.end }] : cutsInBraces;
}

function itemCuts(owner: Node, key: string, gone: ReadonlySet<Node>, file: SourceFile): Range[] {
  const removals = listAt(owner, key).flatMap((node, index): Removal | [] => {
    if (!node || !gone.has(node)) {
      return [];
    }
    return { index, slot: { ...rangeOf(statementRange(node, file)), node, fill: '' } };
  });
  const separator = separatorOf(owner, key) ?? 'comma';
  return removals.length > 0 ? cutsFor(removals, owner, key, separator, file) : [];
}
