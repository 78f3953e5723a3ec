// Parentheses are added where the meaning needs them, and nowhere else.
import { childAt, field, type Node } from '../../../../core/tree/nodes';
import { type Seat, type SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { unchained } from '../../syntax/estree';
import { isParenthesised } from '../../syntax/extents';
import { isDirective, isString } from '../../syntax/kinds';
import { someNode } from '../../syntax/walk';
import { bindsTooLoosely, operatorOf } from './precedence';

/** A slot, seen from what will fill it. Above its origin's root, the view goes on where that root lands. */
export interface Landing {
  readonly file: SourceFile;
  readonly node: Node;
  readonly frame: Frame | undefined;
}

export interface Frame {
  readonly root: Node;
  /** Nothing, if the root is written inside brackets. */
  readonly landing: Landing | undefined;
}

export interface ChainLink extends Seat {
  readonly child: Node;
  readonly file: SourceFile;
}

/** The parents of a slot in the finished code, up to the first parentheses. */
function* ancestry(landing: Landing | undefined): Generator<ChainLink, undefined> {
  for (let at = landing; at;) {
    const { file, node, frame } = at;
    if (frame && wholeOf(node) === wholeOf(frame.root)) {
      at = frame.landing;
      continue;
    }
    const seat = file.seatOf(node.type === 'Neighbours' ? (node.items[0] ?? node) : node);
    if (!seat || isParenthesised(node, file)) {
      return;
    }
    yield { parent: seat.parent, key: seat.key, index: seat.index, child: node, file };
    at = { file, node: seat.parent, frame };
  }
}

/** Code to place. `isSlot` marks the parts of it that will be replaced, and so see to their own parentheses. */
export interface Placed {
  readonly node: Node;
  readonly file: SourceFile;
  readonly isSlot: (node: Node) => boolean;
}

const FIRST_KEYS = ['object', 'callee', 'tag', 'left', 'test', 'expression', 'argument'];
const LAST_KEYS = ['right', 'alternate', 'argument', 'body'];
const IN_CHAIN = /^(Member|Call|New|TaggedTemplate|TSNonNull)Expression$/;
const CHAIN_KEYS = ['object', 'callee', 'tag', 'expression'];

/** A node, the child that it starts or ends with, and so on down. */
function spine(
  { node, file, isSlot }: Placed,
  keys: readonly string[],
  edge: 'start' | 'end',
): Node[] {
  const nodes: Node[] = [];
  for (let part: Node | undefined = node; part && !(part !== node && isSlot(part));) {
    nodes.push(part);
    const outer: Node = part;
    const children: (Node | undefined)[] = [
      ...keys.map((key) => childAt(outer, key)),
      outer.type === 'SequenceExpression'
        ? outer.expressions.at(edge === 'start' ? 0 : -1)
        : undefined,
    ];
    const inner: Node | undefined = children.find((child) => child?.[edge] === outer[edge]);
    part = inner && !isParenthesised(unchained(inner), file) ? unchained(inner) : undefined;
  }
  return nodes;
}

/** The first parent in which the slot is not at that edge, or that is no expression. */
function firstInside(landing: Landing, edge: 'start' | 'end'): ChainLink | undefined {
  for (const link of ancestry(landing)) {
    if (link.child[edge] !== link.parent[edge] || link.parent.type === 'ExpressionStatement') {
      return link;
    }
  }
  return undefined;
}

const isOptionalLink = (node: Node): boolean =>
  /^(Call|Member)Expression$/.test(node.type) && field(node, 'optional') === true;
const endsChain = (node: Node, file: SourceFile): boolean =>
  file.rawParent(node)?.type === 'ChainExpression';

export function needsParentheses(placed: Placed, landing: Landing): boolean {
  const link = ancestry(landing).next().value;
  if (!link) {
    return false;
  }
  const { node, file } = placed;
  if (bindsTooLoosely(node, file.text, link.parent, link.key, link.file.text)) {
    return true;
  }
  // The rest is about what stands beside the slot, and a list's brackets and commas keep that away.
  if (
    node.type === 'Identifier' ||
    node.type === 'BlockStatement' ||
    link.key === 'arguments' ||
    link.key === 'elements'
  ) {
    return false;
  }
  return [doublesSign, startsWrongly, breaksChain, givesAwayCall, showsIn, takesOperator].some(
    (needs) => needs(placed, landing, link),
  );
}

/** `-$a` with `-x`. */
function doublesSign(
  { node, file }: Placed,
  _: Landing,
  { parent, child, file: outer }: ChainLink,
): boolean {
  const sign = file.text.charAt(node.start);
  return (
    parent.type === 'UnaryExpression' && /[+-]/.test(sign) && outer.text[child.start - 1] === sign
  );
}

/** `() => $a` with `{}`; a statement that would start with `function`, or be a directive. */
function startsWrongly(placed: Placed, landing: Landing, link: ChainLink): boolean {
  const { node, file } = placed;
  if (isString(node)) {
    return (
      link.parent.type === 'ExpressionStatement' &&
      !isString(link.child) &&
      isInPrologue(link.parent, link.file)
    );
  }
  if (!/^(\{|function|class|async|@)/.test(file.text.slice(node.start, node.start + 8))) {
    return false;
  }
  const first = spine(placed, FIRST_KEYS, 'start').at(-1) ?? node;
  const isObject = /^Object(Expression|Pattern)$/.test(first.type);
  const isDeclaration = /^(Function|Class)(Expression|Declaration)$/.test(first.type);
  const outer = firstInside(landing, 'start');
  if (outer?.parent.type === 'ExportDefaultDeclaration') {
    return (
      isDeclaration && (first !== node || outer.child !== link.child || wouldTakeName(node, file))
    );
  }
  if (outer?.parent.type === 'ArrowFunctionExpression') {
    return isObject && outer.key === 'body';
  }
  return outer?.parent.type === 'ExpressionStatement' && (isObject || isDeclaration);
}

/** After `export default`, `function f() {}` declares `f`, which the rest of the file may mean something else by. */
function wouldTakeName(node: Node, file: SourceFile): boolean {
  const id = node.type.endsWith('Expression') ? childAt(node, 'id') : undefined;
  if (id?.type !== 'Identifier') {
    return false;
  }
  const isNamesake = (other: Node): boolean =>
    (other.type === 'Identifier' || other.type === 'JSXIdentifier') && other.name === id.name;
  return someNode(file.program, isNamesake, (other) => other !== node);
}

function isInPrologue(statement: Node, file: SourceFile): boolean {
  const seat = file.seatOf(statement);
  if (seat?.index === undefined) {
    return false;
  }
  const before = (field(seat.parent, seat.key) as Node[])[seat.index - 1];
  const startsBody =
    seat.parent.type === 'Program' || /Function/.test(file.parent(seat.parent)?.type ?? '');
  return startsBody && (!before || isDirective(before));
}

/** `$a.length` with `x?.y` must not skip `.length`. A link that replaces one in the middle of a chain stays in it. */
function breaksChain(
  placed: Placed,
  landing: Landing,
  { parent, child, file }: ChainLink,
): boolean {
  if (!IN_CHAIN.test(parent.type)) {
    return false;
  }
  // `!` is no link of its own: `a?.b!.c` is one chain.
  let link: ChainLink | undefined;
  for (link of ancestry(landing)) {
    if (link.parent.type !== 'TSNonNullExpression') {
      break;
    }
  }
  if (link?.key === 'tag') {
    return spine(placed, CHAIN_KEYS, 'start').some(isOptionalLink);
  }
  if (
    (link?.key !== 'object' && link?.key !== 'callee') ||
    isOptionalLink(link.parent) ||
    !endsChain(placed.node, placed.file)
  ) {
    return false;
  }
  return !isInMidChain(child, file);
}

/** As `a?.b` is in `a?.b.c`: what follows it is skipped with it. */
export function isInMidChain(node: Node, file: SourceFile): boolean {
  return (
    !endsChain(node, file) &&
    spine({ node, file, isSlot: () => false }, CHAIN_KEYS, 'start').some(isOptionalLink)
  );
}

/** `new $c()` with `pick()`. */
function givesAwayCall(placed: Placed, landing: Landing, link: ChainLink): boolean {
  if (!IN_CHAIN.test(link.parent.type)) {
    return false;
  }
  for (const { parent, key } of ancestry(landing)) {
    if (parent.type === 'NewExpression' && key === 'callee') {
      return spine(placed, CHAIN_KEYS, 'start').some(
        (node) => /^(Call|Import)Expression$/.test(node.type) || isOptionalLink(node),
      );
    }
    if (key !== 'object' && key !== 'tag' && parent.type !== 'TSNonNullExpression') {
      break;
    }
  }
  return false;
}

const PASSES_ON_NO_IN =
  /^(Binary|Logical|Assignment|Conditional|Sequence|ArrowFunction|Yield|TSAs|TSSatisfies)Expression$|^VariableDecl/;

/** `for (x = $a; ; )` with `k in o`. */
function showsIn({ node, file, isSlot }: Placed, landing: Landing): boolean {
  if (!PASSES_ON_NO_IN.test(node.type)) {
    return false;
  }
  for (const { parent, key } of ancestry(landing)) {
    if (parent.type === 'ForStatement' && key === 'init') {
      const isBare = (part: Node): boolean =>
        part === node ||
        !(isSlot(part) || isParenthesised(part, file) || file.seatOf(part)?.key === 'consequent');
      return someNode(
        node,
        (part) => operatorOf(part) === 'in' && isBare(part),
        (part) => PASSES_ON_NO_IN.test(part.type) && isBare(part),
      );
    }
    if (!PASSES_ON_NO_IN.test(parent.type) || key === 'consequent') {
      break;
    }
  }
  return false;
}

/** `$a & mask` with `x as T`, where the type would take the operator; `$a < 1` with a JSX element. */
function takesOperator(placed: Placed, landing: Landing): boolean {
  if (/Call|Member|Literal/.test(placed.node.type)) {
    return false;
  }
  const ends = spine(placed, LAST_KEYS, 'end').map(({ type }) => type);
  const taken = ends.some((type) => /^TS(As|Satisfies)Expression$/.test(type))
    ? /^[&|<]$/
    : ends.at(-1)?.startsWith('JSX')
      ? /^<$/
      : undefined;
  const outer = taken && firstInside(landing, 'end');
  return outer?.key === 'left' && taken?.test(operatorOf(outer.parent) ?? '') === true;
}

/** After `return`, `throw` or `yield`, a line break would end the statement. */
export function forbidsLineBreak(landing: Landing): boolean {
  const outer = firstInside(landing, 'start');
  return (
    outer?.key === 'argument' &&
    /^(ReturnStatement|ThrowStatement|YieldExpression)$/.test(outer.parent.type)
  );
}

/** Whether an `else` comes straight after the slot. */
export function precedesElse(landing: Landing): boolean {
  for (const { parent, key, child } of ancestry(landing)) {
    if (parent.type === 'IfStatement' && key === 'consequent' && parent.alternate) {
      return true;
    }
    if (child.end !== parent.end) {
      break;
    }
  }
  return false;
}
