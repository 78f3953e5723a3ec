// The faults of a text: those that tree-sitter finds, and those that it lets pass.
import type { Tree } from 'web-tree-sitter';
import { hasParentheses } from '../../../core/grammar/syntax/extents';
import type { Range } from '../../../core/text/range';
import { childAt } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import { endsWithCast, exposedStructIn, headKeyOf } from '../syntax/edges';
import { isComparison } from '../syntax/kinds';
import type { RustNode } from '../syntax/nodes';

/** tree-sitter skips what it cannot read, or makes up what is missing. This finds the first. */
export function firstFaultIn(tree: Tree, text: string, shift: number): Fault {
  let node = tree.rootNode;
  for (;;) {
    const inner = node.children.find((child) => child.hasError);
    if (!inner || (node.isError && node.startPosition.row === node.endPosition.row)) {
      break;
    }
    node = inner;
  }
  if (!node.isError) {
    const what = node.isNamed ? node.type.replaceAll('_', ' ') : `\`${node.type}\``;
    return {
      message: node.isMissing ? `Expected ${what}` : 'Unexpected token',
      offsets: [node.startIndex + shift],
    };
  }
  // An error that spans lines starts with the code that was still right, up to its last full node.
  const lastWhole =
    node.startPosition.row === node.endPosition.row
      ? undefined
      : node.children.findLast((child) => child.childCount > 0);
  const start = lastWhole?.nextSibling?.startIndex ?? node.startIndex;
  const [token = ''] = /^(\w+|\S)/u.exec(text.slice(start, start + 40)) ?? [];
  return { message: `Unexpected \`${token}\``, offsets: [start + shift] };
}

/** What rustc would say of a node that tree-sitter has accepted. */
export function faultOfNode(node: RustNode): Fault | undefined {
  const isBare = (operand: RustNode | undefined): operand is RustNode =>
    operand !== undefined && !hasParentheses(operand);
  const fault = (message: string, { start }: Range): Fault => ({ message, offsets: [start] });

  if (node.type === 'binary_expression') {
    const { left, right, text } = node;
    if (
      isComparison(node) &&
      [left, right].some((operand) => isBare(operand) && isComparison(operand))
    ) {
      return fault('Comparison operators cannot be chained', node);
    }
    const opensTypeArguments =
      (text === '<' || text === '<<') && isBare(left) && endsWithCast(left);
    return opensTypeArguments
      ? fault(`After a cast, \`${text}\` starts type arguments`, node)
      : undefined;
  }
  if (node.type === 'range_expression') {
    const isChained = node.children.some(
      (operand) =>
        isBare(operand) && operand.type === 'range_expression' && operand.start === node.start,
    );
    return isChained ? fault('Ranges cannot be chained', node) : undefined;
  }
  const key = headKeyOf(node);
  const head = key === undefined ? undefined : childAt(node, key);
  const literal = head && !hasParentheses(head) ? exposedStructIn(head) : undefined;
  return literal && fault('A struct literal needs parentheses here', literal);
}
