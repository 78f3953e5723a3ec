import path from 'node:path';
import { compile, type Hit, type Query, type Script } from 'syngmod';

const MACROS = path.join(
  path.dirname(require.resolve('syngmod/package.json')),
  'transforms/ajax-to-fetch/ajax.syng',
);
const compiled = new Map<string, Query>();

/** A query that may call the macros of ajax.syng. Each is compiled once. */
export function query(text: string): Query {
  const known = compiled.get(text) ?? compile(text, { macros: [MACROS] });
  compiled.set(text, known);
  return known;
}

export function search(text: string, script: Script): Hit[] {
  return script.find(query(text));
}
