// `this`, `await` and their like belong to the nearest function, so code that crosses one changes its meaning.
import { Refusal } from '../../../../core/template/values';
import { contains, type Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isFunction } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
import { someNode } from '../../syntax/walk';

const hasOwnThis = (node: Node): boolean =>
  (isFunction(node) && node.type !== 'ArrowFunctionExpression') ||
  /^(PropertyDefinition|AccessorProperty|StaticBlock)$/.test(node.type);

interface Word {
  readonly word: string;
  readonly isUse: (node: Node, file: SourceFile) => boolean;
  readonly owns: (node: Node) => boolean;
}

const WORDS: readonly Word[] = [
  {
    word: 'this',
    isUse: (node) =>
      node.type === 'ThisExpression' || (node.type === 'JSXIdentifier' && node.name === 'this'),
    owns: hasOwnThis,
  },
  {
    word: 'arguments',
    isUse: (node, file) =>
      nameOf(node) === 'arguments' && !/^(property|key)$/.test(file.seatOf(node)?.key ?? ''),
    owns: hasOwnThis,
  },
  {
    word: 'await',
    isUse: (node) =>
      node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await),
    owns: isFunction,
  },
  { word: 'super', isUse: (node) => node.type === 'Super', owns: hasOwnThis },
  {
    word: 'new.target',
    isUse: (node) => node.type === 'MetaProperty' && node.meta.name === 'new',
    owns: hasOwnThis,
  },
  { word: 'yield', isUse: (node) => node.type === 'YieldExpression', owns: isFunction },
  { word: 'return', isUse: (node) => node.type === 'ReturnStatement', owns: isFunction },
];

/** A node with the part of its file that is being replaced or written. */
export interface Within {
  readonly node: Node;
  readonly file: SourceFile;
  readonly range: Range;
}

/** The owner of a word at this node, if that owner is inside the range. `function () {}.bind(this)` owns no `this`. */
function ownerWithin({ node, file, range }: Within, { word, owns }: Word): Node | undefined {
  for (let above = file.parent(node); above && contains(range, above); above = file.parent(above)) {
    if (owns(above) && !(word === 'this' && isBoundToThis(above, file))) {
      return above;
    }
  }
  return undefined;
}

function isBoundToThis(node: Node, file: SourceFile): boolean {
  const access = file.parent(node);
  const call =
    access?.type === 'MemberExpression' && /^(bind|call|apply)$/.test(nameOf(access.property) ?? '')
      ? file.parent(access)
      : undefined;
  return call?.type === 'CallExpression' && call.arguments[0]?.type === 'ThisExpression';
}

/** Refuses to move a capture into or out of a function, if it has a word that would then mean something else. */
export function checkOwners(capture: Within, hole: Within): void {
  for (const rule of WORDS) {
    const [before, after] = [ownerWithin(capture, rule), ownerWithin(hole, rule)];
    if (Boolean(before) === Boolean(after)) {
      continue;
    }
    if (
      !someNode(
        capture.node,
        (node) => rule.isUse(node, capture.file),
        (node) => !rule.owns(node),
      )
    ) {
      continue;
    }
    const move = after ? 'into a function of its own' : 'out of its function';
    throw new Refusal(
      `the template moves \`${rule.word}\` ${move}, which changes its meaning. Change the template, or edit this place by hand.`,
    );
  }
}
