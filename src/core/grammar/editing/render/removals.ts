// Takes deleted items out of their lists. What goes with one depends on which others do.
import { commentsEndingLineAfter } from '../../../edit/plan/comments';
import { writtenExtentOf } from '../../../edit/plan/fillings';
import type { CommentPart, Slot, SlottedText } from '../../../edit/plan/model';
import { isTemplate, replacedNodes } from '../../../edit/plan/slots';
import {
  commaCuts,
  cutsWithSpace,
  joinTouching,
  joinWhere,
  type Removal,
} from '../../../edit/render/cuts';
import type { Renderer, WriteStep } from '../../../edit/render/rules';
import type { Cut } from '../../../edit/render/spaces';
import { Refusal } from '../../../template/values';
import { insertAt } from '../../../text/edits';
import { entryOf } from '../../../text/lazy';
import { holdsAny, type Range, rangeOf } from '../../../text/range';
import { endOfNext, nextMatch } from '../../../text/scanning';
import { afterSpaces, beforeSpaces, isLastOnLine } from '../../../text/spaces';
import { startsOwnLine } from '../../../tree/indents';
import { listAt, type Node } from '../../../tree/nodes';
import { type Seat, type SourceFile, wholeOf } from '../../../tree/source-file';
import { inParentheses, insideBrackets } from '../../syntax/extents';
import { plainList } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';
import { writeCommentPart } from './item';
import { endsInComma } from './lists';

/** A slot that gives no item, though it may leave comments. */
interface Vacancy extends Removal {
  readonly comments: readonly CommentPart[];
}

interface ShrinkingList {
  readonly owner: Node;
  readonly key: string;
  readonly vacancies: Vacancy[];
}

export class Vacancies {
  private readonly lists = new Map<readonly unknown[], ShrinkingList>();
  private readonly gone = new Set<Node>();
  private readonly refilled = new Set<readonly unknown[]>();

  constructor(
    private readonly editing: EditGrammar,
    private readonly renderer: Renderer,
    private readonly slotted: SlottedText,
  ) {}

  add(slot: Slot, { parent: owner, key, index = 0 }: Seat, comments: readonly CommentPart[]): void {
    const list = entryOf(this.lists, listAt(owner, key), () => ({ owner, key, vacancies: [] }));
    list.vacancies.push({ slot, index, comments });
    replacedNodes(slot).forEach((node) => this.gone.add(wholeOf(node)));
  }

  has(item: Node): boolean {
    return this.gone.has(item);
  }

  /** Leaves the place of a list's last deleted item to what is added. Gives that place. */
  takeLast(owner: Node, key: string): Slot | undefined {
    const items = listAt(owner, key);
    this.refilled.add(items);
    return this.lists.get(items)?.vacancies.pop()?.slot;
  }

  steps(): WriteStep[] {
    return [...this.lists].flatMap(([items, list]) => {
      const isEmptied =
        !this.refilled.has(items) &&
        (items as readonly Node[]).every((item) => this.gone.has(item));
      return this.editing.grammar.listKindOf(list.owner, list.key) === 'commas'
        ? this.stepsInCommas(list, isEmptied)
        : this.stepsInLines(list, isEmptied);
    });
  }

  private cut(range: Range, text: string = ''): WriteStep {
    const { writer } = this.renderer;
    const write = (): void => {
      writer.write(text);
      writer.seam();
    };
    return { ...rangeOf(range), write };
  }

  private stepsInCommas({ owner, key, vacancies }: ShrinkingList, isEmptied: boolean): WriteStep[] {
    const { syntax, writing } = this.editing;
    const { file } = this.slotted;
    const inside = insideBrackets(owner, key);
    const extents = { withParentheses: (node: Node) => writtenExtentOf(syntax, node, file) };
    const items = commaCuts(extents, {
      file,
      owner,
      key,
      removals: vacancies,
      followsKeyword: !inside,
    });
    const isAllCut = isEmptied && inside && file.commentsIn(inside).length === 0;
    const cuts = isAllCut ? [inside] : cutsWithSpace(items, file, isEmptied ? inside : undefined);

    const [only, second] = plainList(owner, key).items.filter((item) => !this.gone.has(item));
    const lacksComma =
      only && !second && writing.needsLoneComma(owner, file) && !endsInComma({ owner, key }, file);
    const commas = lacksComma ? [insertAt(inParentheses(only).end, ',')] : [];
    return [
      ...cuts.map((cut) => this.cut(cut)),
      ...commas.map((comma) => this.cut(comma, comma.text)),
    ];
  }

  private stepsInLines({ owner, key, vacancies }: ShrinkingList, isEmptied: boolean): WriteStep[] {
    const { file } = this.slotted;
    const filler = isEmptied ? this.editing.writing.fillerFor(owner, key, file) : undefined;
    const staying = vacancies.filter(
      ({ comments }, index) => comments.length > 0 || (index === 0 && filler !== undefined),
    );
    const leaving = vacancies.filter((vacancy) => !staying.includes(vacancy));

    const inside = isEmptied && staying.length === 0 ? insideBrackets(owner, key) : undefined;
    const lines = cutsWithSpace(this.withSeparators(leaving.map(({ slot }) => slot)), file, inside);
    const starts = leaving
      .filter(({ slot }) => this.editing.writing.isSetApart(slot.node))
      .map(({ slot }) => slot.start);
    const cuts = lines.map((cut) => (holdsAny(cut, starts) ? withBlankLines(cut, file) : cut));
    const kept = staying.map((vacancy) =>
      this.stepInPlaceOf(vacancy, vacancy === vacancies[0] ? filler : undefined),
    );
    return [...joinTouching(cuts).map((cut) => this.cut(cut)), ...kept];
  }

  private stepInPlaceOf({ slot, comments }: Vacancy, filler: string | undefined): WriteStep {
    const { renderer, slotted } = this;
    const { file } = slotted;
    // A statement that was alone on its line takes the comment that ends that line.
    const endsLine = startsOwnLine(slot, file) && !isTemplate(slotted) && comments.length === 0;
    const end =
      (endsLine ? commentsEndingLineAfter(slot, file).at(-1) : undefined)?.end ?? slot.end;
    const write = (): void => {
      if (comments.length > 0 && !isLastOnLine(file.text, slot.end)) {
        throw new Refusal(
          'the replacement is only a comment, and more follows on this line. Edit this place by hand.',
        );
      }
      renderer.writer.write(filler ?? '');
      comments.forEach((comment) => writeCommentPart(renderer.writer, comment, 'after'));
    };
    return { start: slot.start, end, write: () => renderer.filling(slot, slotted, write) };
  }

  /** In `a; b; c`, a statement takes the `;` after it, and the last one that before it. */
  private withSeparators(ranges: readonly Range[]): Cut[] {
    const { statementSeparator: mark } = this.editing.writing;
    const { text } = this.slotted.file;
    if (mark === '') {
      return ranges.map(rangeOf);
    }
    const isOnlyMark = (last: Range, next: Range): boolean =>
      text.slice(last.end, next.start).replace(/[ \t]/g, '') === mark;
    return joinWhere(ranges.map(rangeOf), isOnlyMark).map(({ start, end }) => {
      const next = afterSpaces(text, end);
      const previous = beforeSpaces(text, start) - 1;
      if (text[next] === mark) {
        return { start, end: next + 1 };
      }
      return text[previous] === mark ? { start: previous, end, side: 'none' } : { start, end };
    });
  }
}

/** Of the blank lines before and after whole lines that go, only one lot stays. */
function withBlankLines(cut: Range, { text }: SourceFile): Range {
  const after = nextMatch(/(?:[ \t]*\r?\n)*/y, text, cut.end)?.[0].length ?? 0;
  const codeEnd = text.slice(0, cut.start).trimEnd().length;
  const blankStart = codeEnd === 0 ? 0 : (endOfNext('\n', text, codeEnd) ?? cut.start);
  const before = cut.start - blankStart;
  if (before < 0 || (cut.start > 0 && text[cut.start - 1] !== '\n')) {
    return cut;
  }
  const startsList = codeEnd === 0 || /[{:]/.test(text.charAt(codeEnd - 1));
  const endsList = nextMatch(/\s*(?:\}|$)/y, text, cut.end) !== undefined;
  const dropsAfter = !endsList && (startsList || before >= after);
  return dropsAfter
    ? { start: cut.start, end: cut.end + after }
    : { start: blankStart, end: cut.end };
}
