// Follows the result of a chain to whatever takes it in the end.
import { type Node, type Script, someNode } from 'syngmod';
import { callersOf } from '../code/callers';
import { argumentsRead } from '../code/handlers';
import { functionAround, type FunctionNode, isFunction, isSame, lastName } from '../code/nodes';
import { returnedValues } from '../code/possible-values';
import { handlesFailure, isTransforming, type Link, linksAfter } from './links';
import { Unsafe } from './unsafe';

/**
 * A result is `awaited` by what takes a plain promise just as well. It is `adopted` by a `then`
 * whose later links may want all three of its values.
 */
export type Fate = 'discarded' | 'awaited' | 'adopted';

/** The result gets to where a promise may not do in place of the jqXHR. */
interface Escape {
  readonly reason: string;
}

/** The way from a call to whatever takes its result. */
interface Trail {
  readonly script: Script;
  /** The functions that it has been returned from so far. */
  readonly entered: readonly FunctionNode[];
  readonly looseEnds: Node[];
}

const PROMISE_COMBINATOR = /^(all|allSettled|race|any)$/;
const IGNORES_RESULT = /^(setTimeout|setInterval|addEventListener)$/;
const PROMISE_RETURN_TYPE = /^:\s*(any|Promise(Like)?<[^]*>)$/;

/** Throws `Unsafe` if the result escapes. */
export function followResult(chain: Node, script: Script): { fate: Fate; looseEnds: Node[] } {
  const looseEnds: Node[] = [];
  const fate = fateOf(chain, { script, entered: [], looseEnds });
  if (typeof fate !== 'string') {
    const hint =
      'Await it or give it its handlers right here, or convert it by hand with its users';
    throw new Unsafe(fate.reason, hint);
  }
  return { fate, looseEnds };
}

function escapes(how: string): Escape {
  return { reason: `its result is ${how}, where jqXHR methods may be called on it` };
}

function suitsPromise(fate: Fate | Escape): boolean {
  return fate === 'discarded' || fate === 'awaited';
}

function fateOf(node: Node, trail: Trail): Fate | Escape {
  const { script } = trail;
  const parent = script.parent(node);
  const isInCast = parent !== undefined && isSame(parent, node);
  if (isInCast) {
    return fateOf(parent, trail);
  }
  switch (parent?.type) {
    case 'ExpressionStatement':
      return 'discarded';
    case 'AwaitExpression':
      return 'awaited';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'discarded' : escapes('used');
    case 'SequenceExpression':
      return isSame(parent.expressions.at(-1), node) ? fateOf(parent, trail) : 'discarded';
    case 'LogicalExpression':
      return isSame(parent.right, node) ? fateOf(parent, trail) : escapes('used');
    case 'ConditionalExpression':
      return isSame(parent.test, node) ? escapes('used') : fateOf(parent, trail);
    case 'ReturnStatement':
      return fateOfReturn(functionAround(parent, script), trail);
    case 'ArrowFunctionExpression':
      return fateOfReturn(parent, trail);
    case 'ArrayExpression': {
      const method = promiseMethodCalledBy(script.parent(parent), script);
      return PROMISE_COMBINATOR.test(method ?? '') ? 'awaited' : escapes('stored');
    }
    case 'CallExpression':
      return promiseMethodCalledBy(parent, script) === 'resolve' ? 'awaited' : escapes('passed on');
    case 'MemberExpression':
      return {
        reason: `it uses .${lastName(parent) ?? '[…]'} of the jqXHR, which a promise does not have`,
      };
    default:
      return escapes('stored');
  }
}

/** Gives `all`, for `Promise.all(…)`. */
function promiseMethodCalledBy(call: Node | undefined, script: Script): string | undefined {
  if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') {
    return undefined;
  }
  const { object } = call.callee;
  const isPromise =
    object.type === 'Identifier' && object.name === 'Promise' && !script.bindingOf(object);
  return isPromise ? lastName(call.callee) : undefined;
}

function takesOneValue({ handlers }: Link, script: Script): boolean {
  return handlers.every((handler) => argumentsRead(handler, script) <= 1);
}

/** A returned jqXHR is safe where a promise or a timer takes it, or every caller is in sight. */
function fateOfReturn(owner: FunctionNode | undefined, trail: Trail): Fate | Escape {
  const { script } = trail;
  if (!owner || owner.generator) {
    return escapes('returned');
  }
  if (owner.async) {
    return 'awaited';
  }
  const call = script.parent(owner);
  const isCallback = call?.type === 'CallExpression' && call.callee !== owner && !owner.id;
  if (!isCallback) {
    return fateAtCallers(owner, trail);
  }
  const name = lastName(call.callee) ?? '';
  if (IGNORES_RESULT.test(name)) {
    return 'discarded';
  }
  if (!isTransforming({ name })) {
    return escapes('returned');
  }
  // jQuery gives the links that follow all three of the jqXHR's values.
  const { whole, links } = linksAfter(call, script);
  const fate = fateOf(whole, { ...trail, looseEnds: [] });
  const isPlain = links.every((link) => takesOneValue(link, script));
  return isPlain && suitsPromise(fate) ? 'awaited' : 'adopted';
}

/** It is `awaited` if each caller does with the result only what a plain promise can do. */
function fateAtCallers(owner: FunctionNode, trail: Trail): Fate | Escape {
  const { script, entered, looseEnds } = trail;
  const callers = callersOf(owner, script);
  const areAllInSight = callers.escapes.length === 0 && callers.invocations.length > 0;
  if (!areAllInSight || entered.includes(owner)) {
    return escapes('returned');
  }
  // A declared type would still be jQuery's.
  if (owner.returnType && !PROMISE_RETURN_TYPE.test(script.textOf(owner.returnType))) {
    return escapes('returned with a declared type');
  }
  for (const { call } of callers.invocations) {
    const { whole, links } = linksAfter(call, script);
    const fate = fateOf(whole, { ...trail, entered: [...entered, owner] });
    const isPlain = links.every((link) => isTransforming(link) && takesOneValue(link, script));
    if (call.type !== 'CallExpression' || !isPlain || !suitsPromise(fate)) {
      return escapes('returned');
    }
    const last = links.at(-1);
    const endsInFailureHandler = last !== undefined && handlesFailure(last, script);
    if (fate === 'discarded' && !endsInFailureHandler) {
      // A loose end gets a `catch`, so the call must give a promise every time.
      if (!last && !returnsOnlyAtEnd(owner, script)) {
        return escapes('returned');
      }
      looseEnds.push(whole);
    }
  }
  return 'awaited';
}

/** Whether the function has one way out, which gives one call's result. */
function returnsOnlyAtEnd(owner: FunctionNode, script: Script): boolean {
  const { body } = owner;
  const [result] = returnedValues(owner);
  const isEarlyReturn = (node: Node): boolean =>
    node.type === 'ReturnStatement' && script.parent(node) !== body;
  const mayEndOtherwise =
    body?.type === 'BlockStatement' && someNode(body, isEarlyReturn, (node) => !isFunction(node));
  return result?.type === 'CallExpression' && !mayEndOtherwise;
}
