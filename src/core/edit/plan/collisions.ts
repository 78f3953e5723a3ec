// Nested matches are all rewritten. Edits that truly collide are refused.
import { bySourceOrder, contains, overlaps, rangeKey, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { SourceFile, wholeOf } from '../../tree/source-file';
import type { Change, Refusals, Target } from './model';

/** In source order, outer before inner. */
export function sortedTargets(changes: readonly Change[], file: SourceFile): Target[] {
  const byDepth = (a: Target, b: Target): number =>
    Number(isAbove(b, a, file)) - Number(isAbove(a, b, file));
  // What is added to a node lies inside what replaces it.
  const insertionsLast = (a: Target, b: Target): number =>
    Number(!!a.insertion) - Number(!!b.insertion);
  const targets = withoutSharedRepeats(changes.flatMap((change) => change.targets));
  return targets.sort((a, b) => bySourceOrder(a, b) || byDepth(a, b) || insertionsLast(a, b));
}

function withoutSharedRepeats(targets: readonly Target[]): Target[] {
  const seen = new Set<string>();
  return targets.filter((target) => {
    if (target.sharedAs === undefined) {
      return true;
    }
    const key = `${rangeKey(target)} ${target.sharedAs}`;
    const isFirst = !seen.has(key);
    seen.add(key);
    return isFirst;
  });
}

/** For two targets with one range, such as a statement with no `;` and its expression. */
function isAbove(outer: Target, inner: Target, file: SourceFile): boolean {
  const endsClimb = (above: Node): boolean => above === outer.node || !sameRange(above, outer);
  return file.ancestor(inner.node, endsClimb) === outer.node;
}

/** `targets` are sorted. */
export function findCollisions(targets: readonly Target[], file: SourceFile): Refusals {
  const refused = new Map<Change, string>();
  const refuse = (target: Target, other: Target): void => {
    const { line, column } = file.lines.position(other.start);
    refused.set(
      target.change,
      `this edit collides with another, at ${line}:${column}. Narrow the query, or run again once that one is made.`,
    );
  };
  const enclosing: Target[] = [];
  for (const target of targets) {
    let outer = enclosing.at(-1);
    while (outer && outer.end <= target.start) {
      enclosing.pop();
      outer = enclosing.at(-1);
    }
    if (!outer || fitsInside(target, outer, file)) {
      // The node of an insertion stays, so nothing inside it is in the way.
      if (!target.insertion) {
        enclosing.push(target);
      }
      continue;
    }
    refuse(target, outer);
    if (sameRange(target, outer)) {
      refuse(outer, target);
    }
  }
  return refused;
}

function fitsInside(inner: Target, outer: Target, file: SourceFile): boolean {
  const addsToSameNode = inner.insertion !== undefined && inner.node === wholeOf(outer.node);
  const isInside = sameRange(outer, inner)
    ? addsToSameNode || isAbove(outer, inner, file)
    : contains(outer, inner);
  if (!isInside) {
    return false;
  }
  if (outer.carried.some((range) => contains(range, inner))) {
    return true;
  }
  // Code that the outer edit drops needs no edit of its own. But one match that asks for both
  // contradicts itself.
  const contradictsItself = inner.change === outer.change && outer.kind === 'code';
  const isPartlyCarried = outer.carried.some((range) => overlaps(range, inner));
  return !contradictsItself && !isPartlyCarried;
}

/**
 * Gives a test for a change that only repeats earlier ones. Two matches may ask for the same text
 * in the same place, as a `+` chain and a string in it do. That is one edit, and no collision.
 */
export function repeatFinder(): (change: Change) => boolean {
  const seen = new Set<string>();
  return ({ targets }) => {
    // A shared target has to be there for each change that needs it.
    const texts = targets.flatMap(({ start, end, fill, sharedAs }) =>
      typeof fill === 'string' && sharedAs === undefined ? `${start} ${end} ${fill}` : [],
    );
    const isRepeat =
      texts.length > 0 && texts.length === targets.length && texts.every((text) => seen.has(text));
    for (const text of texts) {
      seen.add(text);
    }
    return isRepeat;
  };
}
