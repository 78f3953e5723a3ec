// One template, filled for one match: a slot for each hole.
import { fillingOfTemplate, nothing } from '../../../edit/plan/fillings';
import type { Slot } from '../../../edit/plan/model';
import { within } from '../../../edit/plan/slots';
import { type FilledHole, unbound } from '../../../template/fill';
import { nodesIn, Refusal, sourceOf, textOf } from '../../../template/values';
import { bySourceOrder, holding, rangeOf, sameRange } from '../../../text/range';
import type { Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import { templateLanguageOf } from '../../selectors/language';
import type { FragmentHole } from '../../syntax/fragments';
import { type Grammar, listKindAt } from '../../syntax/grammar';
import { HOLE_PLACEHOLDER } from '../../syntax/placeholders';
import type { Mention } from '../../syntax/scopes';
import { stringLiteral } from '../../syntax/strings';
import { type EditGrammar, isSpelledLikeName } from '../rules';
import type { Carrier } from './carrier';
import { type CodeSkeleton, firstSkeleton } from './skeletons';
import { escapedAt } from './text';

export interface HoleContext {
  readonly editing: EditGrammar;
  /** The file that the captures are in. */
  readonly file: SourceFile;
  readonly carrier: Carrier;
  /** From the template's name for an import to the file's own. */
  readonly renames: ReadonlyMap<string, string>;
  /** The quote of a string that a filter makes. */
  readonly quote: string;
}

/** The variables that a template's own code mentions, and does not declare. */
export function freeMentionsOf(grammar: Grammar, { file, range }: CodeSkeleton): Mention[] {
  const isFree = ({ name, variable, isHidden }: Mention): boolean =>
    !variable && !isHidden && !HOLE_PLACEHOLDER.test(name);
  return grammar.scopesOf(file).mentionsIn(range).filter(isFree);
}

export function slotsOfTemplate(
  context: HoleContext,
  skeleton: CodeSkeleton,
  holes: readonly FilledHole[],
): Slot[] {
  const { editing, renames } = context;
  const ofHoles = holes.map((hole, index) =>
    slotOfHole(context, skeleton, hole, skeleton.holes[index] as FragmentHole),
  );
  const mentions = renames.size > 0 ? freeMentionsOf(editing.grammar, skeleton) : [];
  const aliases = mentions.flatMap(({ node, name }): Slot | [] => {
    const fill = renames.get(name);
    return fill ? { ...rangeOf(node), node, fill, isAlias: true } : [];
  });
  return [...ofHoles, ...aliases].sort(bySourceOrder);
}

function slotOfHole(
  context: HoleContext,
  skeleton: CodeSkeleton,
  hole: FilledHole,
  placed: FragmentHole,
): Slot {
  const {
    editing: { grammar },
    file,
    carrier,
  } = context;
  const { value } = hole;
  const { name, item, padded } = placed;
  const isInList =
    item !== undefined && listKindAt(grammar, skeleton.file.seatOf(item)) !== undefined;
  if (!value && isInList && !placed.isStandIn) {
    return { ...rangeOf(item), node: item, fill: nothing };
  }
  if (!value) {
    throw unbound(hole);
  }
  if (!name || !item) {
    const node = holding(skeleton.file.comments, placed.start) ?? skeleton.file.innermost(placed);
    const language = templateLanguageOf(grammar);
    if (value.isRaw) {
      return { ...rangeOf(placed), node, fill: sourceOf(language, value, file) };
    }
    const text = textOf(language, value, file);
    const { isFormatString } = context.editing.planning;
    const wasFormat = nodesIn(value).some((captured) => isFormatString?.(captured, file));
    const becomesFormat = !wasFormat && isFormatString?.(node, skeleton.file);
    const literal = becomesFormat ? text.replace(/[{}]/g, '$&$&') : text;
    return { ...rangeOf(placed), node, fill: escapedAt(grammar, literal, placed, skeleton.file) };
  }
  if (value.kind !== 'code') {
    const text =
      value.kind === 'string'
        ? stringLiteral(grammar.strings, value.text, context.quote)
        : value.text;
    return slotOfCodeText(context, text, hole.name, name, item, placed);
  }
  if (placed.isStandIn || grammar.isToken(name)) {
    return { ...padded, node: item, fill: carrier.addSpliced(value.nodes, item), isSpliced: true };
  }

  // A statement that is only an expression gives that, where no statement can stand.
  const asValue = (node: Node): Node =>
    grammar.isStatement(item) ? node : (grammar.expressionOf(node) ?? node);
  const nodes = value.nodes.map(asValue);
  const [only, second] = nodes;
  const staysExpression =
    grammar.expressionOf(item) === name &&
    !value.list &&
    only &&
    !second &&
    !grammar.isStatement(only);
  const node = staysExpression ? name : item;
  const fill = carrier.add({ ...value, nodes }, node);
  return { ...rangeOf(node), node, fill };
}

/** Text in the place of code has to be whole code, so that it cannot reach outside its hole. */
function slotOfCodeText(
  context: HoleContext,
  text: string,
  holeName: string,
  name: Node,
  item: Node,
  placed: FragmentHole,
): Slot {
  const { grammar, syntax } = context.editing;
  if (
    isSpelledLikeName(text) &&
    sameRange(placed, placed.padded) &&
    !context.editing.planning.isKeyword(text)
  ) {
    return { ...rangeOf(name), node: name, fill: text };
  }
  if (text === '') {
    return { ...rangeOf(item), node: item, fill: nothing };
  }
  const skeleton = firstSkeleton(grammar, { code: text, holes: [] }, grammar.fragments.kinds);
  if (Array.isArray(skeleton)) {
    throw new Refusal(
      `$${holeName} gives ${JSON.stringify(text)}, which is not code. Put the hole in a string, or use the filter string.`,
    );
  }
  const parsed = { file: skeleton.file, slots: slotsOfTemplate(context, skeleton, []) };
  const node =
    grammar.expressionOf(item) === name && !skeleton.nodes.some(grammar.isStatement) ? name : item;
  return {
    ...rangeOf(node),
    node,
    fill: (outer) =>
      fillingOfTemplate(syntax, within(outer, parsed), skeleton.nodes, skeleton.range),
  };
}
