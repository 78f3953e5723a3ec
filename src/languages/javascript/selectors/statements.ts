import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { ANYTHING, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import { anyPart, compileCondition } from '../../../core/query/selectors/operands';
import { childAt, type Node } from '../../../core/tree/nodes';
import { isStatement } from '../syntax/kinds';
import { needKeyword } from './word-kinds';

export const STATEMENT_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'if',
    operands: ['test', 'then', 'else'],
    summary: 'an if statement; test passes when the condition or any part of it does',
    compile: compileIf,
  },
  {
    name: 'return',
    operands: ['value'],
    summary: 'a return statement',
    compile: (call) =>
      nodeMatcher(
        ['ReturnStatement'],
        [[call.value(0), (node) => node.argument]],
        needKeyword('return'),
      ),
  },
  {
    name: 'throw',
    operands: ['value'],
    summary: 'a throw statement',
    compile: (call) =>
      nodeMatcher(
        ['ThrowStatement'],
        [[call.value(0), (node) => node.argument]],
        needKeyword('throw'),
      ),
  },
  {
    name: 'stmt',
    operands: [],
    summary: 'any statement',
    compile: () => where(ANYTHING, isStatement),
  },
];

function compileIf(call: FormCall): Matcher {
  return nodeMatcher(
    ['IfStatement'],
    [
      [compileCondition(call), (node) => node.test],
      anyPart(call, 1, (node) => layersOfBranch(childAt(node, 'consequent'))),
      anyPart(call, 2, (node) => layersOfBranch(childAt(node, 'alternate'))),
    ],
  );
}

/** The branch `{ f(); }` is tested as it stands, then as `f();`, and then as `f()`. */
function layersOfBranch(branch: Node | undefined): (Node | undefined)[] {
  const hasOneStatement = branch?.type === 'BlockStatement' && branch.body.length === 1;
  const onlyStatement = hasOneStatement ? branch.body[0] : undefined;
  const statement = onlyStatement ?? branch;
  const expression = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  return [branch, onlyStatement, expression];
}
