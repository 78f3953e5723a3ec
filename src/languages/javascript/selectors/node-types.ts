import type { FormDeclaration } from '../../../core/query/compile/declaration';
import { type Form, isList, textOfAtom } from '../../../core/query/forms';
import { ANYTHING } from '../../../core/query/match/matcher';
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { didYouMean } from '../../../core/text/nearest';
import { babelTypes } from '../packages';
import { ESTREE_TYPES } from '../syntax/walk';

export const KIND_OPERATOR: FormDeclaration = {
  name: ':kind',
  operands: ['name'],
  required: 1,
  summary: 'by node type: CallExpression, call_expression, comment',
  look: 'opened',
  compile: (call) => ({ ...ANYTHING, types: new Set(typesMeantBy(call.operand(0))) }),
};

/** Each node type, with the names that it answers to. */
const namesByType = lazy((): ReadonlyMap<string, readonly string[]> => {
  const types = [...ESTREE_TYPES, ...babelTypes().FLOW_TYPES];
  const names = new Map(types.map((type) => [type, namesOfType(type)]));
  names.delete('ChainExpression');
  names.set('Line', ['comment', 'Comment', 'line_comment']);
  names.set('Block', ['comment', 'Comment', 'block_comment']);
  return names;
});

/** `TSAnyKeyword` is also `ts_any_keyword`, `AnyKeyword` and `any_keyword`. */
function namesOfType(type: string): string[] {
  const withoutPrefix = type.replace(/^TS/, '');
  return [type, snakeCase(type), withoutPrefix, snakeCase(withoutPrefix)];
}

function snakeCase(type: string): string {
  return type.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}

function typesMeantBy(form: Form): string[] {
  const allTypes = [...namesByType().keys()];
  if (form.kind === 'any') {
    return allTypes;
  }
  if (form.kind === 'pattern') {
    return typesWithName((name) => new RegExp(form.source, form.flags).test(name));
  }
  if (!isList(form, ':or', ':and', ':not')) {
    return typesNamedBy(form);
  }
  const operands = form.operands.map(typesMeantBy);
  switch (form.head) {
    case ':or':
      return operands.flat();
    case ':and':
      return allTypes.filter((type) => operands.every((types) => types.includes(type)));
    case ':not':
      return allTypes.filter((type) => !operands.some((types) => types.includes(type)));
  }
}

function typesNamedBy(form: Form): string[] {
  const wanted = textOfAtom(form);
  if (wanted === undefined) {
    throw new SyngError('a kind is a name or a pattern, as in (:kind CallExpression).', form.place);
  }
  const types = typesWithName((name) => name === wanted);
  if (types.length === 0) {
    const allNames = [...namesByType().values()].flat();
    throw new SyngError(`unknown kind ${wanted}.${didYouMean(wanted, allNames)}`, form.place);
  }
  return types;
}

function typesWithName(passes: (name: string) => boolean): string[] {
  return [...namesByType()].filter(([, names]) => names.some(passes)).map(([type]) => type);
}
