// Stands in for flow-parser. Published transforms expect the trees of version 0.152, which has two
// faults that would spoil an edit.
import { Lines } from '../../core/text/lines';
import { flowParser, newerFlowParser } from './packages';
import { hasErrors, treeOf } from './tree-of';

interface Placed {
  readonly range?: readonly [start: number, end: number];
  readonly loc?: Record<'start' | 'end', { column: number }> | null;
}

export function parse(code: string, options?: object): unknown {
  const tree = flowParser().parse(code, options);
  // Of newer syntax, such as a static block, it gives a tree with parts missing.
  if (hasErrors(tree)) {
    const newer = treeOf(code, { parse: (text) => newerFlowParser().parse(text, options) });
    if (newer) {
      return newer;
    }
  }
  if (/[\ud800-\udbff]/.test(code)) {
    mendColumns(tree, new Lines(code));
  }
  return tree;
}

/**
 * Its columns count an emoji as one character, and recast cuts the text by them. Its offsets are
 * right.
 */
function mendColumns(tree: unknown, lines: Lines): void {
  const pending = [tree];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) {
      continue;
    }
    const { range, loc } = value as Placed;
    if (range && loc) {
      loc.start.column = lines.position(range[0]).column - 1;
      loc.end.column = lines.position(range[1]).column - 1;
    }
    for (const part of Object.values(value)) {
      if (part !== range && part !== loc) {
        pending.push(part);
      }
    }
  }
}
