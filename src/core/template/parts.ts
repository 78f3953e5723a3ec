// Reads a template's text into plain text, holes and control forms.
import { parseAll } from '../sexp/read';
import type { Datum } from '../sexp/values';
import { placeWithin, SyngError, type Place } from '../text/error';
import { didYouMean } from '../text/nearest';
import { FILTERS, type Filter } from './filters';

export interface TemplateSource {
  readonly text: string;
  readonly place: Place;
}

/** A text that was given by itself, as on the command line. Errors call it `name`. */
export function templateSource(name: string, text: string): TemplateSource {
  return { text, place: { source: { name, text }, start: 0, end: text.length } };
}

/** `at` is the offset in the template. */
export type TemplatePart = { readonly at: number } & (
  | { readonly kind: 'text'; readonly text: string }
  | {
      readonly kind: 'hole';
      readonly name: string;
      readonly filters: readonly Filter[];
      readonly spelling: string;
    }
  | {
      readonly kind: 'if';
      readonly name: string;
      readonly then: TemplatePart[];
      readonly otherwise: TemplatePart[];
    }
  | {
      readonly kind: 'for';
      readonly item: string;
      readonly name: string;
      readonly join: string;
      readonly body: TemplatePart[];
    }
);

export interface CaptureNames {
  readonly names: ReadonlySet<string>;
  readonly ambiguousNames: ReadonlySet<string>;
}

const SPECIAL = /\$\$\$\w+|\$\$(?=\w)|\$\w+|\$<|\\[1-9]/g;
/** One step of a `$<…>`, up to its `|` or `>`: strings and patterns may hold either. */
const STEP = /(?:"(?:[^"\\]|\\[^])*"|\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/|[^|>"])*/y;

export function readParts(source: TemplateSource, names: CaptureNames): TemplatePart[] {
  return new PartReader(source, names).read();
}

class PartReader {
  private at = 0;
  private readonly open: {
    part: Extract<TemplatePart, { kind: 'if' | 'for' }>;
    into: TemplatePart[];
  }[] = [];
  private readonly top: TemplatePart[] = [];

  constructor(
    private readonly source: TemplateSource,
    private readonly query: CaptureNames,
  ) {}

  read(): TemplatePart[] {
    const { text } = this.source;
    for (const { 0: token, index } of text.matchAll(SPECIAL)) {
      const isPlain = token.startsWith('\\') && !this.query.names.has(token.slice(1));
      if (index < this.at || isPlain) {
        continue;
      }
      this.text(index);
      if (token === '$$') {
        this.escapedName(index);
      } else if (token === '$<') {
        this.bracketed(index);
      } else {
        this.bare(token, index);
      }
    }
    this.text(text.length);
    const unclosed = this.open.at(-1)?.part;
    if (unclosed) {
      throw this.error(`this $<${unclosed.kind}> is never closed. Add $<end>.`, unclosed.at, 2);
    }
    return this.top;
  }

  private error(reason: string, at: number, length: number): SyngError {
    return new SyngError(reason, placeWithin(this.source.place, this.source.text, at, length));
  }

  private add(part: TemplatePart): void {
    (this.open.at(-1)?.into ?? this.top).push(part);
  }

  private text(end: number): void {
    if (end > this.at) {
      this.add({ kind: 'text', text: this.source.text.slice(this.at, end), at: this.at });
    }
    this.at = end;
  }

  private escapedName(at: number): void {
    this.add({ kind: 'text', text: '$', at });
    this.at = at + 2;
  }

  private known(): string[] {
    return [
      '0',
      ...this.query.names,
      ...this.open.flatMap(({ part }) => (part.kind === 'for' ? [part.item] : [])),
    ];
  }

  private checked(name: string, at: number, length: number): string {
    if (this.query.ambiguousNames.has(name)) {
      throw this.error(
        `two places in the query could bind $${name}. Name the group, as in (?<name>…), and use $name.`,
        at,
        length,
      );
    }
    if (this.known().includes(name)) {
      return name;
    }
    const advice = didYouMean(name, this.known().slice(1), (known) => `$${known}`);
    throw this.error(
      `the query does not capture $${name}.${advice} For the plain text, write $$${name}.`,
      at,
      length,
    );
  }

  /** `$url_config` is the longest capture that it starts with, up to an underscore. */
  private bare(token: string, at: number): void {
    const word = token.replace(/^[$\\]+/, '');
    const ends = [
      word.length,
      ...[...word.matchAll(/_|(?<=^\d+)(?=\D)/g)].map(({ index }) => index).reverse(),
    ];
    const name =
      ends.map((end) => word.slice(0, end)).find((prefix) => this.known().includes(prefix)) ?? word;
    this.add({
      kind: 'hole',
      name: this.checked(name, at, token.length),
      filters: [],
      spelling: name,
      at,
    });
    this.at = at + token.length - (word.length - name.length);
  }

  private bracketed(at: number): void {
    const { text } = this.source;
    const steps: { text: string; at: number }[] = [];
    for (this.at = at + 1; text[this.at] !== '>'; this.at = STEP.lastIndex) {
      if (steps.length > 0 && text[this.at] !== '|') {
        throw this.error('this $< is never closed. Add a >.', at, 2);
      }
      STEP.lastIndex = this.at + 1;
      steps.push({ text: STEP.exec(text)?.[0] ?? '', at: this.at + 1 });
    }
    this.at += 1;
    const length = this.at - at;
    const [head = '', ...words] = steps[0]?.text.trim().split(/\s+/) ?? [];
    const nameIn = (word: string): string => this.checked(word.replace(/^\$+/, ''), at, length);
    const isControl =
      words.length > 0 ||
      (/^(else|end|if|for)$/.test(head) && (!this.known().includes(head) || this.open.length > 0));
    if (isControl && steps.length === 1) {
      this.control(steps[0]?.text.trim() ?? '', at, nameIn);
    } else {
      const spelling = steps.map((step) => step.text.trim()).join('|');
      this.add({
        kind: 'hole',
        name: nameIn(steps[0]?.text.trim() ?? ''),
        filters: steps.slice(1).map((step) => this.filter(step)),
        spelling,
        at,
      });
    }
  }

  private control(form: string, at: number, nameIn: (word: string) => string): void {
    const error = (reason: string): SyngError => this.error(reason, at, this.at - at);
    const inner = this.open.at(-1);
    const [, tested] = /^if\s+(\S+)$/.exec(form) ?? [];
    const [, item, run, join = '""'] =
      /^for\s+\$?(\w+)\s+in\s+(\S+)(?:\s+join\s+("(?:[^"\\]|\\[^])*"))?$/.exec(form) ?? [];
    if (tested) {
      const part = { kind: 'if' as const, name: nameIn(tested), then: [], otherwise: [], at };
      this.add(part);
      this.open.push({ part, into: part.then });
    } else if (item && run) {
      const [separator] = parseAll(join);
      const part = {
        kind: 'for' as const,
        item,
        name: nameIn(run),
        join: separator?.kind === 'string' ? separator.value : '',
        body: [],
        at,
      };
      this.add(part);
      this.open.push({ part, into: part.body });
    } else if (form === 'else') {
      if (inner?.part.kind !== 'if' || inner.into === inner.part.otherwise) {
        throw error('this $<else> has no $<if name> before it.');
      }
      inner.into = inner.part.otherwise;
    } else if (form === 'end') {
      if (!this.open.pop()) {
        throw error('this $<end> closes nothing. Remove it.');
      }
    } else {
      throw error('expected $<name>, $<if name>, $<else>, $<for item in run join ", "> or $<end>.');
    }
  }

  private filter({ text, at }: { text: string; at: number }): Filter {
    const error = (reason: string): SyngError => this.error(reason, at, text.length);
    const [, name = '', rest = ''] = /^\s*(\w*)([^]*)$/.exec(text) ?? [];
    const declaration = FILTERS.get(name);
    if (!declaration) {
      throw error(`unknown filter ${name}.${didYouMean(name, FILTERS.keys())}`);
    }
    let operands: Datum[];
    try {
      operands = [...parseAll(rest)];
    } catch (cause) {
      throw cause instanceof SyngError ? error(cause.reason) : cause;
    }
    if (operands.map(({ kind }) => kind).join() !== declaration.operands.join()) {
      const samples = declaration.operands.map((kind) =>
        kind === 'pattern' ? '/pattern/' : '"text"',
      );
      throw error(`this filter is written $<name|${[name, ...samples].join(' ')}>.`);
    }
    return declaration.make(operands);
  }
}
