import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { tryEach } from '../../../core/query/match/backtracking';
import {
  ANYTHING,
  type Matcher,
  type Next,
  nodeMatcher,
  where,
} from '../../../core/query/match/matcher';
import { bySourceOrder, contains } from '../../../core/text/range';
import { childAt, type Node } from '../../../core/tree/nodes';
import { isStatement } from '../syntax/kinds';
import { walk } from '../syntax/walk';
import { anyPart } from './operands';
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

/** A condition passes if any part of it does. The parts of one that has passed are not tried. */
function compileCondition(call: FormCall): Matcher {
  if (call.operand(0).kind === 'any') {
    return ANYTHING;
  }
  const test = call.trackedValue(0);
  return {
    need: test.need,
    match(condition, state, next) {
      let passed: Node | undefined;
      const attempt = (part: Node, rest: Next): boolean => {
        if (passed && contains(passed, part)) {
          return false;
        }
        const { solutions } = state.scene;
        const isDone = test.match(part, state, rest);
        if (state.scene.solutions !== solutions) {
          passed = part;
        }
        return isDone;
      };
      return tryEach(partsOfCondition(condition), test.traits, state, attempt, next);
    },
  };
}

/** In source order, outer before inner. */
function partsOfCondition(condition: Node): Node[] {
  const parts: Node[] = [];
  walk(condition, (part) => {
    if (part.type !== 'ChainExpression') {
      parts.push(part);
    }
    return true;
  });
  return parts.sort(bySourceOrder);
}

/** The branch `{ f(); }` is tested as it stands, then as `f();`, and then as `f()`. */
function layersOfBranch(branch: Node | undefined): (Node | undefined)[] {
  const hasOneStatement = branch?.type === 'BlockStatement' && branch.body.length === 1;
  const onlyStatement = hasOneStatement ? branch.body[0] : undefined;
  const statement = onlyStatement ?? branch;
  const expression = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  return [branch, onlyStatement, expression];
}
