// Which functions a handler may be, and what they ask of their caller, as far as the script shows.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { kindOf } from './kinds';
import {
  forEachNode,
  type FunctionNode,
  isCall,
  isFunction,
  isSame,
  lastName,
  type NodeTypes,
  takerOf,
} from './nodes';
import { fixedValueOf, parameterOf, possibleValues, returnedValues } from './possible-values';

export interface Handler {
  readonly owner: FunctionNode;
  /** How many arguments `bind` has given it already. */
  readonly shift: number;
  readonly isBound: boolean;
}

/** A call that makes one function from another. */
interface Wrapping extends Omit<Handler, 'owner'> {
  readonly inner: Node;
}

/** These have a `this`, an `arguments` and a `super` of their own. */
const NEW_THIS: NodeTypes = new Set(['FunctionDeclaration', 'FunctionExpression', 'ClassBody']);

const PROMISE_CALL =
  /^(then|catch|finally|done|fail|always|promise|reject|when|fetch|ajax|getJSON|post|Promise)$/;
const JQUERY_GET = /^(\$|jQuery)\.get$/;
const SELECTION_OR_LOG = /^(\$\(|jQuery\(|console\.)/;

/** Finds the `f` of `f.bind(o, a)`, `$.proxy(f, o, a)` and `_.debounce(f, 10)`. */
function wrappingOf(node: Node): Wrapping | undefined {
  if (node.type !== 'CallExpression') {
    return undefined;
  }
  const callee = withoutCasts(node.callee);
  const name = lastName(callee) ?? '';
  const argumentsAfter = (count: number): number => Math.max(0, node.arguments.length - count);
  if (name === 'bind' && callee.type === 'MemberExpression' && lastName(callee.object) !== '_') {
    return { inner: callee.object, shift: argumentsAfter(1), isBound: true };
  }
  const [first] = node.arguments;
  if (first && /^(bind|proxy)$/.test(name)) {
    return { inner: first, shift: argumentsAfter(2), isBound: true };
  }
  if (first && /^(debounce|throttle|once)$/.test(name)) {
    return { inner: first, shift: 0, isBound: false };
  }
  return undefined;
}

/** The functions in sight that an expression may be, may list, or may wrap. */
export function handlersIn(
  expression: Node,
  script: Script,
  seen: Set<Node> = new Set(),
): Handler[] {
  const values = possibleValues(expression, script);
  // After `this.save = this.save.bind(this)`, the method counts as bound.
  const isRebound = values.some((value) => {
    const wrapping = wrappingOf(value);
    return wrapping?.isBound && script.textOf(wrapping.inner) === script.textOf(expression);
  });
  return values.flatMap((value): Handler[] => {
    if (isFunction(value)) {
      return [{ owner: value, shift: 0, isBound: isRebound }];
    }
    if (seen.has(value)) {
      return [];
    }
    seen.add(value);
    if (value.type === 'ArrayExpression') {
      const elements = value.elements.filter((element) => element !== null);
      return elements.flatMap((element) => handlersIn(element, script, seen));
    }
    const wrapping = wrappingOf(value);
    if (!wrapping) {
      return [];
    }
    return handlersIn(wrapping.inner, script, seen).map(({ owner, shift, isBound }) => ({
      owner,
      shift: shift + wrapping.shift,
      isBound: isBound || wrapping.isBound,
    }));
  });
}

type OwnWord = 'this' | 'arguments' | 'super';

function isWord(word: OwnWord, node: Node): boolean {
  switch (word) {
    case 'this':
      return node.type === 'ThisExpression';
    case 'super':
      return node.type === 'Super';
    case 'arguments':
      return node.type === 'Identifier' && node.name === 'arguments';
  }
}

/** The uses of the function's own `this`, `arguments` or `super`. */
export function ownUses(word: OwnWord, owner: FunctionNode): Node[] {
  if (owner.type === 'ArrowFunctionExpression') {
    return [];
  }
  const uses: Node[] = [];
  const collect = (node: Node): void => {
    if (isWord(word, node)) {
      uses.push(node);
    }
  };
  forEachNode(owner, collect, (node) => node === owner || !NEW_THIS.has(node.type));
  return uses;
}

/** How many parameters the function has, without those at the end that it never mentions. */
function countUsedParameters(owner: FunctionNode, script: Script): number {
  // A template's tag may print code that uses them.
  if (script.hasTagIn(owner)) {
    return owner.params.length;
  }
  const isUsed = (parameter: Node): boolean =>
    parameter.type !== 'Identifier' || script.bindingOf(parameter)?.uses.length !== 0;
  return owner.params.findLastIndex(isUsed) + 1;
}

/** If the expression is the `resolve` or `reject` of a `new Promise`, says which, and of what. */
export function settlerOf(
  expression: Node,
  script: Script,
): { promise: Node; resolves: boolean } | undefined {
  const parameter = parameterOf(expression, script);
  if (!parameter) {
    return undefined;
  }
  const promise = takerOf(parameter.owner, script);
  const isPromise = promise?.type === 'NewExpression' && lastName(promise.callee) === 'Promise';
  return isPromise ? { promise, resolves: parameter.index === 0 } : undefined;
}

/**
 * How many arguments a handler looks at. One that is out of sight, or that wants a `this`, counts
 * as looking at infinitely many.
 */
export function argumentsRead(handler: Node, script: Script): number {
  const value = fixedValueOf(handler, script);
  const wrapping = wrappingOf(value);
  const owner = wrapping?.isBound ? fixedValueOf(wrapping.inner, script) : value;
  if (!isFunction(owner)) {
    if (settlerOf(handler, script)) {
      return 1;
    }
    return kindOf(handler, script) === 'nothing' ? 0 : Infinity;
  }
  const wantsThis = !wrapping && ownUses('this', owner).length > 0;
  const hasRest = owner.params.at(-1)?.type === 'RestElement';
  if (wantsThis || hasRest || ownUses('arguments', owner).length > 0) {
    return Infinity;
  }
  // TypeScript counts every declared parameter, and only a handler written in place can lose some.
  const countsUnused = script.isTypeScript && !isSame(handler, owner);
  const count = countsUnused ? owner.params.length : countUsedParameters(owner, script);
  return Math.max(0, count - (wrapping?.shift ?? 0));
}

/** jQuery ignores a promise that `success` and its like return, but `then` waits for it. */
export function returnsPromise(handler: Node, script: Script): 'surely' | 'maybe' | 'no' {
  const owners = handlersIn(handler, script).map(({ owner }) => owner);
  const results = owners
    .flatMap(returnedValues)
    .flatMap((result) => possibleValues(result, script));
  if (results.some((result) => isSurelyPromise(result, script))) {
    return 'surely';
  }
  const isInSight =
    argumentsRead(handler, script) < Infinity || isFunction(fixedValueOf(handler, script));
  if (!isInSight || owners.some((owner) => owner.async)) {
    return 'maybe';
  }
  return results.some((result) => mayBePromise(result, script)) ? 'maybe' : 'no';
}

function isSurelyPromise(value: Node, script: Script): boolean {
  if (!isCall(value)) {
    return false;
  }
  const { callee } = value;
  return PROMISE_CALL.test(lastName(callee) ?? '') || JQUERY_GET.test(script.textOf(callee));
}

function mayBePromise(value: Node, script: Script): boolean {
  if (!isCall(value)) {
    return value.type === 'Identifier' || value.type === 'MemberExpression';
  }
  const callee = script.valueOf(value.callee);
  return isFunction(callee) ? callee.async : !SELECTION_OR_LOG.test(script.textOf(value));
}
