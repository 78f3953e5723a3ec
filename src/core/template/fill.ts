import type { Captures } from '../query/match/captures';
import type { SourceFile } from '../tree/source-file';
import type { TemplateLanguage } from './language';
import type { ForPart, HolePart, TemplatePart } from './parts';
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

export type Lookup = (name: string) => HoleValue | undefined;

/** `selection` is what `$0` gives. */
export function lookupIn(captures: Captures, selection: HoleValue): Lookup {
  return (name) => {
    const captured = captures.get(name);
    return name === '0' ? selection : captured && valueOf(captured);
  };
}

export function fill(
  language: TemplateLanguage,
  parts: readonly TemplatePart[],
  lookup: Lookup,
  file: SourceFile,
): FilledTemplate {
  const filled: (string | FilledHole)[] = [];

  // `round` says which item of each enclosing `$<for>` this is, to tell their holes apart.
  const addAll = (some: readonly TemplatePart[], get: Lookup, round: string): void => {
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

  const addHole = ({ name, filters, spelling }: HolePart, get: Lookup, round: string): void => {
    const value = filters.reduce((before, filter) => filter(before, file, language), get(name));
    filled.push({ name, value, identity: spelling + round });
  };

  const addLoop = (loop: ForPart, get: Lookup, round: string): void => {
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
      const withItem: Lookup = (name) => (name === loop.item ? item : get(name));
      addAll(loop.body, withItem, `${round}#${index}`);
    }
  };

  addAll(parts, lookup, '');
  return filled;
}

export function unbound({ name }: FilledHole): Refusal {
  return new Refusal(
    `this match leaves $${name} unbound. Write $<if ${name}>…$<end> or $<${name}|default "…"> in the template.`,
  );
}
