// A run keeps its layout: all that was between its brackets, or one item a line.
import { areNeighbours, resolveGroup } from '../../../../core/edit/plan/fillings';
import {
  type CarriedRun,
  type CodePart,
  type FilledBrackets,
  type Filling,
  type Gap,
  type Separator,
  separatorOf,
} from '../../../../core/edit/plan/slots';
import type { List } from '../../../../core/query/list';
import { hasLineBreak } from '../../../../core/text/lines';
import { listAt, type Node } from '../../../../core/tree/nodes';
import type { Seat, SourceFile } from '../../../../core/tree/source-file';
import { betweenBrackets, startsLine, withParentheses } from '../../syntax/extents';
import { listUnder } from '../../syntax/lists';
import { spellsItemsDifferently } from '../templates/specifiers';
import { emitList, type SlotInPlace } from './emit';
import type { WriteStep } from './steps';

/** What was between the run's brackets, if it fills them, and fills the same kind in the template too. */
export function filledBrackets(
  list: List,
  nodes: readonly Node[],
  source: SourceFile,
  seat: Seat,
  template: SourceFile,
): FilledBrackets | undefined {
  const separator = separatorOf(seat.parent, seat.key);
  if (
    nodes.length !== list.items.length ||
    separator !== separatorOf(list.owner, list.key) ||
    separator === 'space'
  ) {
    return undefined;
  }
  if (spellsItemsDifferently(list.owner, seat.parent)) {
    return undefined;
  }
  const isAlone = listAt(seat.parent, seat.key).length === 1 || isAloneInLayout(seat);
  const replaces = isAlone ? betweenBrackets(seat.parent, seat.key, template) : undefined;
  const range =
    replaces &&
    template.commentsIn(replaces).length === 0 &&
    betweenBrackets(list.owner, list.key, source);
  return range ? { ...range, replaces } : undefined;
}

/** Among JSX children a space is text, so children that go beside others take the spaces round them along. */
export function childrenWithSpace(
  nodes: readonly Node[],
  source: SourceFile,
  hole: Node,
  template: SourceFile,
): FilledBrackets | undefined {
  const [first, last] = [nodes[0], nodes.at(-1)];
  const isOneStretch = nodes.every(
    (node, index) => index === 0 || areNeighbours(nodes[index - 1] ?? node, node, source),
  );
  if (
    !first ||
    !last ||
    !isOneStretch ||
    source.seatOf(first)?.key !== 'children' ||
    template.seatOf(hole)?.key !== 'children'
  ) {
    return undefined;
  }
  // Where the template has a line break of its own, the run's would only make a blank line.
  const kept = (own: string, beside: string): number =>
    hasLineBreak(own) && hasLineBreak(beside) ? 0 : own.length;
  return {
    start:
      first.start -
      kept(spaceFrom(source.text, first.start, -1), spaceFrom(template.text, hole.start, -1)),
    end:
      last.end + kept(spaceFrom(source.text, last.end, 1), spaceFrom(template.text, hole.end, 1)),
    replaces: hole,
  };
}

/** The same for children that are the whole replacement: the spaces before and after them that show, as text nodes. */
export function spacesRound(nodes: readonly Node[], source: SourceFile): (Node | undefined)[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last || source.seatOf(first)?.key !== 'children') {
    return [];
  }
  const space = (from: number, step: 1 | -1): Node | undefined => {
    const value = spaceFrom(source.text, from, step);
    const start = step > 0 ? from : from - value.length;
    return value && !hasLineBreak(value)
      ? { type: 'JSXText', value, raw: value, start, end: start + value.length }
      : undefined;
  };
  return [space(first.start, -1), space(last.end, 1)];
}

/** As `{a}` is in `<b>{a} </b>`. */
export function isOnlyChildWithSpace(nodes: readonly Node[], source: SourceFile): boolean {
  const parent =
    nodes[0] && spacesRound(nodes, source).some(Boolean) ? source.parent(nodes[0]) : undefined;
  return parent !== undefined && listUnder(parent, 'children').items.length === 1;
}

/** Where children become values, a space that showed between two of them is a value too. */
export function spaceShownBy({ origin, range, separator }: Gap): CodePart | undefined {
  const value =
    separator === 'child'
      ? /^[ \t]+(?!\s)|(?<!\s)[ \t]+$/.exec(origin.file.slice(range))?.[0]
      : undefined;
  if (value === undefined) {
    return undefined;
  }
  const node: Node = { type: 'JSXText', value, raw: value, start: range.start, end: range.end };
  return { kind: 'item', origin, node, range: node };
}

function spaceFrom(text: string, from: number, step: 1 | -1): string {
  let to = from;
  while (/\s/.test(text.charAt(step > 0 ? to : to - 1))) {
    to += step;
  }
  return step > 0 ? text.slice(from, to) : text.slice(to, from);
}

function isAloneInLayout({ parent, key }: Seat): boolean {
  return (
    key === 'children' &&
    listAt(parent, key).filter(
      (item) => item?.type !== 'JSXText' || !/^\s*[\r\n]\s*$/.test(item.value),
    ).length === 1
  );
}

export function isOneItemALine(run: CarriedRun | undefined): boolean {
  return (
    run !== undefined &&
    run.nodes.length > 0 &&
    run.nodes.every((node) => startsLine(withParentheses(node, run.origin.file), run.origin.file))
  );
}

/** For a run in a template's list: a step that writes the whole list, where the run's layout calls for one. */
export function wholeListStep(
  site: SlotInPlace,
  filling: Filling,
  seat: Seat,
  separator: Separator,
): WriteStep | undefined {
  const { origin, renderer } = site;
  const { run } = filling;
  if (run?.filled) {
    const { filled, nodes } = run;
    const { start, end } = filled.replaces;
    return { start, end, write: () => renderer.range(run.origin, filled, undefined, nodes) };
  }
  const inner = run && betweenBrackets(seat.parent, seat.key, origin.file);
  if (!run?.list || !inner) {
    return undefined;
  }
  const source = run.origin.file;
  if (
    separator === 'child' ||
    !isOneItemALine(run) ||
    hasLineBreak(origin.file.slice(inner)) ||
    origin.file.commentsIn(inner).length > 0
  ) {
    return undefined;
  }

  const before = betweenBrackets(run.list.owner, run.list.key, source);
  const closesOwnLine = !before || startsLine({ start: before.end, end: before.end }, source);
  const hadComma =
    before !== undefined && source.text[source.tokenEndBefore(before.end) - 1] === ',';
  const write = (): void => {
    const { writer } = renderer;
    const { indent } = writer;
    const nodes = listAt(seat.parent, seat.key) as readonly Node[];
    const pieces = nodes.flatMap(
      (node) => resolveGroup(origin, { nodes: [node], keepsParenthesesIn: inner }).pieces,
    );
    const last = pieces.findLast((piece) => piece.kind === 'item');
    writer.newLine(indent + writer.unit());
    emitList(site, { pieces }, separator, true);
    const takesComma =
      last?.node.type !== 'RestElement' &&
      !(seat.key === 'params' && last?.node.type === 'SpreadElement');
    if (separator === 'comma' && hadComma && takesComma) {
      writer.write(',');
    }
    if (closesOwnLine) {
      writer.newLine(indent);
    } else {
      writer.write(/\s*$/.exec(origin.file.slice(inner))?.[0] ?? '');
    }
  };
  return { ...inner, write };
}
