import type { Captures } from '../query/match/captures';
import type { SourceFile } from '../tree/source-file';
import type { TemplatePart } from './parts';
import { isEmpty, valueOf, type HoleValue } from './values';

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

export function lookupIn(captures: Captures, selection: HoleValue): Lookup {
  return (name) => {
    const captured = captures.get(name);
    return name === '0' ? selection : captured && valueOf(captured);
  };
}

export function fill(
  parts: readonly TemplatePart[],
  lookup: Lookup,
  file: SourceFile,
): FilledTemplate {
  const filled: (string | FilledHole)[] = [];
  const visit = (inner: readonly TemplatePart[], get: Lookup, round: string): void => {
    for (const part of inner) {
      if (part.kind === 'text') {
        filled.push(part.text);
      } else if (part.kind === 'hole') {
        const value = part.filters.reduce((before, filter) => filter(before, file), get(part.name));
        filled.push({ name: part.name, value, identity: part.spelling + round });
      } else if (part.kind === 'if') {
        visit(isEmpty(get(part.name)) ? part.otherwise : part.then, get, round);
      } else {
        const items = itemsOf(get(part.name));
        // With no items, a list of them is an empty run, and takes its comma with it.
        const isEmptyList = items.length === 0 && part.join.trim() === ',';
        if (isEmptyList) {
          filled.push({
            name: part.name,
            value: { kind: 'code', nodes: [] },
            identity: `${part.at}${round}`,
          });
        }
        for (const [index, item] of items.entries()) {
          if (index > 0) {
            filled.push(part.join);
          }
          visit(part.body, (name) => (name === part.item ? item : get(name)), `${round}#${index}`);
        }
      }
    }
  };
  visit(parts, lookup, '');
  return filled;
}

function itemsOf(value: HoleValue | undefined): HoleValue[] {
  if (value?.kind === 'code') {
    return value.nodes.map((node) => ({ kind: 'code', nodes: [node] }));
  }
  return value ? [value] : [];
}
