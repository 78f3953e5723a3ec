import type { FormDeclaration } from '../../../core/query/compile/declaration';
import { referenceOperators } from '../../../core/query/operators/reference';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { ACCESS_TYPES } from '../syntax/accesses';
import { isIdentifier } from '../syntax/kinds';
import { withoutCasts } from '../syntax/operands';

export const REFERENCE_OPERATORS: readonly FormDeclaration[] = referenceOperators({
  useTypes: ['Identifier', 'JSXIdentifier', ...ACCESS_TYPES],
  importTypes: ['CallExpression'],
  withoutCasts,
  isName: isIdentifier,
  isUse: (name, file) => scopesOf(file).isUse(name),
  stepFrom: (use, file) => referencesOf(file).next(use),
});
