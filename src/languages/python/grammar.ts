import type { Grammar } from '../../core/grammar/syntax/grammar';
import { Families } from '../../core/grammar/syntax/shape';
import { childAt } from '../../core/tree/nodes';
import { PYTHON_FRAGMENTS } from './parse/fragments';
import { parsePythonRound } from './parse/parse';
import { pythonScopesOf } from './scopes/scopes';
import { PYTHON_IMPORT_SYNTAX } from './syntax/imports';
import {
  identifierOf,
  isKeywordArgument,
  isPythonFunction,
  isPythonStatement,
  isUnpacking,
  pythonListKindOf,
  pythonOwnTextOf,
} from './syntax/kinds';
import { PYTHON_STRINGS } from './syntax/strings';

export const PYTHON_GRAMMAR: Grammar = {
  name: 'python',
  title: 'Python',
  parse: parsePythonRound,
  fragments: PYTHON_FRAGMENTS,
  strings: PYTHON_STRINGS,
  nameOf: identifierOf,
  isLiteral: ({ type }) => type === 'Constant',
  isStatement: isPythonStatement,
  expressionOf: (statement) => (statement.type === 'Expr' ? statement.value : undefined),
  isFunction: isPythonFunction,
  isSpread: isUnpacking,
  // The markers `*` and `/` among the parameters have no position either.
  isNamedItem: (node) => isKeywordArgument(node) || (node.type === 'arg' && !node.arg),
  isToken: () => false,
  families: new Families([['Name', 'PlainName']]),
  ownTextOf: pythonOwnTextOf,
  listKindOf: pythonListKindOf,
  keyOf: (item) =>
    item.type === 'entry' || item.type === 'keyword'
      ? childAt(item, item.type === 'entry' ? 'key' : 'arg')
      : undefined,
  valueOf: (item) => (item.type === 'entry' || item.type === 'keyword' ? item.value : undefined),
  prefixKey: 'decorator_list',
  scopesOf: pythonScopesOf,
  imports: PYTHON_IMPORT_SYNTAX,
};
