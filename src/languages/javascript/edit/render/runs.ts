// A run that lands in a template's list keeps its layout, so the whole list may be written anew.
import { fillingOf, itemsOf } from '../../../../core/edit/plan/fillings';
import type { Filling, FillingPart } from '../../../../core/edit/plan/model';
import type { SlotInPlace, WriteStep } from '../../../../core/edit/render/rules';
import type { List } from '../../../../core/query/list';
import { hasLineBreak } from '../../../../core/text/lines';
import { type Range, rangeOf } from '../../../../core/text/range';
import { startsLine } from '../../../../core/tree/indents';
import { listAt, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import type { Separator } from '../../punctuation/separators';
import { betweenBrackets } from '../../syntax/extents';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';
import { isOneItemALine, writeList } from './write-list';

/** A step that writes the whole list, if the run's layout calls for one. */
export function wholeListStep(
  place: SlotInPlace,
  { run }: Filling,
  seat: Seat,
  separator: Separator,
): WriteStep | undefined {
  if (run?.filled) {
    const { slotted, filled, nodes } = run;
    const write = (): void => place.renderer.range(slotted, filled, undefined, nodes);
    return { ...rangeOf(filled.replaces), write };
  }
  const template = place.slotted.file;
  const inner = run?.list && betweenBrackets(seat.parent, seat.key, template);
  if (!run?.list || !inner || separator === 'child' || !isOneItemALine(run)) {
    return undefined;
  }
  const hasOwnLayout = hasLineBreak(template.slice(inner)) || template.commentsIn(inner).length > 0;
  if (hasOwnLayout) {
    return undefined;
  }
  const ending = endingOf(run.list, run.slotted.file);
  return { ...inner, write: () => writeOneItemALine(place, seat, separator, inner, ending) };
}

interface ListEnding {
  readonly hasTrailingComma: boolean;
  readonly closesOnOwnLine: boolean;
}

function endingOf({ owner, key }: List, file: SourceFile): ListEnding {
  const end = betweenBrackets(owner, key, file)?.end;
  if (end === undefined) {
    return { hasTrailingComma: false, closesOnOwnLine: true };
  }
  return {
    hasTrailingComma: file.text[file.tokenEndBefore(end) - 1] === ',',
    closesOnOwnLine: startsLine({ start: end, end }, file),
  };
}

/** `inner` is what lies between the brackets of the template's list. */
function writeOneItemALine(
  place: SlotInPlace,
  { parent, key }: Seat,
  separator: Separator,
  inner: Range,
  { hasTrailingComma, closesOnOwnLine }: ListEnding,
): void {
  const { slotted } = place;
  const { writer } = place.renderer;
  const { indent } = writer;
  const partsOf = (node: Node): readonly FillingPart[] =>
    fillingOf(JAVASCRIPT_SYNTAX, slotted, { nodes: [node], keepsParenthesesIn: inner }).parts;
  const parts = (listAt(parent, key) as readonly Node[]).flatMap(partsOf);

  writer.newLine(indent + writer.unit());
  writeList(place, { parts }, separator, { hasOwnLines: true });

  const lastType = itemsOf({ parts }).at(-1)?.node.type;
  const endsInRest =
    lastType === 'RestElement' || (key === 'params' && lastType === 'SpreadElement');
  if (separator === 'comma' && hasTrailingComma && !endsInRest) {
    writer.write(',');
  }
  if (closesOnOwnLine) {
    writer.newLine(indent);
  } else {
    writer.write(/\s*$/.exec(slotted.file.slice(inner))?.[0] ?? '');
  }
}
