// One template, filled for one match and read where it lands.
import { areNeighbours, notes, resolveGroup } from '../../../../core/edit/plan/fillings';
import type { Placement } from '../../../../core/edit/plan/model';
import {
  type FilledBrackets,
  type Filling,
  type FillingPart,
  nothing,
  separatorOf,
  type Slot,
  type SlottedText,
  within,
} from '../../../../core/edit/plan/slots';
import type { List } from '../../../../core/query/list';
import type { FilledHole } from '../../../../core/template/fill';
import { unbound } from '../../../../core/template/template';
import { type HoleValue, Refusal, sourceOf, textOf } from '../../../../core/template/values';
import { bySourceOrder, type Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { FRAGMENT_KINDS, type FragmentKind, isFragment } from '../../parse/fragment';
import { itemMadeOf } from '../../parse/holes';
import { bondOf } from '../../syntax/comment-bonds';
import { unchained } from '../../syntax/estree';
import { withParentheses } from '../../syntax/extents';
import { dialectOf } from '../../syntax/file';
import { isStatement } from '../../syntax/kinds';
import { nameAlone } from '../../syntax/names';
import { styleOf } from '../../syntax/style';
import {
  childrenWithSpace,
  filledBrackets,
  isOnlyChildWithSpace,
  spacesRound,
} from '../render/runs';
import { escapeText, quoted } from '../templates/escape';
import { type Outline, type Skeleton, type SkeletonHole, skeletonOf } from '../templates/skeleton';
import type { Beside, CarriedCode } from './comments';
import { modifiedItem, modifiedSlot } from './modified';
import { freeNames } from './names';
import { checkOwners } from './owned-words';
import { instantiatedSlot } from './type-arguments';

export class Draft {
  readonly slots: Slot[] = [];
  readonly stretches: CarriedCode[] = [];
  readonly used: Node[] = [];
  readonly placements: Placement[] = [];
  /** It writes captured statements, which may declare names. */
  movesStatements = false;

  /** `renames` gives the file's own name for an import that the template mentions. */
  constructor(
    readonly skeleton: Skeleton,
    holes: readonly FilledHole[],
    private readonly source: SourceFile,
    private readonly range: Range,
    private readonly landsAmongChildren: boolean,
    renames: ReadonlyMap<string, string>,
  ) {
    skeleton.holes.forEach((placed, index) => {
      const hole = holes[index] as FilledHole;
      if (hole.value?.kind === 'code') {
        for (const node of hole.value.nodes) {
          this.used.push(node);
        }
      }
      if (placed.modified) {
        this.slots.push(this.modifiedSlot(hole, placed.modified));
      } else if (placed.node) {
        this.slots.push(
          this.joinedSlot(hole, placed.node) ?? this.codeSlot(hole, placed, placed.node),
        );
      } else {
        this.slots.push(this.textSlot(hole, placed, skeleton.holes[index + 1]));
      }
    });
    for (const node of renames.size > 0 ? freeNames(skeleton) : []) {
      const fill = renames.get(node.name);
      if (fill) {
        this.slots.push({
          start: node.start,
          end: node.start + node.name.length,
          node,
          fill,
          isAlias: true,
        });
      }
    }
    this.slots.sort(bySourceOrder);
  }

  /** The pieces of the replacement. `outer` is the origin that it lands in. */
  filling(outer: SlottedText, target: SlottedText['target']): Filling {
    return wholeFragment(
      this.skeleton,
      within(outer, { file: this.skeleton.file, slots: this.slots }, target),
    );
  }

  private textSlot(hole: FilledHole, placed: SkeletonHole, next: SkeletonHole | undefined): Slot {
    const { value } = hole;
    if (!value) {
      throw unbound(hole);
    }
    const { start, end, holder } = placed;
    const surrounding = {
      holder,
      file: this.skeleton.file,
      range: placed,
      touchesHole: next?.start === end,
    };
    return {
      start,
      end,
      node: holder,
      fill: value.isRaw
        ? sourceOf(value, this.source)
        : escapeText(textOf(value, this.source), surrounding),
    };
  }

  private modifiedSlot(hole: FilledHole, modified: Node): Slot {
    const captured = hole.value?.kind === 'code' ? hole.value.nodes[0] : undefined;
    if (!captured) {
      throw unbound(hole);
    }
    this.noteSpliced(captured, modified);
    return modifiedSlot(modified, this.skeleton.file, captured, this.source);
  }

  /** For a hole whose code makes one node with the template's text beside it, as in `private $0` and `$T<string>`. */
  private joinedSlot({ value }: FilledHole, name: Node): Slot | undefined {
    const [captured, second] = value?.kind === 'code' && !value.isRaw ? value.nodes : [];
    if (!captured || second) {
      return undefined;
    }
    const { file } = this.skeleton;
    const item = modifiedItem(name, file, captured, this.source);
    const slot = item
      ? modifiedSlot(item, file, captured, this.source)
      : instantiatedSlot(name, file, captured);
    if (slot) {
      this.noteSpliced(captured, slot.node);
    }
    return slot;
  }

  private noteSpliced(captured: Node, hole: Node): void {
    this.movesStatements ||= isStatement(captured);
    this.placements.push({ captured, hole });
    this.addStretches([captured], new Map(), undefined);
  }

  private codeSlot(hole: FilledHole, placed: SkeletonHole, name: Node): Slot {
    const { file } = this.skeleton;
    const { value } = hole;
    const text =
      value?.kind === 'string'
        ? quoted(value.text, styleOf(this.source).quote)
        : value?.kind === 'text'
          ? value.text
          : undefined;
    const isName = name.type.endsWith('Identifier');
    if (
      text !== undefined &&
      isName &&
      (name.type === 'JSXIdentifier'
        ? /^[\p{ID_Continue}$:.-]+$/u
        : /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u
      ).test(text)
    ) {
      return { start: placed.start, end: placed.end, node: name, fill: text };
    }
    const nodes = value?.kind === 'code' ? value.nodes : [];
    const [only] = nodes;
    const wide = isName ? itemMadeOf(name, file) : name;
    const staysName = text
      ? wide.type === 'ExpressionStatement'
      : nodes.length === 1 && only && fitsAsName(only, wide);
    const node = staysName || wide === name ? nameAlone(name, file) : wide;
    const seat = file.seatOf(node);
    if (!value && (seat?.index === undefined || !separatorOf(seat.parent, seat.key))) {
      throw unbound(hole);
    }
    const fill = text
      ? this.parsedText(text, hole)
      : value?.kind === 'code'
        ? this.captured(value, node)
        : nothing;
    return { start: node.start, end: node.end, node, fill };
  }

  /** Text in the place of code has to be whole code by itself, so that it cannot reach outside its hole. */
  private parsedText(text: string, { name }: FilledHole): Slot['fill'] {
    const outline: Outline = { code: text, holes: [] };
    for (const context of FRAGMENT_KINDS.filter(
      (each) => each !== 'children' && each !== 'elements',
    )) {
      const skeleton = skeletonOf(outline, context, dialectOf(this.source));
      if (isFragment(skeleton)) {
        return (outer) =>
          wholeFragment(skeleton, within(outer, { file: skeleton.file, slots: [] }));
      }
    }
    throw new Refusal(
      `$${name} gives ${JSON.stringify(text)}, which is not code. Put the hole in a string, or use the filter string.`,
    );
  }

  private captured(
    { nodes, list, isRaw }: Extract<HoleValue, { kind: 'code' }>,
    hole: Node,
  ): Slot['fill'] {
    const { source, skeleton } = this;
    const filled = this.filled(nodes, list, hole);
    if (!filled && nodes.some(({ type }) => type === 'Elision')) {
      throw new Refusal(
        'the captured elements have gaps, which cannot be moved. Edit this place by hand.',
      );
    }
    const landing = { node: hole, file: skeleton.file, range: skeleton.range };
    for (const node of nodes) {
      checkOwners({ node, file: source, range: this.range }, landing);
    }
    this.movesStatements ||= nodes.some(isStatement);
    for (const captured of nodes) {
      this.placements.push({ captured, hole });
    }
    const beside = new Map<Node, Beside>();
    const keepsParenthesesIn =
      nodes.length > 1 ? { start: 0, end: Infinity } : typeCastRange(nodes[0], source);
    if (filled) {
      this.stretches.push({
        start: filled.start,
        end: filled.end,
        first: undefined,
        last: undefined,
        beside,
      });
    } else {
      this.addStretches(nodes, beside, keepsParenthesesIn);
    }
    const isOutermost = (skeleton.file.parent(hole)?.start ?? 0) < skeleton.range.start;
    const spaces =
      isOutermost && this.landsAmongChildren && this.replacesSpaceRound(nodes)
        ? spacesRound(nodes, source)
        : [];
    return (outer) => {
      const origin = within(outer, outer.source);
      if (filled) {
        return {
          pieces: [{ kind: 'item', origin, node: hole, range: filled }],
          run: { origin, list, nodes, filled },
        };
      }
      const { pieces, run } = resolveGroup(origin, { nodes, beside, keepsParenthesesIn, isRaw });
      const [before, after] = spaces.map((node): FillingPart[] =>
        node ? [{ kind: 'item', origin, node, range: node }] : [],
      );
      return {
        pieces: before && after ? [...before, ...pieces, ...after] : pieces,
        run: list ? { origin, list, nodes, filled } : run,
      };
    };
  }

  private filled(
    nodes: readonly Node[],
    list: List | undefined,
    hole: Node,
  ): FilledBrackets | undefined {
    const { file, range } = this.skeleton;
    const seat = file.seatOf(hole);
    // The brackets have to be the template's own, and not those of its wrapper.
    if (!seat || seat.parent.start < range.start) {
      return undefined;
    }
    const whole = list && filledBrackets(list, nodes, this.source, seat, file);
    const takesSpace =
      list || nodes[0]?.type === 'JSXText' || isOnlyChildWithSpace(nodes, this.source);
    return (
      whole ??
      (takesSpace && this.replacesSpaceRound(nodes)
        ? childrenWithSpace(nodes, this.source, hole, file)
        : undefined)
    );
  }

  /** The spaces round a child that is itself the match stay where they are. */
  private replacesSpaceRound([first]: readonly Node[]): boolean {
    return first !== undefined && first.start > this.range.start && first.end < this.range.end;
  }

  private addStretches(
    nodes: readonly Node[],
    beside: Map<Node, Beside>,
    bounds: Range | undefined,
  ): void {
    const extent = (node: Node): Range =>
      bounds ? withParentheses(node, this.source, bounds) : node;
    let first = nodes[0];
    for (const [index, last] of nodes.entries()) {
      const next = nodes[index + 1];
      if (!first || (next && areNeighbours(last, next, this.source))) {
        continue;
      }
      this.stretches.push({
        start: extent(first).start,
        end: extent(last).end,
        first,
        last,
        beside,
      });
      first = next;
    }
  }
}

/** Whether a captured node can take the place of the name alone, in what is made of that name. */
function fitsAsName(captured: Node, wide: Node): boolean {
  if (wide.type === 'ExpressionStatement') {
    return !isStatement(captured);
  }
  return wide.type === 'TSTypeReference' ? captured.type === 'Identifier' : false;
}

/** After a JSDoc `@type` comment, the parentheses are the cast. */
function typeCastRange(node: Node | undefined, file: SourceFile): Range | undefined {
  if (!node || file.comments.length === 0) {
    return undefined;
  }
  const extent = withParentheses(node, file);
  const comment =
    extent === node
      ? undefined
      : file.commentsIn({ start: file.tokenEndBefore(extent.start), end: extent.start }).at(-1);
  return comment && bondOf(comment, file) === 'next brackets' ? extent : undefined;
}

function wholeFragment(
  { file, range, nodes: roots, kind: context }: Skeleton,
  origin: SlottedText,
): Filling {
  const nodes = roots.map(unchained).filter((node) => !isEdgeSpace(node, roots, context));
  const { pieces, run } = resolveGroup(origin, { nodes, keepsParenthesesIn: range });
  const [first, last] = [nodes[0], nodes.at(-1)].map(
    (node) => node && withParentheses(node, file, range),
  );
  const before = file.commentsIn({ start: range.start, end: first?.start ?? range.start });
  const after = file.commentsIn({ start: last?.end ?? range.start, end: range.end });
  return {
    pieces: [...notes(origin, before, 'before'), ...pieces, ...notes(origin, after, 'after')],
    run,
  };
}

function isEdgeSpace(node: Node, roots: readonly Node[], context: FragmentKind): boolean {
  return (
    context === 'children' &&
    node.type === 'JSXText' &&
    node.value.trim() === '' &&
    (node === roots[0] || node === roots.at(-1))
  );
}
