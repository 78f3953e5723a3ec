import { SyngError } from '../../text/error';
import { lazy } from '../../text/lazy';
import { didYouMean } from '../../text/nearest';
import type { FormDeclaration } from '../compile/declaration';
import { type Form, isList, textOfAtom } from '../forms';
import { ANYTHING } from '../match/matcher';

/** Each type of node, with the names that it answers to. */
export type NamesByType = ReadonlyMap<string, readonly string[]>;

const COMMENT_NAMES: NamesByType = new Map([
  ['Line', ['comment', 'Comment', 'line_comment']],
  ['Block', ['comment', 'Comment', 'block_comment']],
]);

/** `example` is the type of a call, which the help and the errors show. */
export function kindOperator(ownNames: () => NamesByType, example: string): FormDeclaration {
  const kinds = lazy(() => ({ names: new Map([...ownNames(), ...COMMENT_NAMES]), example }));
  const examples = new Set([example, snakeCase(example), 'comment']);
  return {
    name: ':kind',
    operands: ['name'],
    required: 1,
    summary: `by node type: ${[...examples].join(', ')}`,
    look: 'opened',
    compile: (call) => ({ ...ANYTHING, types: new Set(typesMeantBy(call.operand(0), kinds())) }),
  };
}

interface NodeKinds {
  readonly names: NamesByType;
  readonly example: string;
}

export function snakeCase(type: string): string {
  return type.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}

function typesMeantBy(form: Form, kinds: NodeKinds): string[] {
  const allTypes = [...kinds.names.keys()];
  if (form.kind === 'any') {
    return allTypes;
  }
  if (form.kind === 'pattern') {
    return typesWithName(kinds, (name) => new RegExp(form.source, form.flags).test(name));
  }
  if (!isList(form, ':or', ':and', ':not')) {
    return typesNamedBy(form, kinds);
  }
  const operands = form.operands.map((operand) => typesMeantBy(operand, kinds));
  switch (form.head) {
    case ':or':
      return operands.flat();
    case ':and':
      return allTypes.filter((type) => operands.every((types) => types.includes(type)));
    case ':not':
      return allTypes.filter((type) => !operands.some((types) => types.includes(type)));
  }
}

function typesNamedBy(form: Form, kinds: NodeKinds): string[] {
  const wanted = textOfAtom(form);
  if (wanted === undefined) {
    throw new SyngError(
      `a kind is a name or a pattern, as in (:kind ${kinds.example}).`,
      form.place,
    );
  }
  const types = typesWithName(kinds, (name) => name === wanted);
  if (types.length === 0) {
    const allNames = [...kinds.names.values()].flat();
    throw new SyngError(`unknown kind ${wanted}.${didYouMean(wanted, allNames)}`, form.place);
  }
  return types;
}

function typesWithName(kinds: NodeKinds, passes: (name: string) => boolean): string[] {
  return [...kinds.names].filter(([, names]) => names.some(passes)).map(([type]) => type);
}
