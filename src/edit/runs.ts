// A run keeps its layout: all that was between its brackets, or one item a line.
import { betweenBrackets, startsLine, withParentheses } from '../source/extents';
import { listAt, type Node } from '../source/nodes';
import type { Seat, SourceFile } from '../source/source-file';
import { hasLineBreak } from '../text/lines';
import type { Range } from '../text/range';
import { emitList, type Site } from './emit';
import { separatorOf, type Filling, type Run, type Separator } from './pieces';
import { resolveGroup } from './resolve';
import type { Step } from './steps';

/** What was between the run's brackets, if it fills them, and fills the same kind in the template too. */
export function filledBrackets(
  { list, nodes }: Pick<Run, 'list' | 'nodes'>,
  source: SourceFile,
  seat: Seat,
  template: SourceFile,
): Range | undefined {
  const separator = separatorOf(seat.parent, seat.key);
  if (nodes.length !== list.items.length || separator !== separatorOf(list.owner, list.key) || separator === 'space')
    return undefined;
  const inner =
    listAt(seat.parent, seat.key).length === 1 || isAloneInLayout(seat)
      ? betweenBrackets(seat.parent, seat.key, template)
      : undefined;
  return inner && template.commentsIn(inner).length === 0 ? betweenBrackets(list.owner, list.key, source) : undefined;
}

function isAloneInLayout({ parent, key }: Seat): boolean {
  return (
    key === 'children' &&
    listAt(parent, key).filter((item) => item?.type !== 'JSXText' || !/^\s*[\r\n]\s*$/.test(item.value)).length === 1
  );
}

export function isOneItemALine(run: Run | undefined): boolean {
  return (
    run !== undefined &&
    run.nodes.length > 0 &&
    run.nodes.every((node) => startsLine(withParentheses(node, run.origin.file), run.origin.file))
  );
}

/** For a run in a template's list: a step that writes the whole list, where the run's layout calls for one. */
export function wholeListStep(site: Site, filling: Filling, seat: Seat, separator: Separator): Step | undefined {
  const { origin, renderer } = site;
  const { run } = filling;
  const inner = run && betweenBrackets(seat.parent, seat.key, origin.file);
  if (!run || !inner) return undefined;
  const source = run.origin.file;
  const { filled } = run;
  if (filled) return { ...inner, write: () => renderer.range(run.origin, filled, undefined, run.nodes) };
  if (
    separator === 'child' ||
    !isOneItemALine(run) ||
    hasLineBreak(origin.file.slice(inner)) ||
    origin.file.commentsIn(inner).length > 0
  )
    return undefined;

  const before = betweenBrackets(run.list.owner, run.list.key, source);
  const closesOwnLine = !before || startsLine({ start: before.end, end: before.end }, source);
  const hadComma = before !== undefined && source.text[source.tokenEndBefore(before.end) - 1] === ',';
  const write = (): void => {
    const { writer } = renderer;
    const { indent } = writer;
    const nodes = listAt(seat.parent, seat.key) as readonly Node[];
    const pieces = nodes.flatMap((node) => resolveGroup(origin, { nodes: [node], keepsParenthesesIn: inner }).pieces);
    const last = pieces.findLast((piece) => piece.kind === 'item');
    writer.newLine(indent + writer.unit());
    emitList(site, { pieces }, separator, true);
    const takesComma =
      last?.node.type !== 'RestElement' && !(seat.key === 'params' && last?.node.type === 'SpreadElement');
    if (separator === 'comma' && hadComma && takesComma) writer.write(',');
    if (closesOwnLine) writer.newLine(indent);
    else writer.write(/\s*$/.exec(origin.file.slice(inner))?.[0] ?? '');
  };
  return { ...inner, write };
}
