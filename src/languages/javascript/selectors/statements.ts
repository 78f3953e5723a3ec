import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import { type Form, isList } from '../../../core/query/forms';
import {
  ANYTHING,
  type Matcher,
  type OperandTest,
  shape,
  some,
  where,
} from '../../../core/query/match/matcher';
import { elsewhere, needWords } from '../../../core/query/match/screen';
import type { State } from '../../../core/query/match/state';
import { SyngError } from '../../../core/text/error';
import { didYouMean } from '../../../core/text/nearest';
import { bySourceOrder, contains } from '../../../core/text/range';
import { childAt, field, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { FUNCTION_TYPES, isCast, isFunction, isMethod, isStatement } from '../syntax/kinds';
import { nameAlone } from '../syntax/names';
import { walk } from '../syntax/walk';
import { COMPUTED_KEYS, itself } from './names';
import { anyPart, KEY_READING } from './objects';

const METHOD_TYPES: NodeType[] = ['Property', 'MethodDefinition', 'TSAbstractMethodDefinition'];

const NAMED_BY: Partial<Record<string, readonly [value: string, name: string]>> = {
  VariableDeclarator: ['init', 'id'],
  AssignmentExpression: ['right', 'left'],
  AssignmentPattern: ['right', 'left'],
  Property: ['value', 'key'],
  PropertyDefinition: ['value', 'key'],
  AccessorProperty: ['value', 'key'],
  MethodDefinition: ['value', 'key'],
};

/** The name of a function or class: its own, or the one that JavaScript infers from its variable or property. */
function nameNodeOf(node: Node, { file }: State): Node | undefined {
  const own = childAt(node, isMethod(node) ? 'key' : 'id');
  if (own) {
    return own;
  }
  let seat = file.seatOf(node);
  while (seat && isCast(seat.parent)) {
    seat = file.seatOf(seat.parent);
  }
  const [valueKey, nameKey = ''] = NAMED_BY[seat?.parent.type ?? ''] ?? [];
  const name = seat && seat.key === valueKey ? childAt(seat.parent, nameKey) : undefined;
  return nameKey === 'key' || name?.type === 'Identifier'
    ? name && nameAlone(name, file)
    : undefined;
}

function namePart(call: Call): OperandTest<Node> {
  const name = call.value(0, { reader: KEY_READING, opaque: COMPUTED_KEYS });
  // An inferred name lies outside the function.
  return [name === ANYTHING ? name : { ...name, need: elsewhere(name.need) }, nameNodeOf];
}

function isMethodValue(node: Node, file: SourceFile): boolean {
  const parent = file.parent(node);
  return parent !== undefined && isMethod(parent) && childAt(parent, 'value') === node;
}

function compileFunction(call: Call): Matcher {
  const parts: OperandTest<Node>[] = [
    namePart(call),
    [call.value(1, { list: 'arg' }), itself],
    [call.value(2, { atomsAre: 'is' }), itself],
  ];
  return where(shape<Node>([...FUNCTION_TYPES, ...METHOD_TYPES], parts), (node, { file }) =>
    // A method is selected once, with its key.
    isFunction(node) ? !(call.context.isTop && isMethodValue(node, file)) : isMethod(node),
  );
}

const functionOf = (node: Node): Node => (isMethod(node) ? (childAt(node, 'value') ?? node) : node);
const declares =
  (kind: string) =>
  (node: Node): boolean =>
    node.type === 'VariableDeclaration' && node.kind.endsWith(kind);

const KINDS = new Map<string, (node: Node, file: SourceFile) => boolean>([
  ['async', (node) => field(functionOf(node), 'async') === true],
  ['generator', (node) => field(functionOf(node), 'generator') === true],
  ['arrow', (node) => node.type === 'ArrowFunctionExpression'],
  ['method', (node, file) => isMethod(node) || isMethodValue(node, file)],
  ...['const', 'let', 'var', 'using'].map((kind) => [kind, declares(kind)] as const),
]);

function kindTest(form: Form): (node: Node, file: SourceFile) => boolean {
  if (form.kind === 'any') {
    return () => true;
  }
  if (isList(form, ':or', ':and', ':not')) {
    const tests = form.operands.map(kindTest);
    if (form.head === ':and') {
      return (node, file) => tests.every((test) => test(node, file));
    }
    return (node, file) => tests.some((test) => test(node, file)) === (form.head === ':or');
  }
  const name = form.kind === 'symbol' ? form.name : form.kind === 'string' ? form.value : '';
  const test = KINDS.get(name);
  if (test) {
    return test;
  }
  const advice = name ? didYouMean(name, KINDS.keys()) : '';
  throw new SyngError(
    `unknown kind${name && ` ${name}`}.${advice} The kinds are ${[...KINDS.keys()].join(', ')}.`,
    form.place,
  );
}

function compileVariable(call: Call): Matcher {
  const declarator = call.compiler.track(() =>
    shape<NodeOf<'VariableDeclarator'>>(
      ['VariableDeclarator'],
      [
        [call.value(0), (node) => node.id],
        [call.value(1, { looksThroughAwait: true }), (node) => node.init],
      ],
    ),
  );
  const someDeclarator: Matcher = {
    need: declarator.need,
    match: (node, state, next) =>
      node.type === 'VariableDeclaration' &&
      some(
        node.declarations,
        declarator.traits,
        state,
        (each, rest) => declarator.match(each, state.look('opened', each), rest),
        next,
      ),
  };
  return shape(
    ['VariableDeclaration'],
    [
      [someDeclarator, itself],
      [call.value(2, { atomsAre: 'is' }), itself],
    ],
  );
}

/** A condition passes if any part of it does. The parts of one that has passed are not tried as well. */
function conditionTest(call: Call): Matcher {
  if (call.operand(0).kind === 'any') {
    return ANYTHING;
  }
  const test = call.compiler.track(() => call.value(0));
  return {
    need: test.need,
    match(condition, state, next) {
      const parts: Node[] = [];
      walk(condition, (part) => void parts.push(part));
      let passed: Node | undefined;
      const attempt = (part: Node, rest: (after: State) => boolean): boolean => {
        if (part.type === 'ChainExpression' || (passed && contains(passed, part))) {
          return false;
        }
        const { solutions } = state.scene;
        const done = test.match(part, state, rest);
        if (state.scene.solutions !== solutions) {
          passed = part;
        }
        return done;
      };
      return some(parts.sort(bySourceOrder), test.traits, state, attempt, next);
    },
  };
}

/** A branch is tested as it stands, then as its only statement, then as that statement's expression. */
function branch(call: Call, index: number, key: string): OperandTest<Node> {
  return anyPart(call, index, (node: Node) => {
    const body = childAt(node, key);
    const only =
      body?.type === 'BlockStatement' && body.body.length === 1 ? body.body[0] : undefined;
    const statement = only ?? body;
    return [
      body,
      only,
      statement?.type === 'ExpressionStatement' ? statement.expression : undefined,
    ];
  });
}

export const STATEMENT_SELECTORS: readonly FormDeclaration[] = [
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
    summary: `a kind of function or declaration: ${[...KINDS.keys()].join(', ')}`,
    compile(call) {
      const test = kindTest(call.operand(0));
      return {
        ...shape([...FUNCTION_TYPES, ...METHOD_TYPES, 'VariableDeclaration'], []),
        match: (node, state, next) => test(node, state.file) && next(state.look('seenKind', node)),
      };
    },
  },
  {
    name: 'class',
    operands: ['name', 'super'],
    summary: 'a class',
    compile: (call) =>
      shape<Node>(
        ['ClassDeclaration', 'ClassExpression'],
        [namePart(call), [call.value(1), (node) => childAt(node, 'superClass')]],
        needWords('class', 'name'),
      ),
  },
  {
    name: 'if',
    operands: ['test', 'then', 'else'],
    summary: 'an if statement; test passes when the condition or any part of it does',
    compile: (call) =>
      shape<NodeOf<'IfStatement'>>(
        ['IfStatement'],
        [
          [conditionTest(call), (node) => node.test],
          branch(call, 1, 'consequent'),
          branch(call, 2, 'alternate'),
        ],
      ),
  },
  {
    name: 'return',
    operands: ['value'],
    summary: 'a return statement',
    compile: (call) =>
      shape<NodeOf<'ReturnStatement'>>(
        ['ReturnStatement'],
        [[call.value(0), (node) => node.argument]],
        needWords('return', 'name'),
      ),
  },
  {
    name: 'stmt',
    operands: [],
    summary: 'any statement',
    compile: () => where({ ...ANYTHING }, isStatement),
  },
];
