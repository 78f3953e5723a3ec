// A request that is stored only so that it can be aborted. Its variable can hold an
// AbortController instead.
import { type Binding, type Node, type Script, someNode, withoutCasts } from 'syngmod';
import { isExposed } from '../code/callers';
import { handlersIn } from '../code/handlers';
import {
  type FunctionNode,
  isAssignedTo,
  isCall,
  isSame,
  lastName,
  runsSomething,
  standsInBlock,
  takerOf,
} from '../code/nodes';
import { Unsafe } from './unsafe';

export interface AbortHolder {
  /** It is either `pending = $.get(…);` or `var pending = $.get(…);`. */
  readonly statement: Node;
  /** The variable's name in that statement. */
  readonly target: Node;
  readonly variable: Binding;
}

function storingOf(request: Node, script: Script): Omit<AbortHolder, 'variable'> | undefined {
  const taker = script.parent(request);
  const statement = taker && script.parent(taker);
  if (taker?.type === 'AssignmentExpression' && statement?.type === 'ExpressionStatement') {
    return taker.operator === '=' ? { statement, target: taker.left } : undefined;
  }
  if (taker?.type !== 'VariableDeclarator' || statement?.type !== 'VariableDeclaration') {
    return undefined;
  }
  const standsAlone = statement.declarations.length === 1 && standsInBlock(statement, script);
  return standsAlone ? { statement, target: taker.id } : undefined;
}

/** Whether it is in `pending.abort()`. With an argument, jQuery would report another status. */
function isAbort(use: Node, script: Script): boolean {
  const member = takerOf(use, script);
  if (!member || lastName(member) !== 'abort') {
    return false;
  }
  const call = takerOf(member, script);
  return isCall(call) && isSame(call.callee, member) && call.arguments.length === 0;
}

/** Whether the code only asks if there is a value, or has no use for it. */
function isOnlyTested(value: Node, script: Script): boolean {
  const taker = takerOf(value, script);
  switch (taker?.type) {
    case 'IfStatement':
    case 'ExpressionStatement':
      return true;
    case 'UnaryExpression':
      return taker.operator === '!' || taker.operator === 'typeof';
    case 'BinaryExpression':
      return /^[!=]==?$/.test(taker.operator);
    case 'ConditionalExpression':
      return isSame(taker.test, value);
    case 'LogicalExpression':
      return (taker.operator === '&&' && isSame(taker.left, value)) || isOnlyTested(taker, script);
    case 'MemberExpression':
      return lastName(taker) === 'abort' && isOnlyTested(taker, script);
    default:
      return false;
  }
}

/** Whether the use would work as well with an AbortController in the variable. */
function suitsController(use: Node, script: Script): boolean {
  if (isAbort(use, script)) {
    return true;
  }
  const value = isAssignedTo(use, script) ? takerOf(use, script) : use;
  return value !== undefined && isOnlyTested(value, script);
}

/** A declared type would still be jQuery's. `any` will do, outside the replaced statement. */
function hasFreeType({ variable, target }: AbortHolder, script: Script): boolean {
  return variable.declarations.every(({ name, isParameter }) => {
    const annotation = script.textOf(name).slice(variable.name.length);
    const keepsAny = name !== target && /^:\s*any$/.test(annotation);
    return !isParameter && (annotation === '' || keepsAny);
  });
}

export function abortHolderOf(request: Node, script: Script): AbortHolder | undefined {
  const storing = storingOf(request, script);
  if (storing?.target.type !== 'Identifier') {
    return undefined;
  }
  const variable = script.bindingOf(storing.target);
  if (!variable || isExposed(variable, script)) {
    return undefined;
  }
  const { uses } = variable;
  // The controller is stored before the settings are evaluated, so they must not read it.
  if (runsSomething(request, (node) => uses.includes(node))) {
    return undefined;
  }
  const holder = { ...storing, variable };
  const isOnlyForAborting =
    uses.some((use) => isAbort(use, script)) && uses.every((use) => suitsController(use, script));
  return isOnlyForAborting && hasFreeType(holder, script) ? holder : undefined;
}

/**
 * jQuery runs the handlers of a failure inside `abort()`. With fetch they run later, when the next
 * request has been stored, so they must not write to the variable.
 */
export function checkAbortHandlers(
  { variable }: AbortHolder,
  handlers: readonly Node[],
  script: Script,
): void {
  const reached = new Set<FunctionNode>();
  const reach = (expression: Node): void => {
    for (const { owner } of handlersIn(expression, script)) {
      reached.add(owner);
    }
  };
  handlers.forEach(reach);
  const writesVariable = (node: Node): boolean => {
    // A function that a handler mentions may be called by it.
    if (node.type === 'Identifier' || node.type === 'MemberExpression') {
      reach(node);
    }
    return variable.uses.includes(node) && isAssignedTo(withoutCasts(node), script);
  };
  for (const owner of reached) {
    if (owner.body && someNode(owner.body, writesVariable)) {
      const reason = `a handler writes ${variable.name}, and after an abort it would run later than it does now`;
      throw new Unsafe(
        reason,
        'Move that write into the success handler, or convert this call by hand',
      );
    }
  }
}
