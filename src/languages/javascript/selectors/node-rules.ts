import type { NodeRules } from '../../../core/query/node-rules';
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { scopesOf } from '../scopes/scopes';
import { sameVariables, usesAndExportsOf, variableAt } from '../scopes/uses';
import { unchained } from '../syntax/estree';
import { isCast, isFunction, isIdentifier, isSpread } from '../syntax/kinds';
import { listUnder, mainListOf, TYPES_WITH_LIST } from '../syntax/lists';
import { TYPES_BY_MODIFIER } from '../syntax/modifiers';
import { nameAlone, otherSideOfShorthand } from '../syntax/names';
import { fingerprint, sameCode } from '../syntax/same-code';
import { spellingOf } from '../syntax/spelling';
import { someNode, walk } from '../syntax/walk';
import { fields } from './fields';
import { LISTS } from './lists';
import { NAME_WORDS } from './word-kinds';

export const JAVASCRIPT_NODE_RULES: NodeRules = {
  lookThrough,
  isCast,
  nameAlone,
  sameCode,
  fingerprint,
  itemSelectors: new Set(Object.keys(LISTS)),
  fields,
  listUnder,
  mainListOf,
  typesWithList: TYPES_WITH_LIST,
  typesByModifier: TYPES_BY_MODIFIER,
  usesOf: usesAndExportsOf,
  sameVariables,
  isSpread,
  isFunction,
  ifType: 'IfStatement',
  isCheckedBy,
  closingTagType: 'JSXClosingElement',
  outranks: isVariableOfShorthand,
  nameWords: NAME_WORDS,
  rangeInSource: (stretch, file) => spellingOf(stretch.node, file, stretch.value, stretch),
};

/** The nodes other than casts that an operand looks through, each with the field that it sees. */
const INNER_KEYS: Partial<Record<NodeType, string>> = {
  AssignmentPattern: 'left',
  TSParameterProperty: 'parameter',
  JSXExpressionContainer: 'expression',
  ImportSpecifier: 'imported',
  TSLiteralType: 'literal',
  TSTypeReference: 'typeName',
};

function lookThrough(node: Node, throughAwait: boolean): Node | undefined {
  if (throughAwait && node.type === 'AwaitExpression') {
    return unchained(node.argument);
  }
  const key = isCast(node) ? 'expression' : INNER_KEYS[node.type];
  const inner = key === undefined ? undefined : childAt(node, key);
  return inner && unchained(inner);
}

function isCheckedBy(ifStatement: Node, node: Node, file: SourceFile): boolean {
  if (ifStatement.type !== 'IfStatement' || node.start < ifStatement.test.end) {
    return false;
  }
  const checked = new Set<unknown>();
  const variableUsedAt = (part: Node): unknown =>
    isIdentifier(part) && scopesOf(file).isUse(part) ? variableAt(part, file) : undefined;
  walk(ifStatement.test, (part) => void checked.add(variableUsedAt(part)));
  checked.delete(undefined);
  return someNode(node, (part) => checked.has(variableUsedAt(part)));
}

/** Where the variable hangs in `{ x }`, in `import { x }` and in `{ x = 1 }`. */
const VARIABLE_KEYS: ReadonlySet<string> = new Set(['value', 'local', 'left']);

function isVariableOfShorthand(node: Node, otherSide: Node, file: SourceFile): boolean {
  if (otherSideOfShorthand(node, file) !== wholeOf(otherSide)) {
    return false;
  }
  return VARIABLE_KEYS.has(file.seatOf(node)?.key ?? '');
}
