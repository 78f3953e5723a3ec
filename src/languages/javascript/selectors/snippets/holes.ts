// The `$name`, `$_` and `$$$name` of a snippet: which nodes they are, and what they may stand for.
import { readDollars } from '../../../../core/query/forms';
import type { MatchFunction } from '../../../../core/query/match/matcher';
import { type Place, placeWithin } from '../../../../core/text/error';
import { sameRange } from '../../../../core/text/range';
import { childAt, field, type Node, type NodeType } from '../../../../core/tree/nodes';
import type { NodeTest } from '../../../../core/tree/shape';
import { type HoledFragment, itemMadeOf, nodeOfHole } from '../../parse/holes';
import { isSpread, isStatement } from '../../syntax/kinds';
import { nameAlone } from '../../syntax/names';

export interface SnippetHole {
  readonly kind: 'hole' | 'run';
  readonly name: string | undefined;
  readonly place: Place;
}

/** `let $x` must have no initialiser, and `import $x from "m"` must be a default import. */
const NEVER_ONE_HOLE: ReadonlySet<NodeType> = new Set([
  'VariableDeclarator',
  'ImportDefaultSpecifier',
]);

/** These mark that there is nothing: in `return;`, in `[, a]` and in `<a>{}</a>`. */
const EMPTY_TYPES: ReadonlySet<NodeType> = new Set(['Absent', 'Elision', 'JSXEmptyExpression']);

/** `place` is where the query has the snippet's `code`. */
export function holesByNode(
  { file, holes }: HoledFragment,
  code: string,
  place: Place,
): Map<Node, SnippetHole> {
  const byNode = new Map<Node, SnippetHole>();
  let offset = 0;
  for (const hole of holes) {
    const word = file.slice(hole);
    const { kind, name } = readDollars(word);
    offset = code.indexOf(word, offset);
    const nameNode = nodeOfHole(hole, file);
    if (!nameNode || kind === 'symbol') {
      continue;
    }
    // In `{ $x; }`, the hole is the statement and not just the name.
    const widest = itemMadeOf(nameNode, file);
    const node = kind === 'hole' && NEVER_ONE_HOLE.has(widest.type) ? nameNode : widest;
    byNode.set(node, { kind, name, place: placeWithin(place, code, offset, word.length) });
  }
  return byNode;
}

/** In `$x: $T`, the hole is only the name, and the type is matched for itself. */
export function isTypedName(example: Node): boolean {
  return example.type === 'Identifier' && childAt(example, 'typeAnnotation') !== undefined;
}

/** Matches the hole for one node, which the snippet has at `example`. */
export function matchHole(example: Node, name: string | undefined): MatchFunction {
  const isTyped = isTypedName(example);
  const fits = fitTest(example);
  return (node, state, next) => {
    if (EMPTY_TYPES.has(node.type) || !fits(node)) {
      return false;
    }
    if (name === undefined) {
      return next(state);
    }
    // A spread is any number of items, so it cannot be captured as one.
    if (isSpread(node)) {
      return false;
    }
    const captured = isTyped ? nameAlone(node, state.file) : nameOfShorthand(node);
    const bound = state.bind(name, { kind: 'node', node: captured });
    return bound !== undefined && next(bound);
  };
}

function fitTest(example: Node): NodeTest {
  if (isTypedName(example)) {
    return (node) => node.type === 'Identifier' && isOptional(node) === isOptional(example);
  }
  switch (example.type) {
    case 'ImportSpecifier':
      return (node) => node.type === 'ImportSpecifier';
    case 'ExpressionStatement':
      return isStatement;
    default:
      return () => true;
  }
}

function isOptional(parameter: Node): boolean {
  return Boolean(field(parameter, 'optional'));
}

/** `{ a }` and `import { a }` give the name, so that it is the same code as a use of it. */
function nameOfShorthand(node: Node): Node {
  const name = childAt(node, node.type === 'Property' ? 'value' : 'local');
  return name?.type === 'Identifier' && sameRange(name, node) ? name : node;
}
