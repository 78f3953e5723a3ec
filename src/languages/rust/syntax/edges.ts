// What an expression starts and ends with. Rust reads some code by that, and not by precedence.
import { hasParentheses, isBracketed } from '../../../core/grammar/syntax/extents';
import type { Node } from '../../../core/tree/nodes';
import type { NodeTest } from '../../../core/tree/shape';
import { isSkipped } from '../../../core/tree/skim';
import { endsWithBlock, isPath, isRustName } from './kinds';
import { isRustType } from './nodes';
import { RUST_SHAPE } from './shape';

/** The part that a node starts with, if no token of its own comes first. */
function firstPartOf(node: Node): Node | undefined {
  return RUST_SHAPE.childrenOf(node).find((child) => child.start === node.start);
}

function lastPartOf(node: Node): Node | undefined {
  return RUST_SHAPE.childrenOf(node).find((child) => child.end === node.end);
}

function someAlong(node: Node, next: (node: Node) => Node | undefined, passes: NodeTest): boolean {
  for (let part: Node | undefined = node; part; part = next(part)) {
    if (passes(part)) {
      return true;
    }
  }
  return false;
}

/** After `a as usize`, a `<` would start type arguments. */
export function endsWithCast(node: Node): boolean {
  return someAlong(
    node,
    lastPartOf,
    (part) =>
      part.type === 'type_cast_expression' && (isRustName(part.of_type) || isPath(part.of_type)),
  );
}

/** `match a {} - 1` is two statements, though `match a {}.len()` and `match a {}?` are one. */
export function wouldEndStatementEarly(node: Node): boolean {
  return someAlong(node, firstPartOf, (part) => {
    const first = firstPartOf(part);
    return first !== undefined && isBlockLike(first) && !goesOnAfterBlock(part);
  });
}

export const goesOnAfterBlock = isRustType(
  'field_expression',
  'try_expression',
  'await_expression',
);

/** A macro that is called with braces ends a statement as a block does. */
export function isBlockLike(node: Node): boolean {
  return (
    endsWithBlock(node) ||
    (node.type === 'macro_invocation' && node.arguments?.opensWithBrace === true)
  );
}

/** In a condition, the `{` of a struct literal that no bracket encloses would start the body. */
export function exposedStructIn(root: Node): Node | undefined {
  let found: Node | undefined;
  RUST_SHAPE.walk(root, (node, parent) => {
    const isEnclosed =
      isSkipped(node) ||
      (parent !== undefined && (hasParentheses(node) || isBracketed(node, parent)));
    if (!isEnclosed && node.type === 'struct_expression') {
      found = node;
    }
    return !isEnclosed && !found && !endsWithBlock(node);
  });
  return found;
}

/** The field of an `if`, a loop or a `match` that its block follows. */
export function headKeyOf({ type }: Node): string | undefined {
  if (type === 'if_expression' || type === 'while_expression') {
    return 'condition';
  }
  return type === 'for_expression' || type === 'match_expression' ? 'value' : undefined;
}
