// Nested matches are all rewritten. Edits that truly collide are refused.
import { bySourceOrder, contains, overlaps, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Change, Refusals, Target } from './model';

/** In source order, outer before inner. */
export function sortedTargets(changes: readonly Change[], file: SourceFile): Target[] {
  const byDepth = (a: Target, b: Target): number =>
    Number(isAbove(b, a, file)) - Number(isAbove(a, b, file));
  const targets = changes.flatMap((change) => change.targets);
  return targets.sort((a, b) => bySourceOrder(a, b) || byDepth(a, b));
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
      enclosing.push(target);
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
  const isInside = sameRange(outer, inner) ? isAbove(outer, inner, file) : contains(outer, inner);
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
    const texts = targets.flatMap(({ start, end, fill }) =>
      typeof fill === 'string' ? `${start} ${end} ${fill}` : [],
    );
    const isRepeat = texts.length === targets.length && texts.every((text) => seen.has(text));
    for (const text of texts) {
      seen.add(text);
    }
    return isRepeat;
  };
}
