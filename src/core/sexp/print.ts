import { SyngError } from '../text/error';
import { parse } from './read';
import { type Datum, QUOTE_MARKS, type QuoteKind } from './values';

/** Text that reads back as the same value. A value with no such text is an error. */
export function print(value: Datum): string {
  switch (value.kind) {
    case 'symbol':
      return checked(value.name, value.kind);
    case 'keyword':
      return checked(`:${value.name}`, value.kind);
    case 'string':
      return JSON.stringify(value.value);
    case 'integer':
      return printInteger(value.value);
    case 'float':
      return checked(printFloat(value.value), value.kind);
    case 'boolean':
      return value.value ? '#t' : '#f';
    case 'nil':
      return '#nil';
    case 'pattern':
      return checked(`/${value.source}/${value.flags}`, value.kind);
    case 'range':
      return checked(`${value.from}..${value.to ?? ''}`, value.kind);
    case 'backref':
      return checked(`\\${value.index}`, value.kind);
    case 'list':
      return `(${value.items.map(print).join(' ')})`;
    case 'vector':
      return `#(${value.items.map(print).join(' ')})`;
    case 'pair':
      if (value.items.length === 0) {
        throw unprintable('pair', '( . …)');
      }
      return `(${value.items.map(print).join(' ')} . ${print(value.tail)})`;
    default:
      return printQuoted(value.kind, value.value);
  }
}

function printInteger(integer: number | bigint): string {
  if (typeof integer === 'number' && !Number.isInteger(integer)) {
    throw unprintable('integer', integer);
  }
  // A bigint prints with no exponent, but has no negative zero.
  return Object.is(integer, -0) ? '-0' : BigInt(integer).toString();
}

function printFloat(float: number): string {
  const text = Object.is(float, -0) ? '-0' : String(float);
  const looksLikeInteger = /^-?\d+$/.test(text);
  return looksLikeInteger ? `${text}.0` : text;
}

function printQuoted(kind: QuoteKind, quoted: Datum): string {
  const mark = QUOTE_MARKS.find(([known]) => known === kind)?.[1];
  // A caller without types may give any kind.
  if (mark === undefined) {
    throw new SyngError(`there is no kind of value called ${JSON.stringify(kind)}.`);
  }
  const text = print(quoted);
  // With no space, `,` and `@a` would be read as `,@` and `a`.
  const needsSpace = mark === ',' && text.startsWith('@');
  return needsSpace ? `, ${text}` : mark + text;
}

function checked(text: string, kind: Datum['kind']): string {
  if (!readsAs(text, kind)) {
    throw unprintable(kind, text);
  }
  return text;
}

function readsAs(text: string, kind: Datum['kind']): boolean {
  try {
    const value = parse(text);
    return value.kind === kind && value.span.end - value.span.start === text.length;
  } catch {
    return false;
  }
}

function unprintable(kind: string, text: string | number): SyngError {
  return new SyngError(
    `the ${kind} ${JSON.stringify(text)} cannot be written so that it reads back the same.`,
  );
}
