import type { Call, FormDeclaration } from '../compile/declaration';
import type { InheritedContext } from '../compile/form-context';
import { isList } from '../forms';
import { ANYTHING, either, inTurn, negation, type Matcher } from '../match/matcher';
import { needAll, needAny, NO_NEED } from '../match/screen';

/** The surroundings of a form that must not pass. */
export function negated({ context: slot, form }: Call): InheritedContext {
  return {
    ...slot.inherited,
    isNegated: !slot.inherited.isNegated,
    isHidden: true,
    readOnlyUnder: form.head,
  };
}

function commonTypes(matchers: readonly Matcher[]): ReadonlySet<string> | undefined {
  const [first, ...others] = matchers.flatMap(({ types }) => (types ? [types] : []));
  return first && new Set([...first].filter((type) => others.every((types) => types.has(type))));
}

export function allOf(matchers: readonly Matcher[]): Matcher {
  return {
    types: commonTypes(matchers),
    takesComments: matchers.some(({ takesComments }) => takesComments),
    leastArguments: Math.max(0, ...matchers.map(({ leastArguments = 0 }) => leastArguments)),
    need: needAll(matchers.map(({ need }) => need)),
    selectsUses: matchers.some(({ selectsUses }) => selectsUses),
    match: inTurn(matchers.map(({ match }) => match)),
  };
}

/** The first of `branches` that passes. */
export function anyOf(call: Call, compileBranches: () => readonly Matcher[]): Matcher {
  const [branches, traits] = call.compiler.watch(compileBranches);
  const typed = branches.flatMap(({ types }) => (types ? [types] : []));
  const all = new Set(typed.flatMap((types) => [...types]));
  return {
    types: typed.length === branches.length ? all : undefined,
    takesComments: branches.some(
      ({ types, takesComments }) => takesComments === true || types?.has('Line'),
    ),
    leastArguments: Math.min(...branches.map(({ leastArguments = 0 }) => leastArguments)),
    need: needAny(branches.map(({ need }) => need)),
    selectsUses: branches.some(({ selectsUses }) => selectsUses),
    match: (node, state, next) =>
      either(branches, traits, state, ({ match }, rest) => match(node, state, rest), next),
  };
}

function compileAnd(call: Call): Matcher {
  // One item is captured or replaced for the whole of it: the first that it asks for.
  const subject = call.form.operands.findIndex((operand) => !isList(operand, ':not'));
  return allOf(
    call.form.operands.map((_, index) =>
      call.handOn(index, index === subject ? {} : { aroundItem: undefined }),
    ),
  );
}

function compileNot(call: Call): Matcher {
  const { match, traits } = call.compiler.track(() =>
    call.handOn(0, { inherited: negated(call), aroundItem: undefined }),
  );
  call.compiler.note({ kind: 'negation', traits });
  return { need: NO_NEED, match: negation(match, traits) };
}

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
    compile: (call) => anyOf(call, () => call.form.operands.map((_, index) => call.handOn(index))),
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
    compile: (call) => anyOf(call, () => [call.handOn(0), ANYTHING]),
  },
];
