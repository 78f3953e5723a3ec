import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import { anyAt, type Form, isList, mentions } from '../../../core/query/forms';
import { listOperands, positionedItem } from '../../../core/query/compile/list-tests';
import { type Matcher, shape } from '../../../core/query/match/matcher';
import { positionOf } from '../../../core/query/compile/positions';
import { needWords } from '../../../core/query/match/screen';
import type { State } from '../../../core/query/match/state';
import { childAt, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import { ownerTypes } from '../syntax/lists';
import { nameOf } from '../syntax/names';
import { itself } from './names';
import { wordOf } from './words';

const isStringTest = (form: Form): boolean =>
  form.kind === 'string' || isList(form, 'str', 'str*', 'str+', 'tpl', 'tpl*');

function asksForString(form: Form): boolean {
  return !isList(form, ':not') && mentions(form, isStringTest);
}

function calleeOf(call: Node, { file }: State): Node | undefined {
  return call.type === 'ImportExpression'
    ? wordOf(call, 'import', call.start, file)
    : childAt(call, 'callee');
}

function compileCall(call: Call): Matcher {
  let [callee = call.operand(0), ...rest] = call.form.operands;
  // A string cannot be called, so alone it stands for an argument.
  if (rest.length === 0 && asksForString(callee)) {
    const { place } = callee;
    [callee, ...rest] = [
      anyAt(place),
      { kind: 'list', head: 'arg', headPlace: place, operands: [anyAt(place), callee], place },
    ];
  }
  const [calleeTest, list] = [call.part(callee), listOperands(call, rest, 'arg')];
  const matcher = shape(
    ['CallExpression', 'ImportExpression'],
    [
      [calleeTest, calleeOf],
      [list, itself],
    ],
  );
  return { ...matcher, leastArguments: list.leastArguments };
}

function operatorOperand(call: Call, operator: string): Matcher {
  return call.value(0, { reader: { read: nameOf, spelling: 'name', operator } });
}

function itemDeclaration(name: 'arg' | 'el' | 'child', summary: string): FormDeclaration {
  return {
    name,
    operands: ['pos', 'value'],
    summary,
    compile: (call) => positionedItem(call, name, positionOf(call.operand(0), name)),
  };
}

export const EXPRESSION_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'call',
    operands: ['callee', 'args…'],
    summary: 'a call: f(), f?.(), import(), super()',
    compile: compileCall,
  },
  {
    name: 'of',
    operands: ['class', 'args…'],
    summary: 'a new expression',
    compile: (call) =>
      shape(
        ['NewExpression'],
        [
          [call.value(0), calleeOf],
          [listOperands(call, call.form.operands.slice(1), 'arg'), itself],
        ],
        needWords('new', 'name'),
      ),
  },
  itemDeclaration('arg', 'an argument or a parameter, by position, range or _'),
  {
    name: 'arr',
    operands: ['elements…'],
    summary: 'an array literal or pattern',
    compile: (call) =>
      shape(ownerTypes('el') as NodeType[], [
        [listOperands(call, call.form.operands, 'el'), itself],
      ]),
  },
  itemDeclaration('el', 'an element of an array'),
  itemDeclaration('child', 'a child of a JSX element, not counting white space'),
  {
    name: 'spread',
    operands: ['value'],
    summary: '...x in a call, array, object or JSX tag; a rest element',
    compile: (call) =>
      shape(
        ['SpreadElement', 'RestElement', 'JSXSpreadAttribute', 'JSXSpreadChild'],
        [[call.value(0), (node) => childAt(node, 'argument') ?? childAt(node, 'expression')]],
      ),
  },
  {
    name: 'bin',
    operands: ['operator', 'left', 'right'],
    required: 1,
    summary: 'a binary or logical expression',
    compile: (call) =>
      shape<NodeOf<'BinaryExpression' | 'LogicalExpression'>>(
        ['BinaryExpression', 'LogicalExpression'],
        [
          [
            operatorOperand(call, '+'),
            (node, { file }) => wordOf(node, node.operator, node.left.end, file),
          ],
          [call.value(1), (node) => node.left],
          [call.value(2), (node) => node.right],
        ],
      ),
  },
  {
    name: 'unary',
    operands: ['operator', 'value'],
    summary: 'a unary expression, ++ and -- too',
    compile: (call) =>
      shape<NodeOf<'UnaryExpression' | 'UpdateExpression'>>(
        ['UnaryExpression', 'UpdateExpression'],
        [
          [
            operatorOperand(call, '++'),
            (node, { file }) =>
              wordOf(node, node.operator, node.prefix ? node.start : node.argument.end, file),
          ],
          [call.value(1), (node) => node.argument],
        ],
      ),
  },
  {
    name: 'assign',
    operands: ['target', 'value'],
    summary: 'an assignment, with any operator',
    compile: (call) =>
      shape<NodeOf<'AssignmentExpression'>>(
        ['AssignmentExpression'],
        [
          [call.value(0), (node) => node.left],
          [call.value(1), (node) => node.right],
        ],
      ),
  },
  {
    name: 'await',
    operands: ['value'],
    summary: 'an await expression',
    compile: (call) =>
      shape<NodeOf<'AwaitExpression'>>(
        ['AwaitExpression'],
        [[call.value(0), (node) => node.argument]],
        needWords('await', 'name'),
      ),
  },
];
