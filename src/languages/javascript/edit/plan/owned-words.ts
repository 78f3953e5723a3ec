// `this`, `await` and their like belong to the nearest function, so code that is moved into or out
// of one changes its meaning.
import { Refusal } from '../../../../core/template/values';
import { contains, type Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { hasOwnThis, isFunction } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
import { someNode } from '../../syntax/walk';

interface OwnedWord {
  readonly word: string;
  readonly isUse: (node: Node, file: SourceFile) => boolean;
  readonly isOwner: (node: Node) => boolean;
}

const OWNED_WORDS: readonly OwnedWord[] = [
  { word: 'this', isUse: isThis, isOwner: hasOwnThis },
  { word: 'arguments', isUse: isArguments, isOwner: hasOwnThis },
  { word: 'await', isUse: isAwait, isOwner: isFunction },
  { word: 'super', isUse: (node) => node.type === 'Super', isOwner: hasOwnThis },
  { word: 'new.target', isUse: isNewTarget, isOwner: hasOwnThis },
  { word: 'yield', isUse: (node) => node.type === 'YieldExpression', isOwner: isFunction },
  { word: 'return', isUse: (node) => node.type === 'ReturnStatement', isOwner: isFunction },
];

function isThis(node: Node): boolean {
  return node.type === 'ThisExpression' || (node.type === 'JSXIdentifier' && node.name === 'this');
}

function isArguments(node: Node, file: SourceFile): boolean {
  if (nameOf(node) !== 'arguments') {
    return false;
  }
  const key = file.seatOf(node)?.key;
  return key !== 'property' && key !== 'key';
}

function isAwait(node: Node): boolean {
  return node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
}

function isNewTarget(node: Node): boolean {
  return node.type === 'MetaProperty' && node.meta.name === 'new';
}

/** A node, with the part of its file that is being replaced or written. */
export interface NodeInRange {
  readonly node: Node;
  readonly file: SourceFile;
  readonly range: Range;
}

/** Refuses to move a capture across a function, if a word in it would then mean something else. */
export function checkOwners(capture: NodeInRange, hole: NodeInRange): void {
  for (const owned of OWNED_WORDS) {
    const hadOwner = hasOwnerInRange(capture, owned);
    const getsOwner = hasOwnerInRange(hole, owned);
    if (hadOwner !== getsOwner && usesWord(capture, owned)) {
      const move = getsOwner ? 'into a function of its own' : 'out of its function';
      throw new Refusal(
        `the template moves \`${owned.word}\` ${move}, which changes its meaning. Change the template, or edit this place by hand.`,
      );
    }
  }
}

function usesWord({ node, file }: NodeInRange, { isUse, isOwner }: OwnedWord): boolean {
  const mayEnter = (inner: Node): boolean => !isOwner(inner);
  return someNode(node, (inner) => isUse(inner, file), mayEnter);
}

function hasOwnerInRange({ node, file, range }: NodeInRange, owned: OwnedWord): boolean {
  for (let above = file.parent(node); above && contains(range, above); above = file.parent(above)) {
    if (owned.isOwner(above) && !(owned.word === 'this' && isBoundToThis(above, file))) {
      return true;
    }
  }
  return false;
}

const BINDERS: readonly (string | undefined)[] = ['bind', 'call', 'apply'];

/** `function () {}.bind(this)` has the `this` of the code round it. */
function isBoundToThis(node: Node, file: SourceFile): boolean {
  const access = file.parent(node);
  if (access?.type !== 'MemberExpression' || !BINDERS.includes(nameOf(access.property))) {
    return false;
  }
  const call = file.parent(access);
  return call?.type === 'CallExpression' && call.arguments[0]?.type === 'ThisExpression';
}
