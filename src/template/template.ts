import type { Query } from '../query/query';
import type { Dialect } from '../source/dialect';
import { CONTEXTS, explainFaults, isFragment } from '../source/fragment';
import type { SourceFile } from '../source/source-file';
import type { Fault } from '../source/tree';
import { placeWithin, SyngError } from '../text/error';
import { fill, type Filled, type FilledHole, type Lookup } from './fill';
import { readParts, type Names, type Part, type TemplateSource } from './parts';
import { outline, skeletonOf } from './skeleton';
import { Refusal, sourceOf, textOf } from './values';

const DIALECTS: readonly Dialect[] = [
  { syntax: 'tsx', sourceType: 'unambiguous', parser: 'oxc' },
  { syntax: 'ts', sourceType: 'unambiguous', parser: 'oxc' },
  { syntax: 'flow', sourceType: 'unambiguous', parser: 'babel' },
];

/** Code or text with holes. Its names and filters are checked when it is made. */
export class Template {
  private readonly parts: readonly Part[];

  constructor(
    readonly source: TemplateSource,
    /** The names that its holes may use, or its parts, ready made. */
    content: Names | readonly Part[],
  ) {
    this.parts = 'names' in content ? readParts(source, content) : content;
  }

  /** Letters, digits, `_`, `-`, `/` and plain holes. */
  get isBareWord(): boolean {
    return /^(?:[\p{L}\p{N}_/-]|\$\w|\\[1-9])+$/u.test(this.source.text) && !this.source.text.startsWith('//');
  }

  fill(lookup: Lookup, file: SourceFile): Filled {
    return fill(this.parts, lookup, file);
  }

  /** The template as plain text. `escape` is given all of it but what raw holes give. */
  text(lookup: Lookup, file: SourceFile, escape: (text: string) => string = String): string {
    let [done, pending] = ['', ''];
    for (const piece of this.fill(lookup, file)) {
      if (typeof piece === 'string') pending += piece;
      else if (!piece.value) throw unbound(piece);
      else if (piece.value.isRaw) [done, pending] = [done + escape(pending) + sourceOf(piece.value, file), ''];
      else pending += textOf(piece.value, file);
    }
    return done + escape(pending);
  }

  /** Throws unless the template parses as some kind of code, in some language, with its `$<if>`s all one way or the other. */
  checkCode(query: Query, mayBeJsxText: boolean): void {
    if (/\|\s*raw\b/.test(this.source.text)) return;
    const contexts = CONTEXTS.filter(
      (context) =>
        context !== 'children' ||
        mayBeJsxText ||
        (/^\s*[<{$]/.test(this.source.text) && /[<{]/.test(this.source.text.replaceAll('$<', ''))),
    );
    for (const branch of ['then', 'otherwise'] as const) {
      const offsets: number[] = [];
      const sample = outline(sampleOf(this.parts, branch, query, offsets));
      if (sample.code.trim() === '') continue;
      const faults: Fault[] = [];
      const parses = DIALECTS.some((dialect) =>
        contexts.some((context) => {
          const result = skeletonOf(sample, context, dialect);
          if (!isFragment(result) && dialect === DIALECTS[0] && (context === 'expression' || context === 'statements'))
            faults.push(result);
          return isFragment(result);
        }),
      );
      if (parses) continue;
      const { reason, offset } = explainFaults(faults, sample.code);
      const { place, text } = this.source;
      throw new SyngError(
        `the template does not parse: ${reason}`,
        placeWithin(place, text, offsets[offset] ?? text.length),
      );
    }
  }
}

export function unbound({ name }: FilledHole): Refusal {
  return new Refusal(
    `this match leaves $${name} unbound. Write $<if ${name}>…$<end> or $<${name}|default "…"> in the template.`,
  );
}

/** The template with no match to fill it. `offsets` receives the place in the template of each character of its outline. */
function sampleOf(parts: readonly Part[], branch: 'then' | 'otherwise', query: Query, offsets: number[]): Filled {
  return parts.flatMap((part): Filled => {
    if (part.kind === 'if') return sampleOf(part[branch], branch, query, offsets);
    const literal = (text: string, step: number): Filled => {
      for (let index = 0; index < text.length; index++) offsets.push(part.at + index * step);
      return [text];
    };
    if (part.kind === 'text') return literal(part.text, 1);
    if (part.kind === 'for')
      return [
        ...sampleOf(part.body, branch, query, offsets),
        ...(part.join ? [...literal(part.join, 0), ...sampleOf(part.body, branch, query, offsets)] : []),
      ];
    const operator = query.operators.get(part.name);
    if (operator) return literal(operator, 0);
    literal('_$0_', 0);
    return [{ name: part.name, value: undefined, identity: '' }];
  });
}
