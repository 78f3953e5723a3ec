// Queries as JSON, for programs that would otherwise paste strings together.
import { print } from '../../sexp/print';
import { MAX_NESTING, parse } from '../../sexp/read';
import { messageOf, SyngError } from '../../text/error';
import type { Form } from '../forms';

/** An array is a list, and a string is a word as it is written in a query: `call`, `:or`, `$url`, `_`, `2..`. */
export type QueryJson =
  | string
  | number
  | boolean
  | null
  | { readonly str: string }
  | { readonly pattern: string; readonly flags?: string }
  | readonly QueryJson[];

type Atom = Exclude<Form, { kind: 'list' }>;

/** An atom as it is written in a query. */
export function atomText(atom: Atom): string {
  switch (atom.kind) {
    case 'symbol':
      return symbolText(atom.name);
    case 'any':
      return '_';
    case 'hole':
      return `$${atom.name ?? '_'}`;
    case 'run':
      return `$$$${atom.name ?? ''}`;
    case 'number':
      return String(atom.value);
    default:
      return print(atom);
  }
}

/** The identifier `$name` is written `$$name`, since `$name` is a capture. */
const symbolText = (name: string): string => (/^\$\w/.test(name) ? `$${name}` : name);

export function jsonOf(form: Form): QueryJson {
  if (form.kind === 'list') {
    return [form.head, ...form.operands.map(jsonOf)];
  }
  if (form.kind === 'string') {
    return { str: form.value };
  }
  if (form.kind === 'pattern') {
    return { pattern: form.source, ...(form.flags && { flags: form.flags }) };
  }
  return form.kind === 'number' ? form.value : atomText(form);
}

/** The text of a query. No value in the JSON can break out of its own atom. */
export function textOfJson(json: unknown, path: string = 'query', depth: number = 1): string {
  const fault = (reason: string): SyngError => new SyngError(`${path}: ${reason}`);
  if (Array.isArray(json)) {
    if (depth > MAX_NESTING) {
      throw new SyngError(`nesting is limited to ${MAX_NESTING} levels.`);
    }
    return `(${Array.from(json, (item, index) => textOfJson(item, `${path}[${index}]`, depth + 1)).join(' ')})`;
  }
  if (json === null || typeof json === 'boolean' || Number.isFinite(json)) {
    return JSON.stringify(json);
  }
  if (typeof json === 'string') {
    if (isWord(json)) {
      return json;
    }
    throw fault(
      `${JSON.stringify(json)} is not one word. For a string, write {"str": …}; for a pattern, {"pattern": …}.`,
    );
  }
  const {
    str,
    pattern,
    flags = '',
    ...others
  } = (typeof json === 'object' ? json : {}) as Record<string, unknown>;
  const isKnown = Object.keys(others).length === 0;
  if (isKnown && typeof str === 'string' && pattern === undefined && flags === '') {
    return JSON.stringify(str);
  }
  if (!isKnown || str !== undefined || typeof pattern !== 'string' || typeof flags !== 'string') {
    throw fault(
      'expected an array, a word, a number, {"str": "…"} or {"pattern": "…", "flags": "…"}.',
    );
  }
  try {
    // `source` escapes slashes and line breaks. A lone `/=` would be read as an operator.
    return `/${new RegExp(pattern, flags).source.replace(/^(=?)([\s)])/, '(?:)$1$2')}/${flags}`;
  } catch (error) {
    throw fault(`${messageOf(error)}.`);
  }
}

function isWord(text: string): boolean {
  try {
    const { kind, span } = parse(text, { hashSymbols: true });
    return (
      /^(symbol|keyword|range|backref|integer|float)$/.test(kind) &&
      span.end - span.start === text.length
    );
  } catch {
    return false;
  }
}
