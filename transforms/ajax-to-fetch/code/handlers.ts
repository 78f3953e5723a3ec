// Which functions a handler may be, and what they ask of their caller, as far as their code is in sight.
import { someNode, withoutCasts, type Node, type Script } from 'syngmod';
import { Unsafe } from '../calls/unsafe';
import {
  isCall,
  isFunction,
  isSame,
  lastName,
  takerOf,
  type CallNode,
  type FunctionNode,
} from './nodes';
import { fixedValueOf, parameterOf, possibleValues, returnedValues } from './possible-values';
import { kindOf } from './values';

/** What jQuery's settings, the `this` of a handler, may have. */
const SETTING =
  /^(url|type|method|data|dataTypes?|contentType|headers|timeout|cache|async|global|processData|traditional|crossDomain|hasContent|isLocal|accepts|contents|converters|xhr|xhrFields|success|error|complete)$/;

export interface Handler {
  readonly owner: FunctionNode;
  /** How many arguments `bind` has given it already. */
  readonly shift: number;
  readonly isBound: boolean;
}

/** The `f` of `f.bind(o, a)`, `$.proxy(f, o, a)` and `_.debounce(f, 10)`. */
function wrappedIn(node: Node): ({ inner: Node } & Omit<Handler, 'owner'>) | undefined {
  if (node.type !== 'CallExpression') {
    return undefined;
  }
  const [callee, [first], name] = [
    withoutCasts(node.callee),
    node.arguments,
    lastName(node.callee) ?? '',
  ];
  const object = callee.type === 'MemberExpression' ? callee.object : undefined;
  const after = (count: number): number => Math.max(0, node.arguments.length - count);
  if (name === 'bind' && object && lastName(object) !== '_') {
    return { inner: object, shift: after(1), isBound: true };
  }
  if (first && /^(bind|proxy)$/.test(name)) {
    return { inner: first, shift: after(2), isBound: true };
  }
  return first && /^(debounce|throttle|once)$/.test(name)
    ? { inner: first, shift: 0, isBound: false }
    : undefined;
}

/** The functions in sight that an expression may call: it may be a list of them, a method, or a bound one. */
export function handlersIn(
  expression: Node,
  script: Script,
  seen: Set<Node> = new Set(),
): Handler[] {
  const values = possibleValues(expression, script);
  // `this.save = this.save.bind(this)`
  const isRebound = values.some((value) => {
    const wrapped = wrappedIn(value);
    return wrapped?.isBound && script.textOf(wrapped.inner) === script.textOf(expression);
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
      return value.elements.flatMap((element) =>
        element ? handlersIn(element, script, seen) : [],
      );
    }
    const wrapped = wrappedIn(value);
    if (!wrapped) {
      return [];
    }
    return handlersIn(wrapped.inner, script, seen).map(({ owner, shift, isBound }) => ({
      owner,
      shift: shift + wrapped.shift,
      isBound: isBound || wrapped.isBound,
    }));
  });
}

/** The uses of the function's own `this`, `arguments` or `super`. */
export function ownUses(word: 'this' | 'arguments' | 'super', owner: FunctionNode): Node[] {
  if (owner.type === 'ArrowFunctionExpression') {
    return [];
  }
  const type = { this: 'ThisExpression', super: 'Super', arguments: 'Identifier' }[word];
  const uses: Node[] = [];
  const collect = (node: Node): boolean => {
    if (node.type === type && (node.type !== 'Identifier' || node.name === word)) {
      uses.push(node);
    }
    return false;
  };
  someNode(
    owner,
    collect,
    (node) => node === owner || !/^(Function(Declaration|Expression)|ClassBody)$/.test(node.type),
  );
  return uses;
}

/** The parameters at the end of the list that the function never mentions. */
function unusedParameters(owner: FunctionNode, script: Script): Node[] {
  // A template's tag may print code that uses them.
  const params = script.hasTagIn(owner) ? [] : owner.params;
  const isUsed = (parameter: Node): boolean =>
    parameter.type !== 'Identifier' || script.bindingOf(parameter)?.uses.length !== 0;
  return params.slice(params.findLastIndex(isUsed) + 1);
}

/** Where the expression is the `resolve` or `reject` of a `new Promise`: that promise, and which of the two it is. */
export function settlerOf(
  expression: Node,
  script: Script,
): { promise: Node; resolves: boolean } | undefined {
  const { owner, index } = parameterOf(expression, script) ?? {};
  const promise = owner && takerOf(owner, script);
  const isPromise = promise?.type === 'NewExpression' && lastName(promise.callee) === 'Promise';
  return isPromise ? { promise, resolves: index === 0 } : undefined;
}

/** How many arguments a handler looks at. One that is out of sight, or that wants a `this`, counts as infinitely many. */
export function argumentsRead(handler: Node, script: Script): number {
  const value = fixedValueOf(handler, script);
  const wrapped = wrappedIn(value);
  const owner = wrapped?.isBound ? fixedValueOf(wrapped.inner, script) : value;
  if (!isFunction(owner)) {
    if (settlerOf(handler, script)) {
      return 1;
    }
    return kindOf(handler, script) === 'nothing' ? 0 : Infinity;
  }
  const wantsThis = !wrapped && ownUses('this', owner).length > 0;
  if (
    wantsThis ||
    ownUses('arguments', owner).length > 0 ||
    owner.params.at(-1)?.type === 'RestElement'
  ) {
    return Infinity;
  }
  // TypeScript counts every declared parameter, and only a handler that is written in place can lose some.
  const countsUnused = script.isTypeScript && !isSame(handler, owner);
  const count = owner.params.length - (countsUnused ? 0 : unusedParameters(owner, script).length);
  return Math.max(0, count - (wrapped?.shift ?? 0));
}

const PROMISE_CALL =
  /^(then|catch|finally|done|fail|always|promise|reject|when|fetch|ajax|getJSON|post|Promise)$/;

/** Whether a handler returns a promise. jQuery ignores what `success` and its like return, but `then` waits for it. */
export function returnsPromise(handler: Node, script: Script): 'surely' | 'maybe' | 'no' {
  const owners = handlersIn(handler, script).map(({ owner }) => owner);
  const results = owners
    .flatMap(returnedValues)
    .flatMap((result) => possibleValues(result, script));
  const calls = results.filter(isCall);
  const givesPromise = ({ callee }: CallNode): boolean =>
    PROMISE_CALL.test(lastName(callee) ?? '') || /^(\$|jQuery)\.get$/.test(script.textOf(callee));
  if (calls.some(givesPromise)) {
    return 'surely';
  }
  const isPlain = (result: Node): boolean => {
    if (!isCall(result)) {
      return result.type !== 'Identifier' && result.type !== 'MemberExpression';
    }
    const callee = script.valueOf(result.callee);
    return isFunction(callee)
      ? !callee.async
      : /^(\$\(|jQuery\(|console\.)/.test(script.textOf(result));
  };
  const isInSight =
    argumentsRead(handler, script) < Infinity || isFunction(fixedValueOf(handler, script));
  return isInSight && !owners.some((owner) => owner.async) && results.every(isPlain)
    ? 'no'
    : 'maybe';
}

/** Refuses a handler that would miss the `this` that jQuery gives it. */
export function checkThis(expression: Node, hasContext: boolean, script: Script): void {
  // A method may be bound out of sight, as Vue's are. If it is not, only what the settings have can be missed.
  const maySeeSettings = (use: Node): boolean => {
    const taker = takerOf(use, script);
    const name =
      taker?.type === 'MemberExpression' && isSame(taker.object, use) ? lastName(taker) : undefined;
    return name === undefined || SETTING.test(name);
  };
  for (const { owner, isBound } of handlersIn(expression, script)) {
    const isMethod =
      owner !== script.valueOf(expression) && withoutCasts(expression).type === 'MemberExpression';
    const uses = hasContext || isBound ? [] : ownUses('this', owner);
    // A method in the settings becomes a function, which has no `super`.
    const losesSuper = isSame(owner, expression) && ownUses('super', owner).length > 0;
    if (losesSuper || uses.some((use) => !isMethod || maySeeSettings(use))) {
      const hint = 'Use variables for what it reads, or set `context`, and run this again';
      throw new Unsafe('a handler uses `this`, which jQuery sets to its own settings', hint);
    }
  }
}
