// tree-sitter misreads some valid code. It is given a masked text of the same length, which it
// reads with the right shape, and the nodes are then put right.
import { hasParentheses, inParentheses } from '../../../core/grammar/syntax/extents';
import type { Edit } from '../../../core/text/edits';
import { nextMatch } from '../../../core/text/scanning';
import type { Fault } from '../../../core/tree/parse-result';
import { isRustType, newNode, type RustNode } from '../syntax/nodes';

/** It takes the variable of `&raw` and the macro of `try!` for keywords. */
const MISREAD_NAMES = /\b(?:raw\b(?<=&\s*raw)(?!\s+(?:const|mut)\b)|try(?=!))/g;

/** It reads `break -1` as `(break) - 1`. A `yield` is as long, and is read right. */
const BREAK_WITH_VALUE = /\bbreak(\s+'\w+)?(?=\s*[-*&([])/g;

const LABEL_OF_BREAK = /break\s+('\w+)/y;

export function withWordsMasked(text: string): string {
  return text
    .replace(MISREAD_NAMES, (name) => name.toUpperCase())
    .replace(
      BREAK_WITH_VALUE,
      (_whole, label: string | undefined) => `yield${label?.replace(/\S/g, ' ') ?? ''}`,
    );
}

/** The operand that a node starts with, if an operator or a bracket follows it. */
function firstOperandOf(node: RustNode): RustNode | undefined {
  const operand =
    node.type === 'index_expression' ? node.children[0] : (node.left ?? node.function);
  return operand && !hasParentheses(operand) && node.type !== 'range_pattern' ? operand : undefined;
}

/** It reads `0..*n` as `(0..) * n`, and `..=n` as `(..) = n`. This gives the mask for the `..`. */
export function maskForMisreadRange(node: RustNode, text: string): Edit | undefined {
  const operand = firstOperandOf(node);
  if (!operand || !text.endsWith('..', operand.end)) {
    return undefined;
  }
  let range = operand;
  for (let last = lastOperandOf(range); last?.end === operand.end; last = lastOperandOf(range)) {
    range = last;
  }
  const start = operand.end - '..'.length;
  const end = text[operand.end] === '=' ? operand.end + 1 : operand.end;
  // Only an assignment binds as loosely as a range. One with no start gets a name in its place.
  const mask = range.start === start ? 'x=' : '=';
  return { start, end, text: mask.padEnd(end - start) };
}

function lastOperandOf(node: RustNode): RustNode | undefined {
  return node.right ?? node.value ?? node.children.at(-1);
}

/** It reads `return |x| x` as `(return) | x | x`, and no mask helps. */
export function faultOfMisreadJump(node: RustNode): Fault | undefined {
  const operand = firstOperandOf(node);
  const isJump = operand?.type === 'return_expression' || operand?.type === 'break_expression';
  return isJump && operand.children.length === 0
    ? { message: 'The parser can read this value only in parentheses', offsets: [operand.end] }
    : undefined;
}

/** Gives the node that the text has where a mask was read. */
export function unmasked(node: RustNode, text: string): RustNode {
  if (node.type === 'yield_expression' && text.startsWith('break', node.start)) {
    return asBreak(node, text);
  }
  return isAssignment(node) ? groupedToTheRight(node, text) : node;
}

function asBreak(node: RustNode, text: string): RustNode {
  const [written = '', name] = nextMatch(LABEL_OF_BREAK, text, node.start) ?? [];
  const end = node.start + written.length;
  const labels =
    name === undefined ? [] : [{ ...newNode('label', end - name.length, end), text: name }];
  return {
    ...node,
    type: 'break_expression',
    text: 'break',
    children: [...labels, ...node.children],
  };
}

const isAssignment = isRustType('assignment_expression', 'compound_assignment_expr');

/** It reads `a = b = c` as `(a = b) = c`, and so too `a = 0..*n` under its mask. */
function groupedToTheRight(node: RustNode, text: string): RustNode {
  const { left } = node;
  if (!left?.right || !isAssignment(left) || hasParentheses(left)) {
    return asRange(node, text) ?? node;
  }
  const inner = { ...node, start: inParentheses(left.right).start, left: left.right };
  return { ...left, end: node.end, right: groupedToTheRight(inner, text) };
}

/** Nothing, for a true assignment. */
function asRange({ start, end, left, right }: RustNode, text: string): RustNode | undefined {
  if (!left || !right) {
    return undefined;
  }
  const hasStart = !text.startsWith('..', start);
  const operator = nextMatch(/\s*(\.\.=?)/y, text, hasStart ? inParentheses(left).end : start)?.[1];
  const children = hasStart ? [left, right] : [right];
  return operator === undefined
    ? undefined
    : {
        ...newNode('range_expression', start, end),
        children,
        text: `${children.length - 1}${operator}`,
      };
}
