// Parentheses are added where the meaning needs them, and nowhere else.
import type { ParentLink } from '../../../../core/edit/render/ancestry';
import type { Landing } from '../../../../core/edit/render/rules';
import { childAt, listAt, type Node, type NodeType } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isExpression } from '../../syntax/categories';
import { isParenthesised } from '../../syntax/extents';
import { isClass, isDirective, isFunction, isIdentifier, isString } from '../../syntax/kinds';
import { someNode } from '../../syntax/walk';
import { ancestry, firstParentBeyond } from './ancestry';
import { bindsTooLoosely, operatorOf } from './precedence';
import {
  type CodeToPlace,
  endsOptionalChain,
  isInMidChain,
  isOptionalLink,
  linksOfChain,
  spineAtEnd,
  spineAtStart,
} from './spines';

/** `link` is the first step up from the slot. */
type Hazard = (code: CodeToPlace, landing: Landing, link: ParentLink) => boolean;

/** Apart from precedence, these are the ways in which code can be misread in a new place. */
const HAZARDS: readonly Hazard[] = [
  doublesSign,
  becomesDirective,
  startsWrongly,
  breaksChain,
  givesAwayCall,
  showsInOperator,
  takesOperator,
];

export function needsParentheses(code: CodeToPlace, landing: Landing): boolean {
  const link = ancestry(landing).next().value;
  if (!link) {
    return false;
  }
  const { node, file } = code;
  if (bindsTooLoosely(node, file.text, link.parent, link.key, link.file.text)) {
    return true;
  }
  const isSafeAnywhere = node.type === 'Identifier' || node.type === 'BlockStatement';
  // The hazards come from what stands beside the slot, which a list's brackets and commas keep
  // away.
  const isListItem = link.key === 'arguments' || link.key === 'elements';
  return !isSafeAnywhere && !isListItem && HAZARDS.some((hazard) => hazard(code, landing, link));
}

/** `-$a` with `-x`. */
function doublesSign({ node, file }: CodeToPlace, _: Landing, link: ParentLink): boolean {
  const sign = file.text.charAt(node.start);
  const isSigned = sign === '+' || sign === '-';
  const followsSameSign = link.file.text[link.child.start - 1] === sign;
  return isSigned && followsSameSign && link.parent.type === 'UnaryExpression';
}

/** `$a;` with `"use strict"`, at the top of a function. */
function becomesDirective({ node }: CodeToPlace, _: Landing, link: ParentLink): boolean {
  const isWholeStatement = link.parent.type === 'ExpressionStatement';
  const isNewString = isString(node) && !isString(link.child);
  return isWholeStatement && isNewString && isInPrologue(link.parent, link.file);
}

function isInPrologue(statement: Node, file: SourceFile): boolean {
  const seat = file.seatOf(statement);
  if (seat?.index === undefined) {
    return false;
  }
  const owner = file.parent(seat.parent);
  const hasPrologue = seat.parent.type === 'Program' || (owner !== undefined && isFunction(owner));
  const previous = listAt(seat.parent, seat.key)[seat.index - 1];
  return hasPrologue && (!previous || isDirective(previous));
}

const MAY_START_WRONGLY = /^(\{|function|class|async|@)/;

/** `() => $a` with `{}`, or a statement that would start with `function`. */
function startsWrongly(code: CodeToPlace, landing: Landing, link: ParentLink): boolean {
  const { node, file } = code;
  if (!MAY_START_WRONGLY.test(file.text.slice(node.start, node.start + 'function'.length))) {
    return false;
  }
  const first = spineAtStart(code).at(-1) ?? node;
  const looksLikeBlock = first.type === 'ObjectExpression' || first.type === 'ObjectPattern';
  const looksLikeDeclaration =
    isClass(first) || first.type === 'FunctionExpression' || first.type === 'FunctionDeclaration';
  const outer = firstParentBeyond(landing, 'start');
  switch (outer?.parent.type) {
    case 'ExportDefaultDeclaration': {
      const isWholeExport = first === node && outer.child === link.child;
      return looksLikeDeclaration && (!isWholeExport || wouldTakeName(node, file));
    }
    case 'ArrowFunctionExpression':
      return looksLikeBlock && outer.key === 'body';
    case 'ExpressionStatement':
      return looksLikeBlock || looksLikeDeclaration;
    default:
      return false;
  }
}

/** After `export default`, `function f() {}` declares `f`, which the file may use for another. */
function wouldTakeName(node: Node, file: SourceFile): boolean {
  const id = isExpression(node) ? childAt(node, 'id') : undefined;
  if (id?.type !== 'Identifier') {
    return false;
  }
  const isNamesake = (other: Node): boolean => isIdentifier(other) && other.name === id.name;
  return someNode(file.program, isNamesake, (other) => other !== node);
}

const CHAIN_LINKS: ReadonlySet<NodeType> = new Set([
  'MemberExpression',
  'CallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'TSNonNullExpression',
]);

/**
 * `$a.length` with `x?.y` must not skip `.length`. But a link that replaces one in the middle of a
 * chain stays in that chain.
 */
function breaksChain(code: CodeToPlace, landing: Landing, link: ParentLink): boolean {
  if (!CHAIN_LINKS.has(link.parent.type)) {
    return false;
  }
  const next = nextChainLink(landing);
  if (next?.key === 'tag') {
    return linksOfChain(code).some(isOptionalLink);
  }
  const goesOn = next?.key === 'object' || next?.key === 'callee';
  if (!goesOn || isOptionalLink(next.parent)) {
    return false;
  }
  return endsOptionalChain(code.node, code.file) && !isInMidChain(link.child, link.file);
}

/** `!` is no link of its own, since `a?.b!.c` is one chain. */
function nextChainLink(landing: Landing): ParentLink | undefined {
  for (const link of ancestry(landing)) {
    if (link.parent.type !== 'TSNonNullExpression') {
      return link;
    }
  }
  return undefined;
}

/** `new $c()` with `pick()`. */
function givesAwayCall(code: CodeToPlace, landing: Landing, link: ParentLink): boolean {
  if (!CHAIN_LINKS.has(link.parent.type)) {
    return false;
  }
  const endsCallee = (node: Node): boolean =>
    node.type === 'CallExpression' || node.type === 'ImportExpression' || isOptionalLink(node);
  for (const { parent, key } of ancestry(landing)) {
    if (parent.type === 'NewExpression' && key === 'callee') {
      return linksOfChain(code).some(endsCallee);
    }
    if (key !== 'object' && key !== 'tag' && parent.type !== 'TSNonNullExpression') {
      break;
    }
  }
  return false;
}

/** In the head of a `for`, an `in` inside one of these is still taken for that of `for…in`. */
const LETS_IN_SHOW: ReadonlySet<NodeType> = new Set([
  'ArrowFunctionExpression',
  'AssignmentExpression',
  'BinaryExpression',
  'ConditionalExpression',
  'LogicalExpression',
  'SequenceExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'VariableDeclaration',
  'VariableDeclarator',
  'YieldExpression',
]);

/** `for (x = $a; ; )` with `k in o`. */
function showsInOperator({ node, file, isSlot }: CodeToPlace, landing: Landing): boolean {
  if (!LETS_IN_SHOW.has(node.type) || !isBareInLoopHead(landing)) {
    return false;
  }
  const isEnclosed = (part: Node): boolean =>
    isSlot(part) || isParenthesised(part, file) || file.seatOf(part)?.key === 'consequent';
  const isBare = (part: Node): boolean => part === node || !isEnclosed(part);
  const isBareIn = (part: Node): boolean => operatorOf(part) === 'in' && isBare(part);
  return someNode(node, isBareIn, (part) => LETS_IN_SHOW.has(part.type) && isBare(part));
}

function isBareInLoopHead(landing: Landing): boolean {
  for (const { parent, key } of ancestry(landing)) {
    if (parent.type === 'ForStatement' && key === 'init') {
      return true;
    }
    if (!LETS_IN_SHOW.has(parent.type) || key === 'consequent') {
      break;
    }
  }
  return false;
}

/** `$a & mask` with `x as T`, where the type would take the `&`, or `$a < 1` with a JSX element. */
function takesOperator(code: CodeToPlace, landing: Landing): boolean {
  const taken = operatorsTakenBy(spineAtEnd(code));
  const outer = taken.length > 0 ? firstParentBeyond(landing, 'end') : undefined;
  return outer?.key === 'left' && taken.includes(operatorOf(outer.parent) ?? '');
}

function operatorsTakenBy(spine: readonly Node[]): string[] {
  if (spine.some(({ type }) => type === 'TSAsExpression' || type === 'TSSatisfiesExpression')) {
    return ['&', '|', '<'];
  }
  const lastType = spine.at(-1)?.type;
  return lastType === 'JSXElement' || lastType === 'JSXFragment' ? ['<'] : [];
}
