import { separatorOf } from '../../../core/edit/plan/slots';
import { entryOf } from '../../../core/text/lazy';
import { bySourceOrder, type Range } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { cutsFor } from '../punctuation/cuts';
import { betweenBrackets, statementRange } from '../syntax/extents';

/** The cuts that remove specifiers, properties of a `require` and declarators, and then whatever they leave empty. */
export function importCuts(items: Iterable<Node>, file: SourceFile): Range[] {
  const lists = new Map<Node, { key: string; gone: Set<Node> }>();
  const remove = (item: Node): void => {
    const seat = file.seatOf(item);
    if (seat?.index === undefined) {
      return;
    }
    const { parent, key } = seat;
    const { gone } = entryOf(lists, parent, () => ({ key, gone: new Set<Node>() }));
    if (
      gone.add(item).size < listAt(parent, key).length ||
      separatorOf(parent, key) === 'statement'
    ) {
      return;
    }
    lists.delete(parent);
    remove(parent.type === 'ObjectPattern' ? (file.parent(parent) ?? parent) : parent);
  };
  for (const item of items) {
    remove(item);
  }
  return [...lists]
    .flatMap(([owner, { key, gone }]) => listCuts(owner, key, gone, file))
    .sort(bySourceOrder);
}

/** Removes items from a list that keeps at least one. In an import, the default and the braces are two lists. */
export function listCuts(
  owner: Node,
  key: string,
  gone: ReadonlySet<Node>,
  file: SourceFile,
): Range[] {
  const items = listAt(owner, key) as readonly Node[];
  const named =
    owner.type === 'ImportDeclaration'
      ? items.filter(({ type }) => type === 'ImportSpecifier')
      : items;
  const inner = { ...owner, [key]: named };
  const removals = named.flatMap((node, index) =>
    gone.has(node) ? [{ index, slot: { ...statementRange(node, file), node, fill: '' } }] : [],
  );
  const cuts =
    removals.length > 0
      ? cutsFor(removals, inner, key, separatorOf(owner, key) ?? 'comma', file)
      : [];
  const [first, second] = items;
  if (!first || !second || named[0] === first) {
    return cuts;
  }
  const braces = named.length > 0 ? betweenBrackets(inner, key, file) : undefined;
  const rest = braces ? { start: braces.start - 1, end: braces.end + 1 } : second;
  if (gone.has(first)) {
    return [{ start: first.start, end: rest.start }, ...cuts];
  }
  return items.slice(1).every((item) => gone.has(item))
    ? [{ start: first.end, end: rest.end }]
    : cuts;
}
