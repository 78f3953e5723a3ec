// Reads a template where it lands, and settles which node it takes the place of. That may be more
// than the selected node: its statement, or the item with its attributes.
import { excerptOf } from '../../../edit/notices';
import { nothing } from '../../../edit/plan/fillings';
import type { Change, Slot } from '../../../edit/plan/model';
import { withSpace } from '../../../edit/render/spaces';
import type { Outline, OutlinedHole } from '../../../template/outline';
import { type HoleValue, nodesIn, onlyNodeIn, Refusal } from '../../../template/values';
import { type Range, rangeOf } from '../../../text/range';
import { isComment, type Node } from '../../../tree/nodes';
import { type Seat, type SourceFile, wholeOf } from '../../../tree/source-file';
import type { EditGrammar } from '../rules';
import { type CodeSkeleton, requoted, skeletonInPlace } from './skeletons';

export interface TemplateInPlace {
  /** The node that gives way, and the range that goes with it. */
  readonly node: Node;
  readonly range: Range;
  readonly outline: Outline;
  readonly skeleton: CodeSkeleton;
}

/** Parses the template, with its strings in the quotes that the place or the style asks for. */
export function skeletonAt(
  { grammar, planning }: EditGrammar,
  written: Outline,
  kinds: readonly string[],
  node: Node,
  change: Change,
  file: SourceFile,
): Pick<TemplateInPlace, 'outline' | 'skeleton'> {
  const skeleton = skeletonInPlace(grammar, written, kinds);
  if (!/["']/.test(written.code)) {
    return { outline: written, skeleton };
  }
  const { quote, isForced } = planning.quoteAt(node, file);
  const outline =
    isForced || change.terms.style !== 'template'
      ? requoted(grammar, written, skeleton, quote)
      : written;
  return { outline, skeleton: skeletonInPlace(grammar, outline, kinds) };
}

export function placeTemplate(
  editing: EditGrammar,
  written: Outline,
  selected: Node,
  seat: Seat,
  change: Change,
  file: SourceFile,
): TemplateInPlace {
  const { grammar, planning, syntax } = editing;
  const kinds = planning.fragmentKindsFor(selected, seat);
  const parsed = skeletonAt(editing, written, kinds, selected, change, file);
  const fillsStatement = grammar.expressionOf(seat.parent) === selected;
  const whole =
    fillsStatement && givesStatements(editing, parsed, seat.parent) ? seat.parent : selected;

  const node = whole === selected ? selected : syntax.nameAlone(whole, file);
  const last = node.type === 'Neighbours' ? (node.items.at(-1) ?? node) : wholeOf(node);
  const range = { start: node.start, end: syntax.statementRange(last, file).end };
  return withPrefixSettled(editing, { ...parsed, node, range }, file);
}

function givesStatements(
  { grammar, planning }: EditGrammar,
  { outline, skeleton }: Pick<TemplateInPlace, 'outline' | 'skeleton'>,
  statement: Node,
): boolean {
  const [root] = skeleton.nodes;
  if (!root || skeleton.nodes.some(grammar.isStatement) || planning.endsUnlike(root, statement)) {
    return true;
  }
  const value = skeleton.holes[0]?.item === root ? outline.holes[0]?.value : undefined;
  return (
    value?.kind === 'code' && (value.nodes.length !== 1 || value.nodes.some(grammar.isStatement))
  );
}

/**
 * Attributes, decorators and doc comments that stand before the replaced node go on describing it.
 * So they move with it if the template carries it, and stay only before one thing of its kind.
 */
function withPrefixSettled(
  { grammar, syntax }: EditGrammar,
  placed: TemplateInPlace,
  file: SourceFile,
): TemplateInPlace {
  const { node, outline, skeleton } = placed;
  const whole = wholeOf(node);
  const extent =
    node.type === 'Neighbours' ? placed.range : rangeOf(syntax.statementRange(whole, file));
  if (extent.start === node.start) {
    return placed;
  }
  const givesItself = (value: HoleValue | undefined, index: number): boolean =>
    !skeleton.holes[index]?.isStandIn &&
    skeleton.holes[index]?.name !== undefined &&
    onlyNodeIn(value) === node;
  if (outline.holes.some(({ value }, index) => givesItself(value, index))) {
    const holes = outline.holes.map((hole, index): OutlinedHole =>
      givesItself(hole.value, index) ? { ...hole, value: { kind: 'code', nodes: [whole] } } : hole,
    );
    return { node: whole, range: extent, outline: { ...outline, holes }, skeleton };
  }
  const [first, ...others] = skeleton.nodes;
  const writtenCount =
    skeleton.nodes.length === 1 && skeleton.holes[0]?.item === first
      ? nodesIn(outline.holes[0]?.value).length
      : skeleton.nodes.length;
  const isSameKind = (other: Node): boolean => other.type === node.type;
  if (
    writtenCount !== 1 &&
    !(first && isSameKind(first) && !others.some(isSameKind) && grammar.isStatement(first))
  ) {
    const prefix = excerptOf(
      {
        start: extent.start,
        end:
          file.tokenEndBefore(node.start) > extent.start
            ? file.tokenEndBefore(node.start)
            : node.start,
      },
      file,
    );
    throw new Refusal(
      `${prefix} is about this code, and it is not clear which part of the replacement it should go with. Edit this place by hand.`,
    );
  }
  return placed;
}

/** The slot that deletes a node. */
export function slotToDelete(
  { planning, syntax }: EditGrammar,
  selected: Node,
  file: SourceFile,
): Slot {
  if (isComment(selected)) {
    const cut = withSpace(selected, file);
    // In `a/**/b` the comment is all that keeps two tokens apart.
    const wouldMerge = /^\w\w$/.test(file.text.charAt(cut.start - 1) + file.text.charAt(cut.end));
    return { ...cut, node: selected, fill: wouldMerge ? ' ' : '' };
  }
  let node = wholeOf(selected);
  for (
    let parent = file.parent(node);
    parent && planning.goesWith(node, parent);
    parent = file.parent(node)
  ) {
    node = parent;
  }
  const items = node.type === 'Neighbours' ? node.items : [node];
  const { start } = syntax.statementRange(items[0] ?? node, file);
  const { end } = syntax.statementRange(items.at(-1) ?? node, file);
  return { start, end, node, fill: nothing };
}
