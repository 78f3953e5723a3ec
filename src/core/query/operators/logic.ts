import type { FormCall, FormDeclaration } from '../compile/declaration';
import type { InheritedContext } from '../compile/form-context';
import { isList, mentions } from '../forms';
import { allOf, ANYTHING, type Matcher, negation } from '../match/matcher';
import { NO_NEED } from '../match/needs';
import { anyOfManyWords } from './many-words';

export const LOGIC_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':and',
    operands: ['a', 'b…'],
    required: 1,
    summary: 'all of them, on the same node',
    compile: compileAnd,
  },
  {
    name: ':or',
    operands: ['a', 'b…'],
    required: 1,
    summary: 'any of them; captures come from the first that passes',
    compile: compileOr,
  },
  {
    name: ':in',
    operands: ['table'],
    required: 1,
    summary: 'any key of a (:table name key "value"…)',
    // When the query is read, the keys take the place of the table's name.
    compile: compileOr,
  },
  {
    name: ':not',
    operands: ['a'],
    required: 1,
    summary: 'passes where a does not',
    compile: compileNot,
  },
  {
    name: ':maybe',
    operands: ['a'],
    required: 1,
    summary: 'always passes; captures when a does',
    compile: (call) => call.compiler.anyOf(() => [call.handOn(0), ANYTHING]),
  },
];

function compileAnd(call: FormCall): Matcher {
  const { operands } = call.form;
  // In `(:replace (:and (arg 1) (arg 2)))` one item is replaced: the first that is asked for.
  const subject = operands.findIndex((operand) => !isList(operand, ':not', ':add'));
  // An `:add` has to know what stands beside it, so those that have one are compiled last.
  const hasAdd = (index: number): boolean =>
    mentions(call.operand(index), (form) => isList(form, ':add'));
  const indexes = [...operands.keys()];
  const inOrder = [...indexes.filter((index) => !hasAdd(index)), ...indexes.filter(hasAdd)];

  const matchers: Matcher[] = [];
  const beside = [...(call.context.beside ?? [])];
  for (const index of inOrder) {
    const aroundItem = index === subject ? call.context.aroundItem : undefined;
    const matcher = call.handOn(index, { aroundItem, beside });
    matchers[index] = matcher;
    beside.push(matcher);
  }
  return allOf(matchers);
}

function compileOr(call: FormCall): Matcher {
  const { compiler, context, form } = call;
  return (
    anyOfManyWords(call) ??
    compiler.anyOf(() => form.operands.map((operand) => compiler.compile(operand, context)))
  );
}

function compileNot(call: FormCall): Matcher {
  const changes = { inherited: negatedContext(call), aroundItem: undefined };
  const { match, traits } = call.compiler.track(() => call.handOn(0, changes));
  call.compiler.note({ kind: 'negation', traits });
  return { need: NO_NEED, match: negation(match, traits) };
}

/** What an operand inherits if it must not pass. */
export function negatedContext({ context, form }: FormCall): InheritedContext {
  return {
    ...context.inherited,
    isNegated: !context.inherited.isNegated,
    isHidden: true,
    readOnlyUnder: form.head,
  };
}
