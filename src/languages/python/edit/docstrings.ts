// A docstring stays first, and no other string becomes one.
import { excerptOf } from '../../../core/edit/notices';
import { commentsEndingLineAfter } from '../../../core/edit/plan/comments';
import { withSpace } from '../../../core/edit/render/spaces';
import type { TreeComparison } from '../../../core/edit/verify/comparison';
import {
  type Finding,
  insertion,
  refusal,
  repair,
  replacement,
  warning,
} from '../../../core/edit/verify/finding';
import type { Author } from '../../../core/edit/verify/revision';
import { plainList } from '../../../core/grammar/syntax/grammar';
import { HOLE_PLACEHOLDER } from '../../../core/grammar/syntax/placeholders';
import { isOfType } from '../../../core/grammar/syntax/shape';
import { contains } from '../../../core/text/range';
import { indentAt } from '../../../core/tree/indents';
import { childAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { docstringOf, identifierOf, stringValueOf } from '../syntax/kinds';

const OWNER_TYPES = ['Module', 'FunctionDef', 'AsyncFunctionDef', 'ClassDef'] as const;

export function checkDocstrings(comparison: TreeComparison): Finding[] {
  const lost = comparison
    .touchedBefore()
    .ofType(...OWNER_TYPES)
    .flatMap((owner) => displaced(owner, comparison) ?? []);
  const gained = comparison
    .touchedAfter()
    .ofType(...OWNER_TYPES)
    .flatMap((owner) => promoted(owner, comparison) ?? []);
  return [...lost, ...gained];
}

const ownsDocstring = isOfType(...OWNER_TYPES);

/** The statement that a string which starts there makes, or else that string. */
function stringAt(offset: number, file: SourceFile): Node {
  const node = file.nodeAt(offset);
  const parent = file.parent(node);
  return parent?.type === 'Expr' ? parent : node;
}

function isDocstring(statement: Node, file: SourceFile): boolean {
  return docstringOf(file.parent(statement) ?? statement) === statement;
}

function displaced(owner: Node, comparison: TreeComparison): Finding | undefined {
  const { pairing, before, after } = comparison;
  const docstring = docstringOf(owner);
  const text = docstring && childAt(docstring, 'value');
  if (!docstring || !text) {
    return undefined;
  }
  const becomesCode = (author: Author | undefined): Finding =>
    refusal(
      author,
      docstring,
      'a docstring would become an expression. Narrow the query, or edit this place by hand.',
    );
  const copies = pairing.copiesOf(text.start).map((offset) => stringAt(offset, after));
  const [copy] = copies;
  if (!copy) {
    const author = pairing.dropperOf(text.start);
    const root = author?.target?.node === text ? author.target.skeleton?.nodes[0] : undefined;
    const isHole = root !== undefined && HOLE_PLACEHOLDER.test(identifierOf(root) ?? '');
    return root && !isHole && stringValueOf(root) === undefined ? becomesCode(author) : undefined;
  }
  // A body may be taken out of its function, which then has no docstring to lose.
  const newOwner = after.ancestor(copy, ownsDocstring) ?? after.program;
  const isSameOwner =
    owner.type === 'Module'
      ? newOwner === after.program
      : newOwner !== after.program && contains(owner, comparison.oldRangeOf(newOwner));
  if (copies.some((each) => isDocstring(each, after)) || !isSameOwner) {
    return undefined;
  }
  const [first] = plainList(newOwner, 'body').items;
  const author = comparison.blame(first, copy);
  if (copy.type !== 'Expr' || !first) {
    return becomesCode(author);
  }
  const message = `the docstring ${excerptOf(docstring, before)} would no longer come first.`;
  if (docstringOf(newOwner)) {
    // The template has written a docstring of its own.
    return warning(author, docstring, message);
  }
  const lineBreak = after.lines.lineEndAt(first.start) + indentAt(after, first.start);
  const extent = {
    start: copy.start,
    end: (commentsEndingLineAfter(copy, after).at(-1) ?? copy).end,
  };
  return repair(author, docstring, message, [
    insertion(first.start, extent, lineBreak),
    replacement(withSpace(extent, after)),
  ]);
}

function promoted(owner: Node, comparison: TreeComparison): Finding | undefined {
  const { pairing, before } = comparison;
  const docstring = docstringOf(owner);
  const oldStart =
    docstring && pairing.oldOffsetOf(childAt(docstring, 'value')?.start ?? docstring.start);
  if (!docstring || oldStart === undefined) {
    return undefined;
  }
  const original = stringAt(oldStart, before);
  const isMeant =
    original.type !== 'Expr' &&
    pairing.templatePassageAt(owner.start) !== undefined &&
    owner.type !== 'Module';
  if (isDocstring(original, before) || isMeant) {
    return undefined;
  }
  const author =
    comparison.blame(docstring) ?? pairing.dropperOf(before.tokenEndBefore(original.start) - 1);
  return refusal(
    author,
    original,
    `the string ${excerptOf(original, before)} would become a docstring. Edit this place by hand.`,
  );
}
