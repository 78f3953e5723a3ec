// Selectors that test the value of a literal.
import { SyngError } from '../../text/error';
import { isComment, type Node, type NodeType } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { FormCall } from '../compile/declaration';
import type { TextReader } from '../compile/form-context';
import type { Form } from '../forms';
import { itself, type Matcher, nodeMatcher, where } from '../match/matcher';
import type { WordKind } from '../match/needs';

/**
 * Selects the nodes that `read` gets a value from, and has the operand test that value. Leave
 * `words` out if a word of the value need not be written in one piece, as in `"aj" + "ax"`.
 */
export function byValue(
  call: FormCall,
  types: readonly NodeType[],
  read: TextReader['read'],
  words?: WordKind,
): Matcher {
  const matcher = nodeMatcher(types, [[call.text(0, { read, words }), itself]]);
  return where(matcher, (node, { file }) => read(node, file) !== undefined);
}

/** `numberOf` gives the value of `1` or `-1`, and nothing for any other node. */
export function compileNumber(
  call: FormCall,
  types: readonly NodeType[],
  numberOf: (node: Node) => number | undefined,
): Matcher {
  // At the top of a query, the `1` of `-1` is not a number of its own.
  const outermostNumberOf = (node: Node, file: SourceFile): number | undefined => {
    const value = numberOf(node);
    const parent = value === undefined ? undefined : file.parent(node);
    return parent && numberOf(parent) !== undefined ? undefined : value;
  };
  const read = call.context.isTop ? outermostNumberOf : numberOf;
  if (call.operand(1).kind === 'any') {
    return byValue(call, types, (node, file) => read(node, file)?.toString());
  }
  const [least, most] = readBounds(call.operand(0), call.operand(1));
  return where(nodeMatcher(types), (node, { file }) => {
    const value = read(node, file);
    return value !== undefined && least <= value && value <= most;
  });
}

function readBounds(lower: Form, upper: Form): [least: number, most: number] {
  const advice = 'a range of numbers is written (num 1 10).';
  if (upper.kind !== 'number') {
    throw new SyngError(advice, upper.place);
  }
  if (lower.kind !== 'number' && lower.kind !== 'any') {
    throw new SyngError(advice, lower.place);
  }
  return [lower.kind === 'number' ? lower.value : -Infinity, upper.value];
}

export function trimmedComment(node: Node): string | undefined {
  return isComment(node) ? node.value.trim() : undefined;
}
