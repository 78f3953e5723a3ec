// Follows a call's result: through `.done`, `.then` and their like, to whatever takes it in the end.
import { someNode, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { callersOf } from '../code/callers';
import { argumentsRead } from '../code/handlers';
import { functionAround, isFunction, lastName, type FunctionNode } from '../code/nodes';
import { returnedValues } from '../code/possible-values';
import { kindOf } from '../code/values';
import { abortHolderOf, type AbortHolder } from './aborted';
import { Unsafe } from './unsafe';

export type LinkName = 'done' | 'fail' | 'always' | 'then' | 'catch';

export interface Link {
  readonly name: LinkName;
  readonly handlers: readonly Node[];
  /** Those before its dot. */
  readonly comments: readonly Node[];
  /** Its name, if a line starts with it. */
  readonly lineStart: Node | undefined;
}

export interface Chain {
  /** The call with all its links. */
  readonly whole: Node;
  readonly links: readonly Link[];
  /** `awaited` is by what takes a plain promise just as well; `adopted`, by a `then` that may want all its values. */
  readonly fate: 'discarded' | 'awaited' | 'adopted';
  /** The variable that holds it only so that it can be aborted. */
  readonly holder: AbortHolder | undefined;
  /** Where it is returned: the callers' own chains that end with no handler for a failure. */
  readonly looseEnds: readonly Node[];
}

export const isTransforming = ({ name }: { name: string }): boolean =>
  name === 'then' || name === 'catch';

const isLinkName = (name: string | undefined): name is LinkName =>
  /^(done|fail|always|then|catch)$/.test(name ?? '');

export function linksAfter(start: Node, script: Script): Pick<Chain, 'whole' | 'links'> {
  const links: Link[] = [];
  for (let whole = start; ;) {
    const member = script.parent(whole);
    const call = member && script.parent(member);
    if (member?.type !== 'MemberExpression' || call?.type !== 'CallExpression') {
      return { whole, links };
    }
    const name = lastName(member);
    if (
      withoutCasts(member.object) !== whole ||
      withoutCasts(call.callee) !== member ||
      !isLinkName(name)
    ) {
      return { whole, links };
    }
    const dot = script.text.lastIndexOf('.', member.property.start);
    const comments = member.computed
      ? []
      : script.commentsBefore(dot).filter(({ start }) => start >= member.object.end);
    const startsLine = script
      .textOf({ start: member.object.end, end: member.property.start })
      .includes('\n');
    links.push({
      name,
      handlers: call.arguments,
      comments,
      lineStart: startsLine ? member.property : undefined,
    });
    whole = call;
  }
}

export function chainOf(call: NodeOf<'CallExpression'>, script: Script): Chain {
  const { whole, links } = linksAfter(call, script);
  for (const { name, handlers } of links) {
    if (handlers.some(({ type }) => type === 'SpreadElement')) {
      throw new Unsafe(
        `the handlers of .${name} are not visible`,
        'Pass them one by one, and run this again',
      );
    }
    if (handlers.length > (name === 'then' ? 2 : name === 'catch' ? 1 : Infinity)) {
      throw new Unsafe(
        `.${name} is given a progress handler`,
        'Remove it, as it is never called, and run this again',
      );
    }
  }
  // What `then` gives has no `abort`.
  const holder = links.some(isTransforming) ? undefined : abortHolderOf(whole, script);
  const trail: Trail = { script, entered: [], looseEnds: [] };
  const fate = holder ? 'discarded' : fateOf(whole, trail);
  if (typeof fate === 'string') {
    return { whole, links, fate, holder, looseEnds: trail.looseEnds };
  }
  throw new Unsafe(
    fate.reason,
    'Await it or give it its handlers right here, or convert it by hand with its users',
  );
}

type Fate = Chain['fate'] | { readonly reason: string };

/** The way from a call to whatever takes its result. */
interface Trail {
  readonly script: Script;
  /** The functions that it is returned from, so far. */
  readonly entered: readonly FunctionNode[];
  readonly looseEnds: Node[];
}

const escapes = (how: string): Fate => ({
  reason: `its result is ${how}, where jqXHR methods may be called on it`,
});

function fateOf(node: Node, trail: Trail): Fate {
  const { script } = trail;
  const parent = script.parent(node);
  const is = (other: Node | null | undefined): boolean =>
    Boolean(other) && withoutCasts(other as Node) === withoutCasts(node);
  if (parent && withoutCasts(parent) === withoutCasts(node)) {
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
      return is(parent.expressions.at(-1)) ? fateOf(parent, trail) : 'discarded';
    case 'LogicalExpression':
      return is(parent.right) ? fateOf(parent, trail) : escapes('used');
    case 'ConditionalExpression':
      return is(parent.test) ? escapes('used') : fateOf(parent, trail);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return fateOfReturn(parent, trail);
    case 'ArrayExpression':
      return isPromiseCall(script.parent(parent), /^(all|allSettled|race|any)$/, script)
        ? 'awaited'
        : escapes('stored');
    case 'CallExpression':
      return isPromiseCall(parent, /^resolve$/, script) ? 'awaited' : escapes('passed on');
    case 'MemberExpression':
      return {
        reason: `it uses .${lastName(parent) ?? '[…]'} of the jqXHR, which a promise does not have`,
      };
    default:
      return escapes('stored');
  }
}

function isPromiseCall(call: Node | undefined, method: RegExp, script: Script): boolean {
  if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') {
    return false;
  }
  const { object } = call.callee;
  const isPromise =
    object.type === 'Identifier' && object.name === 'Promise' && !script.bindingOf(object);
  return isPromise && method.test(lastName(call.callee) ?? '');
}

export function handlesFailure(
  { name, handlers }: { name: string; handlers: readonly Node[] },
  script: Script,
): boolean {
  const handler = handlers[name === 'then' ? 1 : 0];
  return handler !== undefined && kindOf(handler, script) !== 'nothing';
}

const takesOneValue = ({ handlers }: Link, script: Script): boolean =>
  handlers.every((handler) => argumentsRead(handler, script) <= 1);

/** A returned jqXHR is out of reach where a promise or a timer takes it at once, or where every caller is in sight. */
function fateOfReturn(from: Node, trail: Trail): Fate {
  const { script } = trail;
  const owner = isFunction(from) ? from : functionAround(from, script);
  if (!owner || owner.generator) {
    return escapes('returned');
  }
  if (owner.async) {
    return 'awaited';
  }
  const call = script.parent(owner);
  if (call?.type !== 'CallExpression' || call.callee === owner || owner.id) {
    return fateAtCallers(owner, trail);
  }
  const name = lastName(call.callee) ?? '';
  if (/^(setTimeout|setInterval|addEventListener)$/.test(name)) {
    return 'discarded';
  }
  if (name !== 'then' && name !== 'catch') {
    return escapes('returned');
  }
  // jQuery gives the links that follow all three of the jqXHR's values.
  const { whole, links } = linksAfter(call, script);
  const fate = fateOf(whole, { ...trail, looseEnds: [] });
  const isPlain = links.every((link) => takesOneValue(link, script));
  return isPlain && (fate === 'discarded' || fate === 'awaited') ? 'awaited' : 'adopted';
}

/** It is `awaited` if each caller does with the result only what a plain promise can do. */
function fateAtCallers(owner: FunctionNode, trail: Trail): Fate {
  const { script, entered, looseEnds } = trail;
  const callers = callersOf(owner, script);
  if (callers.escapes.length > 0 || callers.invocations.length === 0 || entered.includes(owner)) {
    return escapes('returned');
  }
  // A declared type would still be jQuery's.
  if (
    owner.returnType &&
    !/^:\s*(any|Promise(Like)?<[^]*>)$/.test(script.textOf(owner.returnType))
  ) {
    return escapes('returned with a declared type');
  }
  for (const { call } of callers.invocations) {
    const { whole, links } = linksAfter(call, script);
    const fate = fateOf(whole, { ...trail, entered: [...entered, owner] });
    const isPlain = links.every((link) => isTransforming(link) && takesOneValue(link, script));
    const last = links.at(-1);
    const isLoose = fate === 'discarded' && !(last && handlesFailure(last, script));
    // A loose end gets a `catch`, so the call must give a promise every time.
    const canBeEnded = !isLoose || last !== undefined || returnsOnlyAtEnd(owner, script);
    if (
      call.type !== 'CallExpression' ||
      !isPlain ||
      !canBeEnded ||
      (fate !== 'discarded' && fate !== 'awaited')
    ) {
      return escapes('returned');
    }
    if (isLoose) {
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
