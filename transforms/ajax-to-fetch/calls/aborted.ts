// A request that is stored only so that it can be aborted. Its variable can hold an AbortController instead.
import { someNode, withoutCasts, type Binding, type Node, type Script } from 'syngmod';
import { isExposed } from '../code/callers';
import { handlersIn } from '../code/handlers';
import { isCall, isSame, lastName, standsInBlock, takerOf } from '../code/nodes';
import { runsSomething } from '../code/values';
import { Unsafe } from './unsafe';

export interface AbortHolder {
  /** `pending = $.get(…);` or `var pending = $.get(…);` */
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

function isWrite(use: Node, script: Script): boolean {
  const taker = takerOf(use, script);
  return taker?.type === 'AssignmentExpression' && isSame(taker.left, use);
}

/** `pending.abort()`. With an argument, jQuery would report another status. */
function isAbort(use: Node, script: Script): boolean {
  const member = takerOf(use, script);
  const call = member && takerOf(member, script);
  const isCalled =
    member !== undefined &&
    isCall(call) &&
    isSame(call.callee, member) &&
    call.arguments.length === 0;
  return isCalled && lastName(member) === 'abort';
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

export function abortHolderOf(request: Node, script: Script): AbortHolder | undefined {
  const storing = storingOf(request, script);
  const variable =
    storing?.target.type === 'Identifier' ? script.bindingOf(storing.target) : undefined;
  if (!storing || !variable || isExposed(variable, script)) {
    return undefined;
  }
  const isHarmless = (use: Node): boolean => {
    const subject = isWrite(use, script) ? takerOf(use, script) : use;
    return isAbort(use, script) || (subject !== undefined && isOnlyTested(subject, script));
  };
  // A declared type would still be jQuery's.
  const hasFreeType = variable.declarations.every(({ name, isParameter }) => {
    const type = script.textOf(name).slice(variable.name.length);
    return !isParameter && (type === '' || (name !== storing.target && /^:\s*any$/.test(type)));
  });
  // The controller is stored before the settings are evaluated.
  const isInSettings = runsSomething(request, (node) => variable.uses.includes(node));
  const isAborted = variable.uses.some((use) => isAbort(use, script));
  return isAborted && hasFreeType && !isInSettings && variable.uses.every(isHarmless)
    ? { ...storing, variable }
    : undefined;
}

/** jQuery runs the handlers of a failure inside `abort()`. With fetch, they run after the next request is stored. */
export function checkAbortHandlers(
  { variable }: AbortHolder,
  handlers: readonly Node[],
  script: Script,
): void {
  const reached = new Set(
    handlers.flatMap((handler) => handlersIn(handler, script)).map(({ owner }) => owner),
  );
  const writesVariable = (node: Node): boolean => {
    // A function that a handler mentions may be called by it.
    if (node.type === 'Identifier' || node.type === 'MemberExpression') {
      handlersIn(node, script).forEach(({ owner }) => reached.add(owner));
    }
    return variable.uses.includes(node) && isWrite(withoutCasts(node), script);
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
