// The captured code that one filled template copies from the file.
import type { CarriedCode } from '../../../../core/edit/plan/comments';
import { areNeighbours, type CommentsBeside, fillingOf } from '../../../../core/edit/plan/fillings';
import type {
  CodePart,
  FilledBrackets,
  FillWithCode,
  Placement,
} from '../../../../core/edit/plan/model';
import { within } from '../../../../core/edit/plan/slots';
import type { List } from '../../../../core/query/list';
import { type HoleValue, Refusal } from '../../../../core/template/values';
import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { bondOf } from '../../syntax/comment-bonds';
import { withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import type { Skeleton } from '../templates/skeleton';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';
import { checkOwners } from './owned-words';
import { childrenWithSpace, filledBrackets, isOnlyChildWithSpace, spacesRound } from './runs';

/** What a template is filled for. */
export interface Replaced {
  readonly file: SourceFile;
  readonly range: Range;
  readonly isJsxChild: boolean;
  /** New code is written in the file's style. */
  readonly followsFile: boolean;
  /** The same match deletes or replaces the node elsewhere. A template gives it as it was. */
  readonly isEditedElsewhere: (node: Node) => boolean;
}

type CapturedCode = Extract<HoleValue, { kind: 'code' }>;

const WHOLE_FILE: Range = { start: 0, end: Infinity };

export class CarriedCaptures {
  readonly stretches: CarriedCode[] = [];
  readonly placements: Placement[] = [];

  constructor(
    private readonly skeleton: Skeleton,
    private readonly replaced: Replaced,
  ) {}

  /** Captured statements may declare names. */
  get hasStatements(): boolean {
    return this.placements.some(({ captured }) => isStatement(captured));
  }

  /** Records a capture that makes one node with the template's text beside it. */
  addSpliced(captured: Node, hole: Node): void {
    this.placements.push({ captured, hole });
    this.addStretches([captured], new Map(), undefined);
  }

  /** Records a capture that takes the place of `hole`, and gives the fill that writes it. */
  add(value: CapturedCode, hole: Node): FillWithCode {
    const { nodes, list } = value;
    const filled = this.asOneStretch(nodes, list, hole);
    if (!filled && nodes.some(({ type }) => type === 'Elision')) {
      throw new Refusal(
        'the captured elements have gaps, which cannot be moved. Edit this place by hand.',
      );
    }
    const { file, range } = this.replaced;
    const landing = { node: hole, file: this.skeleton.file, range: this.skeleton.range };
    for (const captured of nodes) {
      checkOwners({ node: captured, file, range }, landing);
      this.placements.push({ captured, hole });
    }
    return filled ? this.addWhole(value, hole, filled) : this.addOneByOne(value, hole);
  }

  private addWhole(
    { nodes, list }: CapturedCode,
    hole: Node,
    filled: FilledBrackets,
  ): FillWithCode {
    const { start, end } = filled;
    this.stretches.push({ start, end, first: undefined, last: undefined, beside: new Map() });
    return (outer) => {
      const slotted = within(outer, outer.edited);
      const item: CodePart = { kind: 'item', slotted, node: hole, range: filled };
      return { parts: [item], run: { slotted, list, nodes, filled } };
    };
  }

  private addOneByOne({ nodes, list, isRaw }: CapturedCode, hole: Node): FillWithCode {
    const { file, isJsxChild } = this.replaced;
    const beside = new Map<Node, CommentsBeside>();
    const keepsParenthesesIn = nodes.length > 1 ? WHOLE_FILE : typeCastRange(nodes[0], file);
    this.addStretches(nodes, beside, keepsParenthesesIn);

    const isOutermost = (this.skeleton.file.parent(hole)?.start ?? 0) < this.skeleton.range.start;
    const takesSpaces = isOutermost && isJsxChild && this.replacesSpaceRound(nodes);
    const spaces = takesSpaces ? spacesRound(nodes, file) : undefined;
    return (outer) => {
      const slotted = within(outer, outer.edited);
      const group = { nodes, beside, keepsParenthesesIn, isRaw };
      const { parts, run } = fillingOf(JAVASCRIPT_SYNTAX, slotted, group);
      const asParts = (node: Node | undefined): CodePart[] =>
        node ? [{ kind: 'item', slotted, node, range: node }] : [];
      return {
        parts: spaces ? [...asParts(spaces.before), ...parts, ...asParts(spaces.after)] : parts,
        run: list ? { slotted, list, nodes, filled: undefined } : run,
      };
    };
  }

  /** The range to copy, if the capture can keep all of its layout. */
  private asOneStretch(
    nodes: readonly Node[],
    list: List | undefined,
    hole: Node,
  ): FilledBrackets | undefined {
    const { file } = this.replaced;
    const template = this.skeleton.file;
    const seat = template.seatOf(hole);
    // The brackets have to be the template's own, and not those of its wrapper.
    if (!seat || seat.parent.start < this.skeleton.range.start) {
      return undefined;
    }
    // In a stretch that is copied whole, those edits would be made too.
    if (nodes.some(this.replaced.isEditedElsewhere)) {
      return undefined;
    }
    const brackets = list && filledBrackets(list, nodes, file, seat, template);
    if (brackets) {
      return brackets;
    }
    const takesSpace =
      list !== undefined || nodes[0]?.type === 'JSXText' || isOnlyChildWithSpace(nodes, file);
    return takesSpace && this.replacesSpaceRound(nodes)
      ? childrenWithSpace(nodes, file, hole, template)
      : undefined;
  }

  /** The spaces round a child that is itself the match stay where they are. */
  private replacesSpaceRound([first]: readonly Node[]): boolean {
    const { start, end } = this.replaced.range;
    return first !== undefined && first.start > start && first.end < end;
  }

  /** Nodes that are neighbours in the file make one stretch. */
  private addStretches(
    nodes: readonly Node[],
    beside: Map<Node, CommentsBeside>,
    keepsParenthesesIn: Range | undefined,
  ): void {
    const { file } = this.replaced;
    const extentOf = (node: Node): Range =>
      keepsParenthesesIn ? withParentheses(node, file, keepsParenthesesIn) : node;
    let first: Node | undefined;
    for (const [index, last] of nodes.entries()) {
      first ??= last;
      const next = nodes[index + 1];
      const goesOn = next !== undefined && areNeighbours(JAVASCRIPT_SYNTAX, last, next, file);
      if (!goesOn) {
        const { start } = extentOf(first);
        const { end } = extentOf(last);
        this.stretches.push({ start, end, first, last, beside });
        first = undefined;
      }
    }
  }
}

/** After a JSDoc `@type` comment, the parentheses are the cast. */
function typeCastRange(node: Node | undefined, file: SourceFile): Range | undefined {
  if (!node || file.comments.length === 0) {
    return undefined;
  }
  const extent = withParentheses(node, file);
  if (extent === node) {
    return undefined;
  }
  const spaceBefore = { start: file.tokenEndBefore(extent.start), end: extent.start };
  const comment = file.commentsIn(spaceBefore).at(-1);
  return comment && bondOf(comment, file) === 'next brackets' ? extent : undefined;
}
