import { outline, skeletonOf } from '../../languages/javascript/edit/templates/skeleton';
import {
  explainFaults,
  FRAGMENT_KINDS,
  isFragment,
  type FragmentKind,
} from '../../languages/javascript/parse/fragment';
import type { Dialect } from '../../languages/javascript/syntax/dialect';
import type { EditLanguage } from '../edit/language';
import type { Query } from '../query/query';
import { placeWithin, SyngError } from '../text/error';
import type { Fault } from '../tree/parse-result';
import type { SourceFile } from '../tree/source-file';
import { fill, type FilledHole, type FilledTemplate, type Lookup } from './fill';
import { readParts, type CaptureNames, type TemplatePart, type TemplateSource } from './parts';
import { Refusal, sourceOf, textOf } from './values';

const TSX: Dialect = { syntax: 'tsx', sourceType: 'unambiguous', parser: 'oxc' };
const OTHER_DIALECTS: readonly Dialect[] = [
  { syntax: 'ts', sourceType: 'unambiguous', parser: 'oxc' },
  { syntax: 'flow', sourceType: 'unambiguous', parser: 'babel' },
];

/** Code or text with holes. Its names and filters are checked when it is made. */
export class Template {
  private readonly parts: readonly TemplatePart[];

  constructor(
    readonly language: EditLanguage,
    readonly source: TemplateSource,
    /** The names that its holes may use, or its parts, ready made. */
    content: CaptureNames | readonly TemplatePart[],
  ) {
    this.parts = 'names' in content ? readParts(source, content) : content;
  }

  /** Letters, digits, `_`, `-`, `/` and plain holes. */
  get isBareWord(): boolean {
    return (
      /^(?:[\p{L}\p{N}_/-]|\$\w|\\[1-9])+$/u.test(this.source.text) &&
      !this.source.text.startsWith('//')
    );
  }

  fill(lookup: Lookup, file: SourceFile): FilledTemplate {
    return fill(this.parts, lookup, file);
  }

  /** The template as plain text. `escape` is given all of it but what raw holes give. */
  text(lookup: Lookup, file: SourceFile, escape: (text: string) => string = String): string {
    let [done, pending] = ['', ''];
    for (const piece of this.fill(lookup, file)) {
      if (typeof piece === 'string') {
        pending += piece;
      } else if (!piece.value) {
        throw unbound(piece);
      } else if (piece.value.isRaw) {
        [done, pending] = [done + escape(pending) + sourceOf(piece.value, file), ''];
      } else {
        pending += textOf(piece.value, file);
      }
    }
    return done + escape(pending);
  }

  /** Throws unless the template parses as some kind of code, in some language, with each branch of each `$<if>`. */
  checkCode(query: Query, mayBeJsxText: boolean): void {
    const { place, text } = this.source;
    if (/\|\s*raw\b/.test(text)) {
      return;
    }
    // Almost anything parses as JSX text.
    const looksLikeJsx = /^\s*[<{$]/.test(text) && /[<{]/.test(text.replaceAll('$<', ''));
    const contexts = FRAGMENT_KINDS.filter(
      (context) => context !== 'children' || mayBeJsxText || looksLikeJsx,
    );
    const tested = this.parts.flatMap((part) => (part.kind === 'if' ? [part.name] : []));
    for (const way of [true, false]) {
      const failure = failureOf(this.parts, () => way, query, contexts);
      if (!failure) {
        continue;
      }
      // Captures from the branches of an `:or` are never bound together, so each `$<if>` is also tried alone.
      const alone = (name: string) => (other: string) =>
        other === name || !tested.includes(other) ? way : !way;
      if (
        tested.length > 1 &&
        tested.every((name) => !failureOf(this.parts, alone(name), query, contexts))
      ) {
        continue;
      }
      throw new SyngError(
        `the template does not parse: ${failure.reason}`,
        placeWithin(place, text, failure.at ?? text.length),
      );
    }
  }
}

type IsBound = (name: string) => boolean;

function failureOf(
  parts: readonly TemplatePart[],
  isBound: IsBound,
  query: Query,
  contexts: readonly FragmentKind[],
): { reason: string; at: number | undefined } | undefined {
  const offsets: number[] = [];
  const sample = outline(sampleOf(parts, isBound, query, offsets));
  const parsesAs = (dialect: Dialect): boolean =>
    contexts.some((context) => isFragment(skeletonOf(sample, context, dialect)));
  if (sample.code.trim() === '' || [TSX, ...OTHER_DIALECTS].some(parsesAs)) {
    return undefined;
  }
  const faults = (['expression', 'statements'] as const).map(
    (context) => skeletonOf(sample, context, TSX) as Fault,
  );
  const { reason, offset } = explainFaults(faults, sample.code);
  return { reason, at: offsets[offset] };
}

export function unbound({ name }: FilledHole): Refusal {
  return new Refusal(
    `this match leaves $${name} unbound. Write $<if ${name}>…$<end> or $<${name}|default "…"> in the template.`,
  );
}

/** The template with no match to fill it. `offsets` receives the place in the template of each character of its outline. */
function sampleOf(
  parts: readonly TemplatePart[],
  isBound: IsBound,
  query: Query,
  offsets: number[],
): FilledTemplate {
  return parts.flatMap((part): FilledTemplate => {
    if (part.kind === 'if') {
      return sampleOf(isBound(part.name) ? part.then : part.otherwise, isBound, query, offsets);
    }
    const literal = (text: string, step: number): FilledTemplate => {
      for (let index = 0; index < text.length; index++) {
        offsets.push(part.at + index * step);
      }
      return [text];
    };
    if (part.kind === 'text') {
      return literal(part.text, 1);
    }
    if (part.kind === 'for') {
      return [
        ...sampleOf(part.body, isBound, query, offsets),
        ...(part.join
          ? [...literal(part.join, 0), ...sampleOf(part.body, isBound, query, offsets)]
          : []),
      ];
    }
    const operator = query.capturedOperators.get(part.name);
    if (operator) {
      return literal(operator, 0);
    }
    literal('_$0_', 0);
    return [{ name: part.name, value: undefined, identity: '' }];
  });
}
