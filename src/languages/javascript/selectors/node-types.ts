import type { FormDeclaration } from '../../../core/query/compile/declaration';
import { kindOperator, snakeCase } from '../../../core/query/operators/kind';
import { lazy } from '../../../core/text/lazy';
import { babelTypes } from '../packages';
import { ESTREE_TYPES } from '../syntax/walk';

/** Each node type, with the names that it answers to. */
const namesByType = lazy((): ReadonlyMap<string, readonly string[]> => {
  const types = [...ESTREE_TYPES, ...babelTypes().FLOW_TYPES];
  const names = new Map(types.map((type) => [type, namesOfType(type)]));
  names.delete('ChainExpression');
  return names;
});

/** `TSAnyKeyword` is also `ts_any_keyword`, `AnyKeyword` and `any_keyword`. */
function namesOfType(type: string): string[] {
  const withoutPrefix = type.replace(/^TS/, '');
  return [type, snakeCase(type), withoutPrefix, snakeCase(withoutPrefix)];
}

export const KIND_OPERATOR: FormDeclaration = kindOperator(namesByType, 'CallExpression');
