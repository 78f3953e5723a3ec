import { SyngError } from '../text/error';
import { parse } from './read';
import { QUOTE_MARKS, type Datum } from './values';

/** Text that reads back as the same value. A value with no such text is an error. */
export function print(value: Datum): string {
  switch (value.kind) {
    case 'symbol':
      if (!isSymbolName(value.name)) {
        throw unprintable(value.kind, value.name);
      }
      return value.name;
    case 'keyword':
      return checked(`:${value.name}`, value.kind);
    case 'string':
      return JSON.stringify(value.value);
    case 'integer':
      if (typeof value.value === 'number' && !Number.isInteger(value.value)) {
        throw unprintable('integer', value.value);
      }
      return Object.is(value.value, -0) ? '-0' : BigInt(value.value).toString();
    case 'float':
      return checked(
        Object.is(value.value, -0) ? '-0.0' : String(value.value).replace(/^-?\d+$/, '$&.0'),
        value.kind,
      );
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
    default: {
      const mark = QUOTE_MARKS.find(([kind]) => kind === value.kind)?.[1];
      if (mark === undefined) {
        throw new SyngError(`there is no kind of value called ${JSON.stringify(value.kind)}.`);
      }
      const quoted = print(value.value);
      return mark === ',' && quoted.startsWith('@') ? `, ${quoted}` : mark + quoted;
    }
  }
}

/** Whether the name, written bare, is read as a symbol. */
function isSymbolName(name: string): boolean {
  return readsAs(name, 'symbol');
}

function readsAs(text: string, kind: Datum['kind']): boolean {
  try {
    const value = parse(text);
    return value.kind === kind && value.span.end - value.span.start === text.length;
  } catch {
    return false;
  }
}

function checked(text: string, kind: Datum['kind']): string {
  if (!readsAs(text, kind)) {
    throw unprintable(kind, text);
  }
  return text;
}

function unprintable(kind: string, text: string | number): SyngError {
  return new SyngError(
    `the ${kind} ${JSON.stringify(text)} cannot be written so that it reads back the same.`,
  );
}
