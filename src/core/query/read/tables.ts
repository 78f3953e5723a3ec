// `(:table icons Bin "Trash")`: keys that a query can ask for, and what a template gives for each.
import type { Value } from '../../sexp/values';
import { type NamedText, type Place, SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import { readDollars } from '../forms';

export interface Table {
  readonly name: string;
  readonly place: Place;
  /** Symbols and strings, as they are written. */
  readonly keys: readonly Value[];
  /** By the text of each key. */
  readonly values: ReadonlyMap<string, string>;
}

const EXAMPLE = '(:table icons Bin "Trash" Cog "Settings")';

export function readTable(
  [head, ...cells]: readonly Value[],
  source: NamedText,
  place: Place,
): Table {
  if (head?.kind !== 'symbol' || cells.length === 0) {
    throw new SyngError(`a table has a name, and then keys with values, as in ${EXAMPLE}.`, place);
  }
  const keys = cells.filter((_, index) => index % 2 === 0);
  const values = new Map<string, string>();
  for (const [row, key] of keys.entries()) {
    const keyPlace = { source, ...key.span };
    const text = textOfKey(key, keyPlace);
    const value = cells[2 * row + 1];
    if (value?.kind !== 'string') {
      throw new SyngError(`the key ${text} needs a "string" after it, as in ${EXAMPLE}.`, keyPlace);
    }
    if (values.has(text)) {
      throw new SyngError(`the table ${head.name} has the key ${text} already.`, keyPlace);
    }
    values.set(text, value.value);
  }
  return { name: head.name, place, keys, values };
}

function textOfKey(key: Value, place: Place): string {
  if (key.kind === 'string') {
    return key.value;
  }
  const word = key.kind === 'symbol' ? readDollars(key.name) : undefined;
  if (word?.kind !== 'symbol') {
    throw new SyngError(`a key is a name or a "string", as in ${EXAMPLE}.`, place);
  }
  return word.name;
}

/** The message for a name that no table has. */
export function unknownTable(name: string, known: Iterable<string>): string {
  const advice = didYouMean(name, known) || ` Define it as in ${EXAMPLE}.`;
  return `unknown table ${name}.${advice}`;
}
