// What a replacement drops that the query never looked at, and what it repeats.
import { listKey, listOf, listUnder, type ListKind } from '../source/lists';
import { childAt, field, type Node } from '../source/nodes';
import type { SourceFile } from '../source/source-file';
import { isFunction } from '../source/syntax';
import { someNode } from '../source/walk';
import { contains, type Range } from '../text/range';
import { excerptOf, type Notice } from './notices';
import { isInMidChain } from './parentheses';
import type { Target } from './target';

const ITEM_NAMES: Record<ListKind, string> = {
  arg: 'the argument',
  el: 'the element',
  prop: 'the property',
  attr: 'the attribute',
  child: 'the child',
};

export function warningsFor(target: Target, file: SourceFile): Notice[] {
  const { facts, used, carried } = target;
  const seen = new Set<Node>(used);
  const opened = new Set<Node>();
  for (const fact of facts) {
    if (fact.kind === 'seen') seen.add(fact.node);
    else if (fact.kind === 'seenRun') for (const item of fact.run.items) seen.add(item);
    else if (fact.kind === 'opened' && contains(target, fact.node)) opened.add(fact.node);
  }
  const isKept = (range: Range): boolean =>
    carried.some((kept) => contains(kept, range)) || used.some((node) => contains(node, range));
  const notices: Notice[] = [];
  const warn = ({ start, end }: Range, message: string): number => notices.push({ start, end, message });
  for (const node of opened) {
    if (isKept(node)) continue;
    for (const [what, part] of partsOf(node)) {
      if (!seen.has(part) && !isKept(part))
        warn(part, `the replacement drops ${what} ${excerptOf(part, file)}, which the query never looked at.`);
    }
    const dropped =
      field(node, 'optional') === true
        ? '?.'
        : node.type === 'AssignmentExpression' && node.operator !== '='
          ? node.operator
          : undefined;
    if (dropped && !target.template.includes(dropped))
      warn(
        node,
        `the replacement drops the \`${dropped}\` of ${excerptOf(node, file)}, which the query never looked at.`,
      );
  }
  // A template that starts with a hole or `?.`s by itself keeps the chain going.
  if (/^(?!_\$\d+_[.([]|.*\?\.)./s.test(target.template) && isInMidChain(target.node, file)) {
    warn(target, `the \`?.\` in ${excerptOf(target, file)} no longer skips what follows the replacement.`);
  }
  const written = new Set<number>();
  const repeated = new Set<number>();
  for (const { start } of carried) (written.has(start) ? repeated : written).add(start);
  for (const node of repeated.size > 0 ? new Set(used) : []) {
    const isRepeated = carried.some((range) => repeated.has(range.start) && contains(range, node));
    if (isRepeated && hasCall(node))
      warn(node, `the replacement repeats ${excerptOf(node, file)}, so its call may be made more than once.`);
  }
  return notices;
}

function partsOf(node: Node): [string, Node][] {
  const kinds = (Object.keys(ITEM_NAMES) as ListKind[]).filter(
    (kind) => listKey(node, kind) ?? (kind === 'attr' && node.type === 'JSXElement'),
  );
  const typeArguments = childAt(node.type === 'JSXElement' ? node.openingElement : node, 'typeArguments');
  return [
    ...kinds.flatMap((kind) => listOf(node, kind).items.map((item): [string, Node] => [ITEM_NAMES[kind], item])),
    ...listUnder(node, 'declarations').items.map((item): [string, Node] => ['the declarator', item]),
    ...(typeArguments ? [['the type arguments', typeArguments] as [string, Node]] : []),
  ];
}

/** A call inside a function is not made by writing the function. */
function hasCall(root: Node): boolean {
  return someNode(
    root,
    ({ type }) => /^(Call|New|Import|TaggedTemplate)Expression$/.test(type),
    (node) => !isFunction(node),
  );
}
