// Turns the slots of one range into steps: what to write in place of which text, with the repairs that each needs.
import { notes } from '../../../../core/edit/plan/fillings';
import type { Target } from '../../../../core/edit/plan/model';
import {
  type Filling,
  isTemplate,
  itemsOf,
  separatorOf,
  type Slot,
  type SlottedText,
} from '../../../../core/edit/plan/slots';
import type { Renderer } from '../../../../core/edit/render/render';
import type { Edit } from '../../../../core/text/edits';
import { entryOf } from '../../../../core/text/lazy';
import { lineStartBefore } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { field, listAt, type Node } from '../../../../core/tree/nodes';
import { type Seat, type SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { importCuts, listCuts } from '../../imports/remove';
import { asRemoval, cutsFor, type Removal } from '../../punctuation/cuts';
import { isOpen } from '../../punctuation/statement-ends';
import { startsLine, withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import { emitComments, emitList, emitSpliced, emitValue, type SlotInPlace } from './emit';
import type { Frame } from './parentheses';
import { wholeListStep } from './runs';
import { nameSteps } from './shorthands';
import { emptiedListCut, loneTypeParameterComma } from './special-lists';
import { memberRemovals } from './unions';

export interface WriteStep extends Range {
  readonly write: () => void;
}

function seatOfSlot({ node }: Slot, file: SourceFile): Seat | undefined {
  return file.seatOf(node.type === 'Neighbours' ? (node.items[0] ?? node) : node);
}

/** In order. A step that starts inside an earlier one is to be skipped. */
export function stepsFor(
  renderer: Renderer,
  origin: SlottedText,
  slots: readonly Slot[],
  frame: Frame | undefined,
): WriteStep[] {
  const { file } = origin;
  const { writer } = renderer;
  const steps: WriteStep[] = [];
  const removals = new Map<readonly unknown[], { seat: Seat; removed: Removal[] }>();
  const edges = new Edges(renderer, file, frame);
  let lastHolder: Node | undefined;
  for (const slot of slots) {
    const target = isTemplate(origin) ? origin.target : (slot as Target);
    const add = ({ start, end }: Range, write: () => void): void => {
      const guardedWrite = (): void => {
        const from = writer.length;
        if (!origin.target) {
          writer.lineEnd = file.lines.lineEndAt(slot.start);
        }
        renderer.guarded(target, write);
        if (target === slot) {
          renderer.written.push({ target, start: from, end: writer.length });
        }
      };
      steps.push({ start, end, write: guardedWrite });
    };
    const { fill } = slot;
    if (typeof fill === 'string') {
      // Several stretches of one name may change, and its shorthand is spelled out once.
      const own = nameSteps(slot, origin, writer, () => emitText(fill, slot, origin, renderer));
      for (const step of own) {
        if (slot.node !== lastHolder || step.end > step.start || own.length === 1) {
          add(step, step.write);
        }
      }
      lastHolder = slot.node;
      continue;
    }
    const filling = fill(origin);
    const seat = seatOfSlot(slot, file);
    const separator = seat?.index === undefined ? undefined : separatorOf(seat.parent, seat.key);
    const site: SlotInPlace = {
      renderer,
      origin,
      slot,
      seat,
      landing: { file, node: slot.node, frame },
    };
    if (slot.isSpliced) {
      add(slot, () => emitSpliced(site, filling));
      continue;
    }
    const count = itemsOf(filling).length;
    edges.note(slot, separator !== undefined);
    const whole =
      seat && separator && isTemplate(origin)
        ? wholeListStep(site, filling, seat, separator)
        : undefined;
    if (whole) {
      add(whole, whole.write);
    } else if (isBareParameter(slot, seat, file) && !isOneName(filling)) {
      add(slot, () => {
        writer.write('(');
        emitList(site, filling, 'comma');
        writer.write(')');
      });
    } else if (seat?.index === undefined || !separator) {
      const range = extentFor(slot, filling, seat, file);
      // Comments that a brace moves up past are written inside the block.
      const passed = notes(
        origin,
        file.commentsIn({ start: range.start, end: slot.start }),
        'before',
      );
      const value = isStatement(slot.node)
        ? { ...filling, pieces: [...passed, ...filling.pieces] }
        : filling;
      const widenedSlot: Slot = { start: range.start, end: range.end, node: slot.node, fill };
      for (const step of nameSteps(widenedSlot, origin, writer, () => emitValue(site, value))) {
        add(step, step.write);
      }
    } else if (count > 0) {
      add(count > 1 && separator === 'comma' ? withParentheses(slot.node, file) : slot, () =>
        emitList(site, filling, separator),
      );
    } else if (filling.pieces.length > 0 && separator !== 'comma') {
      add(slot, () => emitComments(site, filling));
    } else {
      const { index } = seat;
      if (filling.pieces.length > 0) {
        add({ start: slot.start, end: slot.start }, () => emitComments(site, filling, 'before'));
      }
      entryOf(removals, listAt(seat.parent, seat.key), () => ({ seat, removed: [] })).removed.push({
        index,
        slot,
      });
    }
  }
  for (const { seat, removed } of removals.values()) {
    for (const { start, end, text } of removalEdits(seat, removed, origin, frame)) {
      const write = (): void => {
        writer.write(text);
        writer.seam();
      };
      steps.push({ start, end, write });
    }
  }
  const isMark = ({ start, end }: WriteStep): number => Number(start === end);
  return [...edges.steps(), ...steps].sort(
    (a, b) => a.start - b.start || isMark(b) - isMark(a) || b.end - a.end,
  );
}

/** The `x` of `x => 1`, which only another name can replace as it stands. */
function isBareParameter({ end }: Slot, seat: Seat | undefined, file: SourceFile): boolean {
  return seat?.key === 'params' && file.text.startsWith('=>', file.tokenAfter(end));
}

function isOneName(filling: Filling): boolean {
  const [first, second] = itemsOf(filling);
  return (
    !second &&
    first?.node.type === 'Identifier' &&
    first.node.name.length === first.node.end - first.node.start
  );
}

/** The edits that take items out of one list, with the punctuation that those which stay then need. */
function removalEdits(
  seat: Seat,
  removed: readonly Removal[],
  origin: SlottedText,
  frame: Frame | undefined,
): Edit[] {
  const items = listAt(seat.parent, seat.key);
  const gone = new Set(removed.flatMap(({ index }) => items[index] ?? []));
  if (seat.key === 'types' && gone.size < items.length) {
    return memberRemovals(seat.parent, gone, origin, frame?.root);
  }
  const cuts = cutsIn(seat, removed, gone, origin).map(asRemoval);
  return [...cuts, ...loneTypeParameterComma(seat.parent, gone, origin.file, origin.source.file)];
}

function cutsIn(
  { parent, key }: Seat,
  removed: readonly Removal[],
  gone: ReadonlySet<Node>,
  origin: SlottedText,
): Range[] {
  const { file } = origin;
  const isEmptied = gone.size === listAt(parent, key).length;
  // A declaration or an import with nothing left in it goes as a whole.
  const whole =
    isEmptied &&
    !isTemplate(origin) &&
    (key === 'declarations' || (parent.type === 'ImportDeclaration' && key === 'specifiers'))
      ? importCuts(gone, file)
      : [];
  if (whole.length > 0) {
    return whole;
  }
  const listCut = isEmptied ? emptiedListCut(parent, key, file) : undefined;
  if (listCut) {
    return [listCut];
  }
  if (parent.type === 'ImportDeclaration' && key === 'specifiers' && !isEmptied) {
    return listCuts(parent, key, gone, file);
  }
  return cutsFor(removed, parent, key, separatorOf(parent, key) ?? 'comma', file);
}

function emitText(text: string, slot: Slot, origin: SlottedText, { writer }: Renderer): void {
  const isToken =
    slot.node.type === 'Word' ||
    (slot.start === slot.node.start &&
      slot.end === slot.node.end &&
      slot.node.type === 'Identifier');
  if (isToken) {
    writer.seam();
  }
  writer.write(text, slot.isAlias ? { origin, start: slot.start, isAlias: true } : undefined);
  if (isToken) {
    writer.seam();
  }
}

/** Braces go on the line of their `if`, and take the place of an arrow body's parentheses. */
function extentFor(slot: Slot, filling: Filling, seat: Seat | undefined, file: SourceFile): Range {
  const items = itemsOf(filling);
  const isBlock = items.length !== 1 || items.some(({ node }) => isStatement(node));
  const isArrowBody = seat?.parent.type === 'ArrowFunctionExpression' && seat.key === 'body';
  if (!isBlock || !(isArrowBody || isStatement(slot.node))) {
    return { start: slot.start, end: slot.end };
  }
  const { start, end } = isArrowBody ? withParentheses(slot.node, file) : slot;
  const before = file.tokenEndBefore(start);
  const [comment] = file.commentsIn({ start: before, end: start });
  // A comment on the line of the `if` may be about that line, and so stays on it.
  const mayPassComments = !isArrowBody && items.length > 1 && comment && startsLine(comment, file);
  const movesUp =
    items.length !== 1 &&
    lineStartBefore(start, file.text) !== undefined &&
    (!comment || mayPassComments);
  return { start: movesUp ? before : start, end };
}

/** The statements whose first or last token may change, so that they could merge with a neighbour. */
class Edges {
  private readonly starts = new Map<Node, boolean>();
  private readonly ends = new Set<Node>();
  private readonly replaced = new Set<Node>();

  constructor(
    private readonly renderer: Renderer,
    private readonly file: SourceFile,
    private readonly frame: Frame | undefined,
  ) {}

  note(slot: Slot, isListItem: boolean): void {
    const own = slot.node.type === 'Neighbours' ? slot.node.items : [wholeOf(slot.node)];
    if (isListItem) {
      for (const node of own) {
        this.replaced.add(node);
      }
    }
    for (let node = own[0]; node && node !== this.frame?.root; node = this.file.parent(node)) {
      if (node.start !== slot.start && node.end !== slot.end) {
        return;
      }
      const seat = this.file.seatOf(node);
      if (
        seat?.index === undefined ||
        (separatorOf(seat.parent, seat.key) !== 'statement' && seat.parent.type !== 'ClassBody')
      ) {
        continue;
      }
      const siblings = field(seat.parent, seat.key) as Node[];
      const last = node === own[0] ? (own.at(-1) ?? node) : node;
      const [previous, next] = [
        siblings[seat.index - 1],
        siblings[(this.file.seatOf(last)?.index ?? seat.index) + 1],
      ];
      // Most statements have their semicolon, and only one that is itself replaced can lose it.
      const mayOpen = (statement: Node): boolean =>
        node === own[0] || this.file.text[statement.end - 1] !== ';';
      if (previous && mayOpen(previous)) {
        this.ends.add(previous);
      }
      if (mayOpen(previous ?? node)) {
        this.starts.set(node, !previous);
      }
      if (mayOpen(last)) {
        this.ends.add(last);
      }
      if (next && mayOpen(last)) {
        this.starts.set(next, false);
      }
      return;
    }
  }

  steps(): WriteStep[] {
    const { writer } = this.renderer;
    const mark = (at: number, write: () => void): WriteStep => ({ start: at, end: at, write });
    const stays = (node: Node): boolean => !this.replaced.has(node);
    const firsts = [...this.starts]
      .filter(([, isFirst]) => isFirst)
      .map(([node]) => this.file.tokenEndBefore(node.start));
    return [
      ...firsts.map((at) => mark(at, () => writer.endStatement(false))),
      ...[...this.ends]
        .filter(stays)
        .map((node) =>
          mark(node.end, () => writer.endStatement(isOpen(node, writer.lastCharacter))),
        ),
      ...[...this.starts.keys()]
        .filter(stays)
        .map((node) => mark(node.start, () => writer.startStatement())),
    ];
  }
}
