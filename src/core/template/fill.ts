import type { Captures } from '../query/match/captures';
import type { Match } from '../query/searching/search';
import type { SourceFile } from '../tree/source-file';
import type { FreshNames } from './filters';
import type { TemplateLanguage } from './language';
import { type ForPart, type HolePart, SELF, type TemplatePart } from './parts';
import { eachIn, type HoleValue, isEmpty, Refusal, valueOf } from './values';

export interface FilledHole {
  readonly name: string;
  /** Nothing, for a capture that this match left unbound. */
  readonly value: HoleValue | undefined;
  /** Equal for holes that give the same thing, as in an opening and a closing tag. */
  readonly identity: string;
}

/** A template for one match, with its control forms worked out. */
export type FilledTemplate = readonly (string | FilledHole)[];

/** What the holes of a template are filled from, for one match. */
export interface Lookup extends FreshNames {
  readonly get: (name: string) => HoleValue | undefined;
}

/** `selection` is what `$0` gives. Without `fresh`, as in a message, every name is free. */
export function lookupIn(
  captures: Captures,
  selection: HoleValue,
  fresh: FreshNames['fresh'] = String,
): Lookup {
  const get = (name: string): HoleValue | undefined => {
    const captured = captures.get(name);
    return name === '0' ? selection : captured && valueOf(captured);
  };
  return { get, fresh };
}

export function fill(
  language: TemplateLanguage,
  parts: readonly TemplatePart[],
  lookup: Lookup,
  file: SourceFile,
): FilledTemplate {
  const filled: (string | FilledHole)[] = [];

  // `round` says which item of each enclosing `$<for>` this is, to tell their holes apart.
  const addAll = (some: readonly TemplatePart[], get: Lookup['get'], round: string): void => {
    for (const part of some) {
      switch (part.kind) {
        case 'text':
          filled.push(part.text);
          break;
        case 'hole':
          addHole(part, get, round);
          break;
        case 'if':
          addAll(isEmpty(get(part.name)) ? part.otherwise : part.then, get, round);
          break;
        case 'for':
          addLoop(part, get, round);
      }
    }
  };

  const addHole = (
    { name, literal, filters, spelling }: HolePart,
    get: Lookup['get'],
    round: string,
  ): void => {
    const given: HoleValue | undefined =
      literal === undefined ? get(name) : { kind: 'text', text: literal };
    const value = filters.reduce((before, filter) => filter(before, file, language, lookup), given);
    filled.push({ name, value, identity: spelling + round });
  };

  const addLoop = (loop: ForPart, get: Lookup['get'], round: string): void => {
    const items = eachIn(get(loop.name));
    // With no items, a list of them is an empty run, and takes its comma with it.
    if (items.length === 0 && loop.join.trim() === ',') {
      const emptyRun: HoleValue = { kind: 'code', nodes: [] };
      filled.push({ name: loop.name, value: emptyRun, identity: `${loop.at}${round}` });
    }
    for (const [index, item] of items.entries()) {
      if (index > 0) {
        filled.push(loop.join);
      }
      const withItem: Lookup['get'] = (name) => (name === loop.item ? item : get(name));
      addAll(loop.body, withItem, `${round}#${index}`);
    }
  };

  addAll(parts, lookup.get, '');
  return filled;
}

export function unbound({ name }: FilledHole): Refusal {
  return new Refusal(
    `this match leaves $${name} unbound. Write $<if ${name}>…$<end> or $<${name}|default "…"> in the template.`,
  );
}

/** What the holes give for one match. */
export function lookupFor(
  { node, captures }: Pick<Match, 'node' | 'captures'>,
  fresh?: FreshNames['fresh'],
): Lookup {
  return lookupIn(captures, valueOf({ kind: 'node', node }), fresh);
}

export function withSelf(lookup: Lookup, self: HoleValue): Lookup {
  return { ...lookup, get: (name) => (name === SELF ? self : lookup.get(name)) };
}
