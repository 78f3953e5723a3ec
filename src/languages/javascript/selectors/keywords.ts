import { type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import type { Node, NodeType } from '../../../core/tree/nodes';
import { nameOf } from '../syntax/names';
import { needKeyword } from './word-kinds';

/** The symbols that mean themselves in a query, and not an identifier, with their nodes' types. */
const KEYWORD_TYPES = new Map<string, NodeType[]>([
  ['true', ['Literal']],
  ['false', ['Literal']],
  ['null', ['Literal']],
  ['this', ['ThisExpression', 'JSXIdentifier']],
  ['super', ['Super']],
  ['import', ['Word']],
]);

export function keywordMatcher(keyword: string): Matcher | undefined {
  const types = KEYWORD_TYPES.get(keyword);
  if (!types) {
    return undefined;
  }
  return where(nodeMatcher(types, [], needKeyword(keyword)), (node) => spells(node, keyword));
}

function spells(node: Node, keyword: string): boolean {
  if (node.type === 'Literal') {
    return node.raw === keyword;
  }
  // The nodes of `this` and `super` have no name, and their type says all.
  const name = nameOf(node);
  return name === undefined || name === keyword;
}
