// Text stays text. It is spelled so that it cannot end the string, comment or regex that it is in.
import { Refusal } from '../../../../core/template/values';
import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isString } from '../../syntax/kinds';
import { isAttributeString, isRawLiteral } from '../../syntax/values';

const CONTROLS: Partial<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '\v': '\\v',
};
const ENTITIES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Escapes control characters, line separators, and lone halves of surrogate pairs. */
function withoutControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029]/gu,
    (char) => CONTROLS[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function inString(text: string, quote: string): string {
  return withoutControls(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`));
}

export function quoted(text: string, quote: string): string {
  return quote + inString(text, quote) + quote;
}

function asEntities(text: string, special: RegExp): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

export interface TextPlace {
  /** The string, name, comment, regex, JSX text or template text that the text goes into. */
  readonly holder: Node;
  readonly file: SourceFile;
  readonly range: Range;
  /** Another hole comes next, so anything may. */
  readonly touchesHole?: boolean;
  /** In a regex, the text is itself a regex and not something to match literally. */
  readonly isRegexSource?: boolean;
}

export function escapeText(text: string, place: TextPlace): string {
  const { holder, file } = place;
  const quote = file.text.charAt(holder.start);
  if (isAttributeString(holder, file)) {
    return asEntities(text, new RegExp(`&(?=#?\\w+;|#?\\w*$)|[${quote}\\r\\n]`, 'g'));
  }
  if (isString(holder)) {
    return apartFromEscape(inString(text, quote), place);
  }
  switch (holder.type) {
    case 'JSXText':
      return asEntities(text, /&(?=#?\w+;|#?\w*$)|[<>{}]/g);
    case 'TemplateElement':
      return inTemplateLiteral(text, place);
    case 'Line':
      return text.replace(/\s*[\n\r\u2028\u2029]\s*/g, ' ');
    case 'Block':
      return inBlockComment(text, place);
    case 'Literal':
      return inRegex(text, place);
    default:
      return inName(text, holder);
  }
}

function follows(character: string, { file, range }: TextPlace): boolean {
  return file.text[range.start - 1] === character;
}

function mayPrecede(character: string, { file, range, touchesHole }: TextPlace): boolean {
  return touchesHole === true || file.text[range.end] === character;
}

/** A digit would become part of a `\0` before it. */
function apartFromEscape(escaped: string, { file, range }: TextPlace): string {
  const before = file.text.slice(Math.max(0, range.start - 3), range.start);
  return /\\\d{1,2}$/.test(before) ? escaped.replace(/^\d/, '\\x3$&') : escaped;
}

/** No `${` may form, in the text or at either end of it. */
function inTemplateLiteral(text: string, place: TextPlace): string {
  const { holder, file } = place;
  if (isRawLiteral(file.parent(holder) ?? holder, file)) {
    return inRawLiteral(text, place);
  }
  return apartFromEscape(inString(text, '`'), place)
    .replaceAll('${', '\\${')
    .replace(/\$$/, () => (mayPrecede('{', place) ? '\\$' : '$'))
    .replace(/^\{/, follows('$', place) ? '\\{' : '{');
}

function inBlockComment(text: string, place: TextPlace): string {
  return text
    .replaceAll('*/', '* /')
    .replace(/\*$/, mayPrecede('/', place) ? '* ' : '*')
    .replace(/^\//, follows('*', place) ? ' /' : '/');
}

function inRegex(text: string, place: TextPlace): string {
  const { holder, file, range, isRegexSource } = place;
  // `//` would be a comment.
  if (text === '' && range.start === holder.start + 1 && mayPrecede('/', place)) {
    return '(?:)';
  }
  if (isRegexSource) {
    return withoutControls(text.replace(/\\[^]|\//g, (token) => (token === '/' ? '\\/' : token)));
  }
  const before = file.text.slice(holder.start, range.start).replace(/\\[^]/g, '');
  const isInClass = /\[[^\]]*$/.test(before);
  const special = isInClass ? /[\\^\]/[-]/g : /[\\^$.*+?()[\]{}|/]/g;
  return withoutControls(text.replace(special, '\\$&'));
}

/** A name has no escapes that would help, so text that does not fit is refused. */
function inName(text: string, name: Node): string {
  const allowed =
    name.type === 'JSXIdentifier' ? /^[\p{ID_Continue}$-]*$/u : /^#?[\p{ID_Continue}$]*$/u;
  if (!allowed.test(text)) {
    throw new Refusal(
      `${JSON.stringify(text)} cannot be part of a name. Use a filter such as camel, or narrow the query.`,
    );
  }
  return text;
}

/** `String.raw` has no escapes, so text that would need one is interpolated. */
function inRawLiteral(text: string, { file, range, touchesHole }: TextPlace): string {
  const next = touchesHole ? '{' : file.text.charAt(range.end);
  const inContext = file.text.charAt(range.start - 1) + text + next;
  const escapesNext = text.endsWith('\\') && /[`${\\]/.test(next);
  const isPlain = !/[`\p{Cc}\p{Cs}]/u.test(text) && !inContext.includes('${') && !escapesNext;
  return isPlain ? text : `\${${quoted(text, '"')}}`;
}
