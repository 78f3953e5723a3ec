// Reads a template's text into its parts.
import { parseAll } from '../sexp/read';
import type { Datum } from '../sexp/values';
import { placeWithin, SyngError } from '../text/error';
import { didYouMean } from '../text/nearest';
import type { Range } from '../text/range';
import { type Filter, FILTERS } from './filters';
import {
  type CaptureNames,
  type ForPart,
  type IfPart,
  SELF,
  type TemplatePart,
  type TemplateSource,
} from './parts';

/** The start of whatever is not plain text: `$$$run`, the escape `$$`, `$name`, `$<` or `\1`. */
const SPECIAL = /\$\$\$\w+|\$\$(?=\w)|\$\w+|\$<|\\[1-9]/g;

/** One step of a `$<…>`, up to its `|` or `>`. Strings and patterns may hold either. */
const STEP = /(?:"(?:[^"\\]|\\[^])*"|\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/|[^|>"])*/y;

const IF_FORM = /^if\s+(\S+)$/;
const FOR_FORM = /^for\s+\$?(\w+)\s+in\s+(\S+)(?:\s+join\s+("(?:[^"\\]|\\[^])*"))?$/;
const CONTROL_WORDS: readonly string[] = ['if', 'else', 'for', 'end'];

const QUOTED = /^"(?:[^"\\]|\\[^])*"$/;

const SAMPLE_OPERANDS: Partial<Record<Datum['kind'], string>> = {
  pattern: '/pattern/',
  string: '"text"',
  symbol: 'table',
};

export function readParts(source: TemplateSource, names: CaptureNames): TemplatePart[] {
  return new PartReader(source, names).read();
}

/** A control form whose `$<end>` is yet to come, and the list that parts now go into. */
interface OpenForm {
  readonly part: IfPart | ForPart;
  into: TemplatePart[];
}

class PartReader {
  private readUpTo = 0;
  private readonly open: OpenForm[] = [];
  private readonly top: TemplatePart[] = [];

  constructor(
    private readonly source: TemplateSource,
    private readonly query: CaptureNames,
  ) {}

  read(): TemplatePart[] {
    const { text } = this.source;
    for (const { 0: token, index } of text.matchAll(SPECIAL)) {
      const isPlainBackslash = token.startsWith('\\') && !this.query.names.has(token.slice(1));
      const isText = isPlainBackslash || (this.query.needsBrackets === true && token !== '$<');
      if (index < this.readUpTo || isText) {
        continue;
      }
      this.readTextUpTo(index);
      if (token === '$$') {
        this.add({ kind: 'text', text: '$', at: index });
        this.readUpTo = index + token.length;
      } else if (token === '$<') {
        this.readBracketed(index);
      } else {
        this.readBareHole({ start: index, end: index + token.length });
      }
    }
    this.readTextUpTo(text.length);
    const unclosed = this.open.at(-1)?.part;
    if (unclosed) {
      const reason = `this $<${unclosed.kind}> is never closed. Add $<end>.`;
      throw this.error(reason, openingAt(unclosed.at));
    }
    return this.top;
  }

  private error(reason: string, { start, end }: Range): SyngError {
    const { place, text } = this.source;
    return new SyngError(reason, placeWithin(place, text, start, end - start));
  }

  private slice({ start, end }: Range): string {
    return this.source.text.slice(start, end);
  }

  private add(part: TemplatePart): void {
    const parts = this.open.at(-1)?.into ?? this.top;
    parts.push(part);
  }

  private readTextUpTo(end: number): void {
    const start = this.readUpTo;
    if (end > start) {
      this.add({ kind: 'text', text: this.slice({ start, end }), at: start });
    }
    this.readUpTo = end;
  }

  /** The query's captures, and the items of the `$<for>` forms that are open. */
  private captureNames(): string[] {
    const items = this.open.flatMap(({ part }) => (part.kind === 'for' ? [part.item] : []));
    return [...this.query.names, ...items];
  }

  private isKnown(name: string): boolean {
    return name === '0' || this.captureNames().includes(name);
  }

  private checkedName(spelled: string, place: Range): string {
    const name = spelled.replace(/^\$+/, '');
    if (this.query.ambiguousNames.has(name)) {
      throw this.error(
        `two places in the query could bind $${name}. Name the group, as in (?<name>…), and use $name.`,
        place,
      );
    }
    if (this.isKnown(name)) {
      return name;
    }
    if (name === SELF) {
      throw this.error(
        '$<self> is the slot of a :replace, as in (call f (:replace (arg 1) "g($<self>)")). The selection is $0.',
        place,
      );
    }
    const advice = didYouMean(name, this.captureNames(), (known) => `$${known}`);
    throw this.error(
      `the query does not capture $${name}.${advice} For the plain text, write $$${name}.`,
      place,
    );
  }

  /** `$url_config` is the longest capture that it starts with, up to an underscore. */
  private readBareHole(token: Range): void {
    const word = this.slice(token).replace(/^[$\\]+/, '');
    const breaks = [...word.matchAll(/_|(?<=^\d+)(?=\D)/g)];
    const shorter = breaks.map(({ index }) => word.slice(0, index)).reverse();
    const longest = [word, ...shorter].find((prefix) => this.isKnown(prefix)) ?? word;
    const name = this.checkedName(longest, token);
    this.add({ kind: 'hole', name, filters: [], spelling: name, at: token.start });
    this.readUpTo = token.end - (word.length - name.length);
  }

  private readBracketed(at: number): void {
    const [first, ...filterSteps] = this.readSteps(at);
    const whole = { start: at, end: this.readUpTo };
    const head = first ? this.slice(first).trim() : '';
    if (filterSteps.length === 0 && this.isControlForm(head)) {
      this.readControlForm(head, whole);
      return;
    }
    const literal = filterSteps.length > 0 ? stringIn(head) : undefined;
    const name = literal ?? this.checkedName(head, whole);
    const filters = filterSteps.map((step) => this.readFilter(step));
    const spelling = [head, ...filterSteps.map((step) => this.slice(step).trim())].join('|');
    this.add({ kind: 'hole', name, literal, filters, spelling, at });
  }

  /** Reads past the `>`, and gives what lies between the bars. */
  private readSteps(at: number): Range[] {
    const { text } = this.source;
    const steps: Range[] = [];
    let delimiterAt = at + 1;
    while (text[delimiterAt] !== '>') {
      if (steps.length > 0 && text[delimiterAt] !== '|') {
        throw this.error('this $< is never closed. Add a >.', openingAt(at));
      }
      const start = delimiterAt + 1;
      STEP.lastIndex = start;
      delimiterAt = start + (STEP.exec(text)?.[0].length ?? 0);
      steps.push({ start, end: delimiterAt });
    }
    this.readUpTo = delimiterAt + 1;
    return steps;
  }

  /** A capture may itself be called `end`. It is meant where there is no form to close. */
  private isControlForm(head: string): boolean {
    const hasSeveralWords = /\s/.test(head);
    const isCapture = this.isKnown(head) && this.open.length === 0;
    return hasSeveralWords || (CONTROL_WORDS.includes(head) && !isCapture);
  }

  private readControlForm(form: string, whole: Range): void {
    const [, tested] = IF_FORM.exec(form) ?? [];
    const [, item, run, quotedJoin = '""'] = FOR_FORM.exec(form) ?? [];
    const at = whole.start;
    if (tested) {
      const name = this.checkedName(tested, whole);
      const part: IfPart = { kind: 'if', name, then: [], otherwise: [], at };
      this.openForm(part, part.then);
    } else if (item && run) {
      const join = stringIn(quotedJoin) ?? '';
      const name = this.checkedName(run, whole);
      const part: ForPart = { kind: 'for', item, name, join, body: [], at };
      this.openForm(part, part.body);
    } else if (form === 'else') {
      this.startElse(whole);
    } else if (form === 'end') {
      this.closeForm(whole);
    } else {
      throw this.error(
        'expected $<name>, $<if name>, $<else>, $<for item in run join ", "> or $<end>.',
        whole,
      );
    }
  }

  private openForm(part: IfPart | ForPart, into: TemplatePart[]): void {
    this.add(part);
    this.open.push({ part, into });
  }

  private startElse(place: Range): void {
    const inner = this.open.at(-1);
    if (inner?.part.kind !== 'if' || inner.into === inner.part.otherwise) {
      throw this.error('this $<else> has no $<if name> before it.', place);
    }
    inner.into = inner.part.otherwise;
  }

  private closeForm(place: Range): void {
    if (this.open.length === 0) {
      throw this.error('this $<end> closes nothing. Remove it.', place);
    }
    this.open.pop();
  }

  private readFilter(step: Range): Filter {
    const [, name = '', rest = ''] = /^\s*(\w*)([^]*)$/.exec(this.slice(step)) ?? [];
    const declaration = FILTERS.get(name);
    if (!declaration) {
      throw this.error(`unknown filter ${name}.${didYouMean(name, FILTERS.keys())}`, step);
    }
    let operands: Datum[];
    try {
      operands = [...parseAll(rest)];
    } catch (cause) {
      throw cause instanceof SyngError ? this.error(cause.reason, step) : cause;
    }
    const givenKinds = operands.map(({ kind }) => kind);
    if (givenKinds.join() !== declaration.operands.join()) {
      const samples = declaration.operands.map((kind) => SAMPLE_OPERANDS[kind]);
      throw this.error(`this filter is written $<name|${[name, ...samples].join(' ')}>.`, step);
    }
    try {
      return declaration.make(operands, this.query.tables);
    } catch (cause) {
      throw cause instanceof SyngError ? this.error(cause.reason, step) : cause;
    }
  }
}

/** The value of a text that is one quoted string. */
function stringIn(text: string): string | undefined {
  const [value] = QUOTED.test(text) ? parseAll(text) : [];
  return value?.kind === 'string' ? value.value : undefined;
}

/** Where the text has a `$<…>`. One that is never closed is left out. */
export function bracketedHolesIn(text: string): Range[] {
  const hole = new RegExp(`\\$<${STEP.source}(?:\\|${STEP.source})*>`, 'g');
  return Array.from(text.matchAll(hole), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
}

/** The `$<` that starts at an offset. */
function openingAt(start: number): Range {
  return { start, end: start + '$<'.length };
}
