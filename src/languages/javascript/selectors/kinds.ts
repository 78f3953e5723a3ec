// `(is kind)`: a kind of function, of declaration or of use.
import { FormCall, type FormDeclaration } from '../../../core/query/compile/declaration';
import { type Form, mentions, textOfAtom } from '../../../core/query/forms';
import { allOf, type Matcher, nodeMatcher } from '../../../core/query/match/matcher';
import { type KindTest, kindTest } from '../../../core/query/selectors/kinds';
import { SyngError } from '../../../core/text/error';
import { field, type Node, type NodeType } from '../../../core/tree/nodes';
import { scopesOf } from '../scopes/scopes';
import { isTypeUse, isWrittenUse } from '../scopes/uses';
import {
  FUNCTION_TYPES,
  functionIn,
  isFunctionOfMethod,
  isIdentifier,
  isMethod,
} from '../syntax/kinds';

export const FUNCTION_OR_METHOD_TYPES: readonly NodeType[] = [
  ...FUNCTION_TYPES,
  'Property',
  'MethodDefinition',
  'TSAbstractMethodDefinition',
];

const KINDS = new Map<string, KindTest>([
  ['async', (node) => field(functionIn(node), 'async') === true],
  ['generator', (node) => field(functionIn(node), 'generator') === true],
  ['arrow', (node) => node.type === 'ArrowFunctionExpression'],
  ['method', (node, file) => isMethod(node) || isFunctionOfMethod(node, file)],
  ['const', (node) => declaresWith(node, 'const')],
  ['let', (node) => declaresWith(node, 'let')],
  ['var', (node) => declaresWith(node, 'var')],
  ['using', (node) => declaresWith(node, 'using') || declaresWith(node, 'await using')],
  ['written', isWrittenUse],
  ['type', isTypeUse],
]);

/** The other kinds are those of functions and declarations. */
const KINDS_OF_USE: readonly (string | undefined)[] = ['written', 'type'];

const KIND_NAMES = [...KINDS.keys()].join(', ');

export const KIND_SELECTOR: FormDeclaration = {
  name: 'is',
  operands: ['kind'],
  summary: `a kind of function, declaration or use: ${KIND_NAMES}`,
  compile: compileKind,
};

function compileKind(call: FormCall): Matcher {
  const operand = call.operand(0);
  const isOfKind = kindTest(operand, KINDS);
  const isKindOfUse = (form: Form): boolean => KINDS_OF_USE.includes(textOfAtom(form));
  const isOtherKind = (form: Form): boolean => form.kind !== 'list' && !isKindOfUse(form);
  const typesBeside = allOf(call.context.beside ?? []).types;
  const isBesideNoName =
    typesBeside !== undefined &&
    !typesBeside.has('Identifier') &&
    !typesBeside.has('JSXIdentifier');
  if ((call.context.atomsAre !== undefined || isBesideNoName) && mentions(operand, isKindOfUse)) {
    throw new SyngError(
      'this is a kind of use, and not of a declaration. Write (:used (is written)) beside the selector.',
      operand.place,
    );
  }
  // `(is (:not async))` selects no use, and `(is (:not type))` nothing else.
  const useTypes: NodeType[] = mentions(operand, isKindOfUse)
    ? ['Identifier', 'JSXIdentifier']
    : [];
  const otherTypes: NodeType[] = mentions(operand, isOtherKind)
    ? [...FUNCTION_OR_METHOD_TYPES, 'VariableDeclaration']
    : [];
  return {
    ...nodeMatcher([...useTypes, ...otherTypes]),
    match(node, state, next) {
      const { file } = state;
      const isOtherName = isIdentifier(node) && !scopesOf(file).isUse(node);
      return !isOtherName && isOfKind(node, file) && next(state.look('seenKind', node));
    },
  };
}

function declaresWith(node: Node, keyword: string): boolean {
  return node.type === 'VariableDeclaration' && node.kind === keyword;
}
