import type { Change, Slot, Target } from './model';

/** A target that has no template, and carries nothing over. */
export function bareTarget(
  kind: 'text' | 'deletion',
  { start, end, node, fill, side, insertion }: Slot,
  change: Change,
): Target {
  return {
    start,
    end,
    node,
    fill,
    side,
    insertion,
    kind,
    sharedAs: undefined,
    change,
    templateSource: '',
    template: '',
    skeleton: undefined,
    carried: [],
    captured: [],
    used: [],
    placements: [],
    reachesOutside: false,
    names: [],
    mayRebind: false,
    isRaw: false,
    facts: [],
  };
}
