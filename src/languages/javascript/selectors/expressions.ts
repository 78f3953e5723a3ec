import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { positionedItem } from '../../../core/query/compile/item-tests';
import { listOperands } from '../../../core/query/compile/list-tests';
import { itself, type Matcher, nodeMatcher } from '../../../core/query/match/matcher';
import type { State } from '../../../core/query/match/state';
import { operandsOfCall } from '../../../core/query/selectors/operands';
import { wordOf } from '../../../core/query/selectors/words';
import type { Node, NodeOf } from '../../../core/tree/nodes';
import { compileListOwner, LISTS } from './lists';
import { NAME_READER } from './operands';
import { needKeyword } from './word-kinds';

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
    compile: compileNew,
  },
  {
    name: 'arg',
    operands: ['pos', 'value'],
    summary: 'an argument or a parameter, by position, range or _',
    compile: (call) => positionedItem(call, LISTS.arg),
  },
  {
    name: 'arr',
    operands: ['elements…'],
    summary: 'an array literal or pattern',
    compile: (call) => compileListOwner(call, 'el'),
  },
  {
    name: 'el',
    operands: ['pos', 'value'],
    summary: 'an element of an array',
    compile: (call) => positionedItem(call, LISTS.el),
  },
  {
    name: 'child',
    operands: ['pos', 'value'],
    summary: 'a child of a JSX element, not counting white space',
    compile: (call) => positionedItem(call, LISTS.child),
  },
  {
    name: 'spread',
    operands: ['value'],
    summary: '...x in a call, array, object or JSX tag; a rest element',
    compile: compileSpread,
  },
  {
    name: 'bin',
    operands: ['operator', 'left', 'right'],
    required: 1,
    summary: 'a binary or logical expression',
    compile: compileBinary,
  },
  {
    name: 'unary',
    operands: ['operator', 'value'],
    summary: 'a unary expression, ++ and -- too',
    compile: compileUnary,
  },
  {
    name: 'assign',
    operands: ['target', 'value'],
    summary: 'an assignment, with any operator',
    compile: compileAssignment,
  },
  {
    name: 'await',
    operands: ['value'],
    summary: 'an await expression',
    compile: compileAwait,
  },
];

function compileCall(call: FormCall): Matcher {
  const [calleeForm, ...argumentForms] = operandsOfCall(call);
  const callee = call.part(calleeForm);
  const args = listOperands(call, argumentForms, LISTS.arg);
  const matcher = nodeMatcher(
    ['CallExpression', 'ImportExpression'],
    [
      [callee, calleeOf],
      [args, itself],
    ],
  );
  return { ...matcher, leastArguments: args.leastArguments };
}

function calleeOf(node: NodeOf<'CallExpression' | 'ImportExpression'>, { file }: State): Node {
  return node.type === 'CallExpression' ? node.callee : wordOf(node, 'import', node.start, file);
}

function compileNew(call: FormCall): Matcher {
  return nodeMatcher(
    ['NewExpression'],
    [
      [call.value(0), (node) => node.callee],
      [listOperands(call, call.form.operands.slice(1), LISTS.arg), itself],
    ],
    needKeyword('new'),
  );
}

function compileSpread(call: FormCall): Matcher {
  return nodeMatcher(
    ['SpreadElement', 'RestElement', 'JSXSpreadAttribute', 'JSXSpreadChild'],
    [[call.value(0), (node) => (node.type === 'JSXSpreadChild' ? node.expression : node.argument)]],
  );
}

function compileBinary(call: FormCall): Matcher {
  const operator = call.text(0, { ...NAME_READER, operator: '+' });
  return nodeMatcher(
    ['BinaryExpression', 'LogicalExpression'],
    [
      [operator, (node, { file }) => wordOf(node, node.operator, node.left.end, file)],
      [call.value(1), (node) => node.left],
      [call.value(2), (node) => node.right],
    ],
  );
}

function compileUnary(call: FormCall): Matcher {
  return nodeMatcher(
    ['UnaryExpression', 'UpdateExpression'],
    [
      [call.text(0, { ...NAME_READER, operator: '++' }), unaryOperatorOf],
      [call.value(1), (node) => node.argument],
    ],
  );
}

function unaryOperatorOf(node: NodeOf<'UnaryExpression' | 'UpdateExpression'>, state: State): Node {
  const from = node.prefix ? node.start : node.argument.end;
  return wordOf(node, node.operator, from, state.file);
}

function compileAssignment(call: FormCall): Matcher {
  return nodeMatcher(
    ['AssignmentExpression'],
    [
      [call.value(0), (node) => node.left],
      [call.value(1), (node) => node.right],
    ],
  );
}

function compileAwait(call: FormCall): Matcher {
  return nodeMatcher(
    ['AwaitExpression'],
    [[call.value(0), (node) => node.argument]],
    needKeyword('await'),
  );
}
