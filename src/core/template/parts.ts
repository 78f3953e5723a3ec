// What a template is made of: plain text, holes and control forms.
import type { TableValues } from '../query/forms';
import type { Place } from '../text/error';
import type { Filter } from './filters';

export interface TemplateSource {
  readonly text: string;
  readonly place: Place;
}

/** A text that was given by itself, as on the command line. Errors call it `name`. */
export function templateSource(name: string, text: string): TemplateSource {
  return { text, place: { source: { name, text }, start: 0, end: text.length } };
}

export type TemplatePart = TextPart | HolePart | IfPart | ForPart;

interface Located {
  /** The offset in the template. */
  readonly at: number;
}

export interface TextPart extends Located {
  readonly kind: 'text';
  readonly text: string;
}

/** `$name`, or `$<name|filter|filter>`. */
export interface HolePart extends Located {
  readonly kind: 'hole';
  readonly name: string;
  readonly filters: readonly Filter[];
  /** For `$<"root"|fresh>`, the text that the filters start from. There is then no capture. */
  readonly literal?: string | undefined;
  /** The name with its filters. Two holes with one spelling give the same thing. */
  readonly spelling: string;
}

/** `$<if name>then$<else>otherwise$<end>`. */
export interface IfPart extends Located {
  readonly kind: 'if';
  readonly name: string;
  readonly then: TemplatePart[];
  readonly otherwise: TemplatePart[];
}

/** `$<for item in name join ", ">body$<end>`. */
export interface ForPart extends Located {
  readonly kind: 'for';
  readonly item: string;
  readonly name: string;
  readonly join: string;
  readonly body: TemplatePart[];
}

/** The names that a template's holes may use. */
export interface CaptureNames {
  readonly names: ReadonlySet<string>;
  /** Group numbers that two patterns of the query could each bind. */
  readonly ambiguousNames: ReadonlySet<string>;
  /** What the filter `lookup` may name. */
  readonly tables?: TableValues | undefined;
  /** Only `$<…>` is a hole. A plain `$name` is text, as it is in an import. */
  readonly needsBrackets?: boolean;
}

/**
 * In the template of a `:replace`, this names what the slot holds, unless a capture has the name.
 */
export const SELF = 'self';

/** All the parts, also those inside control forms. */
export function allParts(parts: readonly TemplatePart[]): TemplatePart[] {
  return parts.flatMap((part) => {
    switch (part.kind) {
      case 'if':
        return [part, ...allParts(part.then), ...allParts(part.otherwise)];
      case 'for':
        return [part, ...allParts(part.body)];
      default:
        return [part];
    }
  });
}
