// Operators that test a node as the parser gives it: by type, by source text, by example.
import type { FormDeclaration } from '../../../core/query/compile/declaration';
import { isList, type Form } from '../../../core/query/forms';
import { ANYTHING } from '../../../core/query/match/matcher';
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { didYouMean } from '../../../core/text/nearest';
import { babelTypes } from '../packages';
import { ESTREE_TYPES } from '../syntax/walk';
import { compileSnippet } from './snippet';

const snakeCase = (type: string): string =>
  type.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();

/** Each node type, with the names that it answers to. */
const spellings = lazy(() => {
  const types = [...ESTREE_TYPES, ...babelTypes().FLOW_TYPES].filter(
    (type) => type !== 'ChainExpression',
  );
  const names = new Map(
    types.map((type) => [
      type,
      [type, type.replace(/^TS/, '')].flatMap((name) => [name, snakeCase(name)]),
    ]),
  );
  return names
    .set('Line', ['comment', 'Comment', 'line_comment'])
    .set('Block', ['comment', 'Comment', 'block_comment']);
});

function typesOf(form: Form): string[] {
  const passing = (passes: (name: string) => boolean): string[] =>
    [...spellings()].filter(([, names]) => names.some(passes)).map(([type]) => type);
  if (form.kind === 'any') {
    return passing(() => true);
  }
  if (form.kind === 'pattern') {
    return passing((name) => new RegExp(form.source, form.flags).test(name));
  }
  if (isList(form, ':or')) {
    return form.operands.flatMap(typesOf);
  }
  if (isList(form, ':and', ':not')) {
    const sets = form.operands.map(typesOf);
    return [...spellings().keys()].filter((type) =>
      sets.every((types) => types.includes(type) === (form.head === ':and')),
    );
  }
  if (form.kind !== 'symbol' && form.kind !== 'string') {
    throw new SyngError('a kind is a name or a pattern, as in (:kind CallExpression).', form.place);
  }
  const wanted = form.kind === 'symbol' ? form.name : form.value;
  const types = passing((name) => name === wanted);
  if (types.length === 0) {
    throw new SyngError(
      `unknown kind ${wanted}.${didYouMean(wanted, [...spellings().values()].flat())}`,
      form.place,
    );
  }
  return types;
}

export const RAW_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':kind',
    operands: ['name'],
    required: 1,
    summary: 'by node type: CallExpression, call_expression, comment',
    compile: (call) => ({ ...ANYTHING, types: new Set(typesOf(call.operand(0))) }),
  },
  {
    name: ':text',
    operands: ['text'],
    required: 1,
    summary: 'a node by its source text; alone, every such stretch of the file',
    compile: (call) => ({ ...call.text(0, (node, file) => file.slice(node), 'name') }),
  },
  {
    name: ':code',
    operands: ['"snippet"'],
    required: 1,
    summary: 'code by example, with $name, $_ and $$$name for its parts',
    compile: compileSnippet,
  },
];
