// Reads the links that follow a call, such as `.done(show)` and `.then(show, warn)`.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { kindOf } from '../code/kinds';
import { lastName } from '../code/nodes';

const LINK_NAMES = ['done', 'fail', 'always', 'then', 'catch'] as const;

export type LinkName = (typeof LINK_NAMES)[number];

export interface Link {
  readonly name: LinkName;
  readonly handlers: readonly Node[];
  /** The comments before its dot. */
  readonly comments: readonly Node[];
  /** Its name, if a line starts with it. */
  readonly lineStart: Node | undefined;
}

export interface LinkedCall {
  /** The call with all its links. */
  readonly whole: Node;
  readonly links: readonly Link[];
}

function isLinkName(name: string | undefined): name is LinkName {
  return LINK_NAMES.some((each) => each === name);
}

/** `then` and `catch` make a new result, where the other links only listen. */
export function isTransforming({ name }: { name: string }): boolean {
  return name === 'then' || name === 'catch';
}

export function handlesFailure(
  { name, handlers }: { name: string; handlers: readonly Node[] },
  script: Script,
): boolean {
  const handler = handlers[name === 'then' ? 1 : 0];
  return handler !== undefined && kindOf(handler, script) !== 'nothing';
}

export function linksAfter(start: Node, script: Script): LinkedCall {
  const links: Link[] = [];
  let whole = start;
  for (let next = linkAfter(whole, script); next; next = linkAfter(whole, script)) {
    links.push(next.link);
    whole = next.call;
  }
  return { whole, links };
}

function linkAfter(node: Node, script: Script): { link: Link; call: Node } | undefined {
  const member = script.parent(node);
  if (member?.type !== 'MemberExpression' || withoutCasts(member.object) !== node) {
    return undefined;
  }
  const call = script.parent(member);
  if (call?.type !== 'CallExpression' || withoutCasts(call.callee) !== member) {
    return undefined;
  }
  const name = lastName(member);
  if (!isLinkName(name)) {
    return undefined;
  }
  const { object, property, computed } = member;
  const dot = script.text.lastIndexOf('.', property.start);
  const comments = computed
    ? []
    : script.commentsBefore(dot).filter(({ start }) => start >= object.end);
  const startsLine = script.textOf({ start: object.end, end: property.start }).includes('\n');
  const lineStart = startsLine ? property : undefined;
  return { link: { name, handlers: call.arguments, comments, lineStart }, call };
}
