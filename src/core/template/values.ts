import { withParentheses } from '../../languages/javascript/syntax/extents';
import { plainText } from '../../languages/javascript/syntax/values';
import type { List } from '../query/list';
import type { Captured } from '../query/match/captures';
import type { Node } from '../tree/nodes';
import type { SourceFile } from '../tree/source-file';

/** What a hole gives. */
export type HoleValue =
  /** Captured code. `list` is set for a run. */
  | {
      readonly kind: 'code';
      readonly nodes: readonly Node[];
      readonly list?: List;
      readonly isRaw?: boolean;
    }
  | { readonly kind: 'text'; readonly text: string; readonly isRaw?: boolean }
  /** Text that becomes a string literal where code is wanted. */
  | { readonly kind: 'string'; readonly text: string; readonly isRaw?: boolean };

/** Why one match is left as it was. The reason says what to do about it. */
export class Refusal extends Error {}

export function valueOf(captured: Captured): HoleValue {
  if (captured.kind === 'text') {
    return { kind: 'text', text: captured.text };
  }
  if (captured.kind === 'run') {
    return { kind: 'code', nodes: captured.items, list: captured.list };
  }
  return {
    kind: 'code',
    nodes: captured.node.type === 'Neighbours' ? captured.node.items : [captured.node],
  };
}

export function isEmpty(value: HoleValue | undefined): boolean {
  return !value || (value.kind === 'code' ? value.nodes.length === 0 : value.text === '');
}

/** The source of captured code; a run's with what stands between its items. */
export function sourceOf(value: HoleValue, file: SourceFile): string {
  if (value.kind !== 'code') {
    return value.text;
  }
  const { nodes, list } = value;
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) {
    return '';
  }
  if (first.type === 'Word') {
    return first.name;
  }
  const areNeighbours =
    !list || list.items.indexOf(last) - list.items.indexOf(first) === nodes.length - 1;
  if (nodes.length === 1) {
    return file.slice(first);
  }
  if (!areNeighbours) {
    return nodes.map((node) => file.slice(node)).join(', ');
  }
  return file.text.slice(withParentheses(first, file).start, withParentheses(last, file).end);
}

/** A captured string gives its value, and other code its source. */
export function textOf(value: HoleValue, file: SourceFile): string {
  const [only, second] = value.kind === 'code' ? value.nodes : [];
  return (only && !second ? plainText(only, file) : undefined) ?? sourceOf(value, file);
}
