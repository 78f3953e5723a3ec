// Queries as JSON, for programs that would otherwise paste strings together.
import { print } from '../../sexp/print';
import { MAX_NESTING, parse } from '../../sexp/read';
import type { Value } from '../../sexp/values';
import { messageOf, SyngError } from '../../text/error';
import type { AtomForm, Form } from '../forms';

/**
 * An array is a list. A string is one word as it is written in a query, such as `call`, `:or`,
 * `$url`, `_` or `2..`.
 */
export type QueryJson =
  | string
  | number
  | boolean
  | null
  | { readonly str: string }
  | { readonly pattern: string; readonly flags?: string }
  | readonly QueryJson[];

const WORD_KINDS: ReadonlySet<Value['kind']> = new Set([
  'symbol',
  'keyword',
  'range',
  'backref',
  'integer',
  'float',
]);

/** An atom as it is written in a query. */
export function atomText(atom: AtomForm): string {
  switch (atom.kind) {
    case 'symbol':
      // The identifier `$name` is written `$$name`, since `$name` is a capture.
      return /^\$\w/.test(atom.name) ? `$${atom.name}` : atom.name;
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

export function jsonOf(form: Form): QueryJson {
  switch (form.kind) {
    case 'list':
      return [form.head, ...form.operands.map(jsonOf)];
    case 'string':
      return { str: form.value };
    case 'pattern':
      return form.flags ? { pattern: form.source, flags: form.flags } : { pattern: form.source };
    case 'number':
      return form.value;
    default:
      return atomText(form);
  }
}

/** The text of a query. No value in the JSON can break out of its own atom. */
export function textOfJson(json: unknown, path: string = 'query', depth: number = 1): string {
  if (Array.isArray(json)) {
    if (depth > MAX_NESTING) {
      throw new SyngError(`nesting is limited to ${MAX_NESTING} levels.`);
    }
    const items = Array.from(json, (item, at) => textOfJson(item, `${path}[${at}]`, depth + 1));
    return `(${items.join(' ')})`;
  }
  if (json === null || typeof json === 'boolean' || Number.isFinite(json)) {
    return JSON.stringify(json);
  }
  if (typeof json !== 'string') {
    return textOfObject(typeof json === 'object' ? json : {}, path);
  }
  if (!isWord(json)) {
    throw new SyngError(
      `${path}: ${JSON.stringify(json)} is not one word. For a string, write {"str": …}; for a pattern, {"pattern": …}.`,
    );
  }
  return json;
}

function textOfObject(json: object, path: string): string {
  const { str, pattern, flags = '', ...others } = json as Record<string, unknown>;
  if (Object.keys(others).length === 0) {
    if (typeof str === 'string' && pattern === undefined && flags === '') {
      return JSON.stringify(str);
    }
    if (str === undefined && typeof pattern === 'string' && typeof flags === 'string') {
      return textOfPattern(pattern, flags, path);
    }
  }
  throw new SyngError(
    `${path}: expected an array, a word, a number, {"str": "…"} or {"pattern": "…", "flags": "…"}.`,
  );
}

function textOfPattern(pattern: string, flags: string, path: string): string {
  try {
    // `source` has its slashes and line breaks escaped.
    const { source } = new RegExp(pattern, flags);
    // The start of `/ a/` or of `/= a/` would be read as the operator `/` or `/=`.
    const looksLikeDivision = /^=?[\s)]/.test(source);
    return `/${looksLikeDivision ? '(?:)' : ''}${source}/${flags}`;
  } catch (error) {
    throw new SyngError(`${path}: ${messageOf(error)}.`);
  }
}

function isWord(text: string): boolean {
  try {
    const { kind, span } = parse(text, { hashSymbols: true });
    return WORD_KINDS.has(kind) && span.end - span.start === text.length;
  } catch {
    return false;
  }
}
