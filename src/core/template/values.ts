import type { List } from '../query/list';
import type { Captured } from '../query/match/captures';
import type { Node } from '../tree/nodes';
import type { SourceFile } from '../tree/source-file';
import type { TemplateLanguage } from './language';

/** What a hole gives. */
export type HoleValue =
  /** Captured code. `list` is set for a run. */
  | {
      readonly kind: 'code';
      readonly nodes: readonly Node[];
      readonly list?: List;
      readonly isRaw?: boolean;
    }
  /** With `isFromTable`, the text is the rule's own code, and not made from the file's. */
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly isRaw?: boolean;
      readonly isFromTable?: boolean;
    }
  /** Text that becomes a string literal where code is wanted. */
  | { readonly kind: 'string'; readonly text: string; readonly isRaw?: boolean };

/** Why one match is left as it was. The reason says what to do about it. */
export class Refusal extends Error {}

export function valueOf(captured: Captured): HoleValue {
  switch (captured.kind) {
    case 'text':
      return { kind: 'text', text: captured.text };
    case 'run':
      return { kind: 'code', nodes: captured.items, list: captured.list };
    case 'node': {
      const { node } = captured;
      return { kind: 'code', nodes: node.type === 'Neighbours' ? node.items : [node] };
    }
  }
}

/** The nodes that a hole gives. There are none if it gives text, or is unbound. */
export function nodesIn(value: HoleValue | undefined): readonly Node[] {
  return value?.kind === 'code' ? value.nodes : [];
}

/** The node that a hole gives, if it gives exactly one. */
export function onlyNodeIn(value: HoleValue | undefined): Node | undefined {
  const nodes = nodesIn(value);
  return nodes.length === 1 ? nodes[0] : undefined;
}

export function isEmpty(value: HoleValue | undefined): boolean {
  return !value || (value.kind === 'code' ? value.nodes.length === 0 : value.text === '');
}

/** The source of captured code. That of a run has what stands between its items. */
export function sourceOf(language: TemplateLanguage, value: HoleValue, file: SourceFile): string {
  if (value.kind !== 'code') {
    return value.text;
  }
  const { nodes, list } = value;
  const first = nodes[0];
  const last = nodes.at(-1);
  if (!first || !last) {
    return '';
  }
  if (first.type === 'Word') {
    return first.name;
  }
  if (nodes.length === 1) {
    return file.slice(first);
  }
  const skipsItems =
    list !== undefined && list.items.indexOf(last) - list.items.indexOf(first) !== nodes.length - 1;
  if (skipsItems) {
    return nodes.map((node) => file.slice(node)).join(', ');
  }
  const { start } = language.withParentheses(first, file);
  const { end } = language.withParentheses(last, file);
  return file.slice({ start, end });
}

/** A captured string gives its value, and other code its source. */
export function textOf(language: TemplateLanguage, value: HoleValue, file: SourceFile): string {
  const only = onlyNodeIn(value);
  const plain = only && language.plainText(only, file);
  return plain ?? sourceOf(language, value, file);
}

/** One value for each item of a run. Text is one item, and an unbound capture has none. */
export function eachIn(value: HoleValue | undefined): HoleValue[] {
  if (value?.kind === 'code') {
    return value.nodes.map((node) => ({ kind: 'code', nodes: [node] }));
  }
  return value ? [value] : [];
}

/** Runs an action, and gives the reason if it throws a `Refusal`. */
export function reasonIfRefused(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) {
      return error.message;
    }
    throw error;
  }
}
