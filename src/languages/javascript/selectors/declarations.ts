// Selectors for functions, variables and classes.
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { type Form, isList, textOfAtom } from '../../../core/query/forms';
import { tryEach } from '../../../core/query/match/backtracking';
import {
  ANYTHING,
  itself,
  type Matcher,
  type Next,
  nodeMatcher,
  type OperandTest,
  where,
} from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/needs';
import { type Place, SyngError } from '../../../core/text/error';
import { didYouMean } from '../../../core/text/nearest';
import { childAt, field, type Node, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { FUNCTION_TYPES, isCast, isFunction, isMethod } from '../syntax/kinds';
import { nameAlone } from '../syntax/names';
import { LISTS } from './lists';
import { COMPUTED_KEYS, KEY_READER } from './operands';
import { needKeyword } from './word-kinds';

type KindTest = (node: Node, file: SourceFile) => boolean;

const FUNCTION_OR_METHOD_TYPES: readonly NodeType[] = [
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
]);

const KIND_NAMES = [...KINDS.keys()].join(', ');

export const DECLARATION_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'fun',
    operands: ['name', 'params', 'kind'],
    summary: 'a function, arrow or method',
    compile: compileFunction,
  },
  {
    name: 'var',
    operands: ['binding', 'init', 'kind'],
    summary: 'a var, let, const or using declaration with such a declarator',
    compile: compileVariable,
  },
  {
    name: 'is',
    operands: ['kind'],
    summary: `a kind of function or declaration: ${KIND_NAMES}`,
    compile: compileKind,
  },
  {
    name: 'class',
    operands: ['name', 'super'],
    summary: 'a class',
    compile: compileClass,
  },
];

function compileFunction(call: FormCall): Matcher {
  const matcher = nodeMatcher(FUNCTION_OR_METHOD_TYPES, [
    nameOperand(call),
    [call.value(1, { list: LISTS.arg }), itself],
    [call.value(2, { atomsAre: 'is' }), itself],
  ]);
  return where(matcher, (node, { file }) => {
    if (!isFunction(node)) {
      return isMethod(node);
    }
    // A method is selected once, with its key.
    return !call.context.isTop || !isFunctionOfMethod(node, file);
  });
}

function compileClass(call: FormCall): Matcher {
  return nodeMatcher(
    ['ClassDeclaration', 'ClassExpression'],
    [nameOperand(call), [call.value(1), (node) => node.superClass]],
    needKeyword('class'),
  );
}

function compileVariable(call: FormCall): Matcher {
  const declarator = call.compiler.track(() => compileDeclarator(call));
  const someDeclarator: Matcher = {
    need: declarator.need,
    match(node, state, next) {
      const declarators = node.type === 'VariableDeclaration' ? node.declarations : [];
      const attempt = (each: Node, rest: Next): boolean =>
        declarator.match(each, state.look('opened', each), rest);
      return tryEach(declarators, declarator.traits, state, attempt, next);
    },
  };
  return nodeMatcher(
    ['VariableDeclaration'],
    [
      [someDeclarator, itself],
      [call.value(2, { atomsAre: 'is' }), itself],
    ],
  );
}

function compileDeclarator(call: FormCall): Matcher {
  return nodeMatcher(
    ['VariableDeclarator'],
    [
      [call.value(0), (node) => node.id],
      [call.value(1, { looksThroughAwait: true }), (node) => node.init],
    ],
  );
}

function nameOperand(call: FormCall): OperandTest<Node> {
  const name = call.value(0, { reader: KEY_READER, guard: COMPUTED_KEYS });
  // An inferred name lies outside the function or class.
  const matcher = name === ANYTHING ? name : { ...name, need: elsewhere(name.need) };
  return [matcher, (node, { file }) => ownName(node) ?? inferredName(node, file)];
}

function ownName(node: Node): Node | undefined {
  return childAt(node, isMethod(node) ? 'key' : 'id');
}

/** The nodes that give a name to the function or class in one of their fields. */
const NAMERS: Partial<Record<NodeType, { readonly value: string; readonly name: string }>> = {
  VariableDeclarator: { value: 'init', name: 'id' },
  AssignmentExpression: { value: 'right', name: 'left' },
  AssignmentPattern: { value: 'right', name: 'left' },
  Property: { value: 'value', name: 'key' },
  PropertyDefinition: { value: 'value', name: 'key' },
  AccessorProperty: { value: 'value', name: 'key' },
  MethodDefinition: { value: 'value', name: 'key' },
};

/** The `f` of `const f = () => {}` or of `{ f: () => {} }`. In `a.f = () => {}` there is none. */
function inferredName(node: Node, file: SourceFile): Node | undefined {
  let seat = file.seatOf(node);
  while (seat && isCast(seat.parent)) {
    seat = file.seatOf(seat.parent);
  }
  const keys = seat && NAMERS[seat.parent.type];
  if (!seat || seat.key !== keys?.value) {
    return undefined;
  }
  const name = childAt(seat.parent, keys.name);
  const givesName = keys.name === 'key' || name?.type === 'Identifier';
  return name && givesName ? nameAlone(name, file) : undefined;
}

function compileKind(call: FormCall): Matcher {
  const isOfKind = kindTest(call.operand(0));
  return {
    ...nodeMatcher([...FUNCTION_OR_METHOD_TYPES, 'VariableDeclaration']),
    match: (node, state, next) => isOfKind(node, state.file) && next(state.look('seenKind', node)),
  };
}

function kindTest(form: Form): KindTest {
  if (form.kind === 'any') {
    return () => true;
  }
  if (!isList(form, ':and', ':or', ':not')) {
    return kindNamed(textOfAtom(form) ?? '', form.place);
  }
  const tests = form.operands.map(kindTest);
  switch (form.head) {
    case ':and':
      return (node, file) => tests.every((test) => test(node, file));
    case ':or':
      return (node, file) => tests.some((test) => test(node, file));
    case ':not':
      return (node, file) => !tests.some((test) => test(node, file));
  }
}

function kindNamed(name: string, place: Place): KindTest {
  const test = KINDS.get(name);
  if (test) {
    return test;
  }
  const fault = name ? `unknown kind ${name}.${didYouMean(name, KINDS.keys())}` : 'unknown kind.';
  throw new SyngError(`${fault} The kinds are ${KIND_NAMES}.`, place);
}

function declaresWith(node: Node, keyword: string): boolean {
  return node.type === 'VariableDeclaration' && node.kind === keyword;
}

/** The function of a method. Any other node gives itself. */
function functionIn(node: Node): Node {
  return isMethod(node) ? (childAt(node, 'value') ?? node) : node;
}

function isFunctionOfMethod(node: Node, file: SourceFile): boolean {
  const parent = file.parent(node);
  return parent !== undefined && isMethod(parent) && childAt(parent, 'value') === node;
}
