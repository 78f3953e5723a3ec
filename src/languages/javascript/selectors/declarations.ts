// Selectors for functions, variables and classes.
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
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
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isCast, isFunction, isFunctionOfMethod, isMethod } from '../syntax/kinds';
import { nameAlone } from '../syntax/names';
import { FUNCTION_OR_METHOD_TYPES, KIND_SELECTOR } from './kinds';
import { LISTS } from './lists';
import { COMPUTED_KEYS, KEY_READER } from './operands';
import { needKeyword } from './word-kinds';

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
  KIND_SELECTOR,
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
