// Follows a call's result: through `.done`, `.then` and their like, to whatever takes it in the end.
import { withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { takesOneValue } from './handlers';
import { functionAround, isFunction, lastName } from './nodes';
import { Unsafe } from './unsafe';

export type LinkName = 'done' | 'fail' | 'always' | 'then' | 'catch';

export interface Link {
  readonly name: LinkName;
  readonly handlers: readonly Node[];
  /** Those before its dot. */
  readonly comments: readonly Node[];
}

export interface Chain {
  /** The call with all its links. */
  readonly whole: Node;
  readonly links: readonly Link[];
  /** `awaited` is by what takes a plain promise just as well; `adopted`, by a `then` that may want all its values. */
  readonly fate: 'discarded' | 'awaited' | 'adopted';
}

export const isTransforming = ({ name }: Link): boolean => name === 'then' || name === 'catch';

const isLinkName = (name: string | undefined): name is LinkName => /^(done|fail|always|then|catch)$/.test(name ?? '');

export function linksAfter(start: Node, script: Script): Pick<Chain, 'whole' | 'links'> {
  const links: Link[] = [];
  for (let whole = start; ;) {
    const member = script.parent(whole);
    const call = member && script.parent(member);
    if (member?.type !== 'MemberExpression' || call?.type !== 'CallExpression') return { whole, links };
    const name = lastName(member);
    if (withoutCasts(member.object) !== whole || withoutCasts(call.callee) !== member || !isLinkName(name))
      return { whole, links };
    const dot = script.text.lastIndexOf('.', member.property.start);
    const comments = member.computed
      ? []
      : script.commentsBefore(dot).filter(({ start }) => start >= member.object.end);
    links.push({ name, handlers: call.arguments, comments });
    whole = call;
  }
}

export function chainOf(call: NodeOf<'CallExpression'>, script: Script): Chain {
  const { whole, links } = linksAfter(call, script);
  for (const { name, handlers } of links) {
    if (handlers.some(({ type }) => type === 'SpreadElement'))
      throw new Unsafe(`the handlers of .${name} are not visible`, 'Pass them one by one, and run this again');
    if (handlers.length > (name === 'then' ? 2 : name === 'catch' ? 1 : Infinity))
      throw new Unsafe(`.${name} is given a progress handler`, 'Remove it, as it is never called, and run this again');
  }
  const fate = fateOf(whole, script);
  if (typeof fate === 'string') return { whole, links, fate };
  throw new Unsafe(fate.reason, 'Await it or give it its handlers right here, or convert it by hand with its users');
}

type Fate = Chain['fate'] | { readonly reason: string };

const escapes = (how: string): Fate => ({ reason: `its result is ${how}, where jqXHR methods may be called on it` });

function fateOf(node: Node, script: Script): Fate {
  const parent = script.parent(node);
  const is = (other: Node | null | undefined): boolean =>
    Boolean(other) && withoutCasts(other as Node) === withoutCasts(node);
  if (parent && withoutCasts(parent) === withoutCasts(node)) return fateOf(parent, script);
  switch (parent?.type) {
    case 'ExpressionStatement':
      return 'discarded';
    case 'AwaitExpression':
      return 'awaited';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'discarded' : escapes('used');
    case 'SequenceExpression':
      return is(parent.expressions.at(-1)) ? fateOf(parent, script) : 'discarded';
    case 'LogicalExpression':
      return is(parent.right) ? fateOf(parent, script) : escapes('used');
    case 'ConditionalExpression':
      return is(parent.test) ? escapes('used') : fateOf(parent, script);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return fateOfReturn(parent, script);
    case 'ArrayExpression':
      return isPromiseCall(script.parent(parent), /^(all|allSettled|race|any)$/, script)
        ? 'awaited'
        : escapes('stored');
    case 'CallExpression':
      return isPromiseCall(parent, /^resolve$/, script) ? 'awaited' : escapes('passed on');
    case 'MemberExpression':
      return { reason: `it uses .${lastName(parent) ?? '[…]'} of the jqXHR, which a promise does not have` };
    default:
      return escapes('stored');
  }
}

function isPromiseCall(call: Node | undefined, method: RegExp, script: Script): boolean {
  if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { object } = call.callee;
  const isPromise = object.type === 'Identifier' && object.name === 'Promise' && !script.bindingOf(object);
  return isPromise && method.test(lastName(call.callee) ?? '');
}

/** A returned jqXHR is out of reach where a promise or a timer takes it at once. */
function fateOfReturn(from: Node, script: Script): Fate {
  const owner = isFunction(from) ? from : functionAround(from, script);
  if (!owner || owner.generator) return escapes('returned');
  if (owner.async) return 'awaited';
  const call = script.parent(owner);
  if (call?.type !== 'CallExpression' || call.callee === owner || owner.id) return escapes('returned');
  const name = lastName(call.callee) ?? '';
  if (/^(setTimeout|setInterval|addEventListener)$/.test(name)) return 'discarded';
  if (name !== 'then' && name !== 'catch') return escapes('returned');
  // jQuery gives the links that follow all three of the jqXHR's values.
  const { whole, links } = linksAfter(call, script);
  const isPlain = links.every(({ handlers }) => handlers.every((handler) => takesOneValue(handler, script)));
  return isPlain && ['discarded', 'awaited'].some((fate) => fate === fateOf(whole, script)) ? 'awaited' : 'adopted';
}
