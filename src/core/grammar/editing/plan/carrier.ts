// The captured code that one filled template copies from the file, and the comments that go along.
import { excerptOf } from '../../../edit/notices';
import { type CarriedCode, shareOutComments } from '../../../edit/plan/comments';
import {
  areNeighbours,
  type CommentsBeside,
  fillingOf,
  nothing,
  writtenExtentOf,
} from '../../../edit/plan/fillings';
import type { FilledBrackets, FillWithCode, Placement } from '../../../edit/plan/model';
import { within } from '../../../edit/plan/slots';
import type { List } from '../../../query/list';
import { type HoleValue, Refusal } from '../../../template/values';
import { entryOf } from '../../../text/lazy';
import { hasLineBreak } from '../../../text/lines';
import { contains, type Range, rangeOf } from '../../../text/range';
import { startsOwnLine } from '../../../tree/indents';
import { type Comment, listAt, type Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import { insideBrackets, isLinkAt } from '../../syntax/extents';
import { listKindAt } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';
import type { CodeSkeleton } from './skeletons';

type CapturedCode = Extract<HoleValue, { kind: 'code' }>;

const WHOLE_FILE: Range = { start: 0, end: Infinity };

export class Carrier {
  readonly stretches: CarriedCode[] = [];
  readonly placements: Placement[] = [];

  /** `isEditedElsewhere` tells a node that the same match deletes or replaces on its own. */
  constructor(
    private readonly editing: EditGrammar,
    private readonly skeleton: CodeSkeleton,
    private readonly file: SourceFile,
    private readonly isEditedElsewhere: (node: Node) => boolean,
  ) {}

  /** Records a capture that takes the place of `hole`, and gives the fill that writes it. */
  add(value: CapturedCode, hole: Node): FillWithCode {
    const { nodes, list } = value;
    for (const captured of nodes) {
      this.placements.push({ captured, hole });
    }
    const filled = list && this.filledBrackets(list, nodes, hole);
    if (filled) {
      this.stretches.push({
        ...rangeOf(filled),
        first: undefined,
        last: undefined,
        beside: new Map(),
      });
      return (outer) => {
        const slotted = within(outer, outer.edited);
        return {
          parts: [{ kind: 'item', slotted, node: hole, range: filled }],
          run: { slotted, list, nodes, filled },
        };
      };
    }
    if (list && this.isNoList(list)) {
      throw new Refusal(
        `${excerptOf(list.owner, this.file)} is no list of items, so it can only be moved whole, into the brackets of another macro. Edit this place by hand.`,
      );
    }
    return this.addOneByOne(value, hole);
  }

  /** Records code that is written as it is, with no claims and no punctuation. */
  addSpliced(nodes: readonly Node[], hole: Node): FillWithCode {
    const [first] = nodes;
    const last = nodes.at(-1);
    if (!first || !last) {
      return nothing;
    }
    const range = {
      start: first.start,
      end: this.editing.syntax.statementRange(last, this.file).end,
    };
    nodes.forEach((captured) => this.placements.push({ captured, hole }));
    this.stretches.push({ ...range, first: undefined, last: undefined, beside: new Map() });
    return (outer) => ({
      parts: [{ kind: 'item', slotted: within(outer, outer.edited), node: first, range }],
    });
  }

  /** The comments of the replaced range that no capture takes, for before the code and after it. */
  looseComments(range: Range): CommentsBeside {
    const { editing, file, skeleton } = this;
    const loose = shareOutComments(editing.syntax, range, this.stretches, file).filter(
      (comment) => !this.followsStatement(comment),
    );
    const [root, second] = skeleton.nodes;
    const isOneLine = root !== undefined && !second && !hasLineBreak(skeleton.file.slice(root));
    // Where a line break ends a statement, a comment before the code would need brackets.
    const goesAfter = (comment: Comment): boolean =>
      editing.writing.lineBreaks !== undefined && isOneLine && !startsOwnLine(comment, file);
    return {
      before: loose.filter((comment) => !goesAfter(comment)),
      after: loose.filter(goesAfter),
    };
  }

  /** A comment at the end of a block stays with the block's last statement. */
  private followsStatement(comment: Comment): boolean {
    const codeEnd = this.file.tokenEndBefore(comment.start);
    const { last, beside } = this.stretches.find((stretch) => stretch.last?.end === codeEnd) ?? {};
    if (!last || !beside || !this.editing.grammar.isStatement(last)) {
      return false;
    }
    entryOf(beside, last, () => ({ before: [], after: [] })).after.push(comment);
    return true;
  }

  private addOneByOne({ nodes, list, isRaw }: CapturedCode, hole: Node): FillWithCode {
    const { editing, file, skeleton } = this;
    const { syntax, grammar, writing } = editing;
    const beside = new Map<Node, CommentsBeside>();
    const keepsParenthesesIn = nodes.length > 1 ? WHOLE_FILE : undefined;
    const takesComments =
      grammar.isStatement(hole) ||
      (isLinkAt(skeleton.file, hole.end) &&
        nodes.every((node) => isLinkAt(file, file.tokenAfter(node.end)))) ||
      (writing.lineBreaks?.isEnclosed(hole, skeleton.file, skeleton.range) ?? true);
    const extentOf = (node: Node): Range =>
      keepsParenthesesIn ? writtenExtentOf(syntax, node, file) : syntax.statementRange(node, file);

    // Nodes that are neighbours in the file make one stretch.
    let first: Node | undefined;
    for (const [index, last] of nodes.entries()) {
      first ??= last;
      const next = nodes[index + 1];
      if (!next || !areNeighbours(syntax, last, next, file)) {
        const ends = takesComments ? { first, last } : { first: undefined, last: undefined };
        this.stretches.push({
          start: extentOf(first).start,
          end: extentOf(last).end,
          ...ends,
          beside,
        });
        first = undefined;
      }
    }
    return (outer) => {
      const slotted = within(outer, outer.edited);
      const { parts, run } = fillingOf(syntax, slotted, {
        nodes,
        beside,
        keepsParenthesesIn,
        isRaw,
      });
      return { parts, run: list ? { slotted, list, nodes, filled: undefined } : run };
    };
  }

  /** What lies between its brackets is tokens, or is more than its items. */
  private isNoList({ owner, key }: List): boolean {
    return (
      !this.editing.grammar.listKindOf(owner, key) &&
      insideBrackets(owner, key) !== undefined &&
      listAt(owner, key).length > 0
    );
  }

  /** What was between the run's brackets, if it fills them, and fills the like in the template. */
  private filledBrackets(
    list: List,
    nodes: readonly Node[],
    hole: Node,
  ): FilledBrackets | undefined {
    const { grammar, writing } = this.editing;
    const template = this.skeleton.file;
    const seat = template.seatOf(hole);
    const replaces = seat && insideBrackets(seat.parent, seat.key);
    const range = insideBrackets(list.owner, list.key);
    // The brackets have to be the template's own, and not those of its wrapper.
    if (
      !range ||
      !replaces ||
      !contains(this.skeleton.range, seat.parent) ||
      listAt(seat.parent, seat.key).length !== 1
    ) {
      return undefined;
    }
    const items = listAt(list.owner, list.key);
    const isWholeList =
      nodes.length === items.length && nodes.every((node, index) => node === items[index]);
    if (
      !isWholeList ||
      template.commentsIn(replaces).length > 0 ||
      nodes.some(this.isEditedElsewhere)
    ) {
      return undefined;
    }
    const isSameKindOfOwner = list.owner.type === seat.parent.type;
    // One item alone may be read differently between other brackets, as a generator is.
    const mayBeMisread =
      nodes.length === 1 &&
      !isSameKindOfOwner &&
      (writing.needsLoneComma(seat.parent, template) || writing.borrowsBrackets(nodes[0] as Node));
    const fits = this.isNoList(list)
      ? isSameKindOfOwner
      : grammar.listKindOf(list.owner, list.key) === listKindAt(grammar, seat);
    return fits && !mayBeMisread ? { ...range, replaces } : undefined;
  }
}
