// Nested matches are all rewritten. Edits that truly collide are refused.
import { bySourceOrder, contains, overlaps, sameRange } from '../../text/range';
import type { SourceFile } from '../../tree/source-file';
import type { Change, Target } from './model';

function isAbove(outer: Target, inner: Target, file: SourceFile): boolean {
  return (
    file.ancestor(inner.node, (above) => above === outer.node || !sameRange(above, outer)) ===
    outer.node
  );
}

/** In source order, outer before inner. */
export function sortedTargets(changes: Iterable<Change>, file: SourceFile): Target[] {
  return [...changes]
    .flatMap(({ targets }) => targets)
    .sort(
      (a, b) => bySourceOrder(a, b) || Number(isAbove(b, a, file)) - Number(isAbove(a, b, file)),
    );
}

export function findCollisions(targets: readonly Target[], file: SourceFile): Map<Change, string> {
  const refused = new Map<Change, string>();
  const refuse = (target: Target, other: Target): void => {
    const { line, column } = file.lines.position(other.start);
    refused.set(
      target.change,
      `this edit collides with another, at ${line}:${column}. Narrow the query, or run again once that one is made.`,
    );
  };
  const open: Target[] = [];
  for (const target of targets) {
    while (open.length > 0 && (open.at(-1)?.end ?? 0) <= target.start) {
      open.pop();
    }
    const outer = open.at(-1);
    if (!outer || fitsInside(target, outer, file)) {
      open.push(target);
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
  if (!contains(outer, inner) || (sameRange(outer, inner) && !isAbove(outer, inner, file))) {
    return false;
  }
  if (outer.carried.some((range) => contains(range, inner))) {
    return true;
  }
  // Code that the outer edit drops needs no edit of its own. One match that asks for both contradicts itself.
  return (
    (inner.change !== outer.change || outer.kind !== 'code') &&
    !outer.carried.some((range) => overlaps(range, inner))
  );
}

/** Two matches may ask for the same text in the same place, as a `+` chain and a string in it do. That is one edit. */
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
