// Text stays text: each function here spells it so that it cannot end the string, comment or regex that it is in.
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

/** Control characters, line separators, and halves of surrogate pairs, which no encoding can hold. */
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

export interface Surrounding {
  /** The string, name, comment, regex, JSX text or piece of a template literal that the text goes into. */
  readonly holder: Node;
  readonly file: SourceFile;
  readonly range: Range;
  /** Another hole comes next, so anything may. */
  readonly touchesHole?: boolean;
  /** In a regex, the text is itself a regex and not something to match literally. */
  readonly isRegexSource?: boolean;
}

export function escapeText(
  text: string,
  { holder, file, range, touchesHole, isRegexSource }: Surrounding,
): string {
  const before = file.text.charAt(range.start - 1);
  const mayPrecede = (char: string): boolean =>
    touchesHole === true || file.text[range.end] === char;
  const quote = file.text.charAt(holder.start);
  if (isAttributeString(holder, file)) {
    return asEntities(text, new RegExp(`&(?=#?\\w+;|#?\\w*$)|[${quote}\\r\\n]`, 'g'));
  }
  // A digit would become part of the `\0` before it.
  const afterEscape = (escaped: string): string =>
    /\\\d{1,2}$/.test(file.text.slice(Math.max(0, range.start - 3), range.start))
      ? escaped.replace(/^\d/, '\\x3$&')
      : escaped;
  if (isString(holder)) {
    return afterEscape(inString(text, quote));
  }
  switch (holder.type) {
    case 'JSXText':
      return asEntities(text, /&(?=#?\w+;|#?\w*$)|[<>{}]/g);
    case 'TemplateElement':
      if (isRawLiteral(file.parent(holder) ?? holder, file)) {
        return inRawLiteral(text, { holder, file, range, touchesHole: touchesHole === true });
      }
      return afterEscape(inString(text, '`'))
        .replaceAll('${', '\\${')
        .replace(/\$$/, () => (mayPrecede('{') ? '\\$' : '$'))
        .replace(/^\{/, before === '$' ? '\\{' : '{');
    case 'Line':
      return text.replace(/\s*[\n\r\u2028\u2029]\s*/g, ' ');
    case 'Block':
      return text
        .replaceAll('*/', '* /')
        .replace(/\*$/, mayPrecede('/') ? '* ' : '*')
        .replace(/^\//, before === '*' ? ' /' : '/');
    case 'Literal':
      if (text === '' && range.start === holder.start + 1 && mayPrecede('/')) {
        return '(?:)';
      }
      return isRegexSource
        ? withoutControls(text.replace(/\\[^]|\//g, (token) => (token === '/' ? '\\/' : token)))
        : inRegex(text, file.text.slice(holder.start, range.start));
    default:
      if (
        !(
          holder.type === 'JSXIdentifier' ? /^[\p{ID_Continue}$-]*$/u : /^#?[\p{ID_Continue}$]*$/u
        ).test(text)
      ) {
        throw new Refusal(
          `${JSON.stringify(text)} cannot be part of a name. Use a filter such as camel, or narrow the query.`,
        );
      }
      return text;
  }
}

/** `String.raw` has no escapes, so text that would end the literal, or be changed by it, is interpolated. */
function inRawLiteral(text: string, { file, range, touchesHole }: Surrounding): string {
  const next = touchesHole ? '{' : file.text.charAt(range.end);
  const inContext = file.text.charAt(range.start - 1) + text + next;
  const escapesNext = text.endsWith('\\') && /[`${\\]/.test(next);
  const isPlain = !/[`\p{Cc}\p{Cs}]/u.test(text) && !inContext.includes('${') && !escapesNext;
  return isPlain ? text : `\${${quoted(text, '"')}}`;
}

function inRegex(text: string, before: string): string {
  const isInClass = /\[[^\]]*$/.test(before.replace(/\\[^]/g, ''));
  return withoutControls(text.replace(isInClass ? /[\\^\]/[-]/g : /[\\^$.*+?()[\]{}|/]/g, '\\$&'));
}
