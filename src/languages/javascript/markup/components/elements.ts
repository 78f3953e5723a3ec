// What the markup of Vue and of Svelte have in common. Their own compilers could find the scripts,
// but are too large and too slow to load for that.
import type { Range } from '../../../../core/text/range';
import { literalPattern, nextMatch } from '../../../../core/text/scanning';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Its range is that of its content. */
export interface ScriptElement extends Range {
  readonly attributes: Attributes;
  /** Whether it is a component's own script, and not an element that a page would run. */
  readonly isCompiled: boolean;
}

export interface OpeningTag {
  /** As it is written: `Script` is a component. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly end: number;
  /** It closes itself, or is of an element that has no content. */
  readonly isEmpty: boolean;
}

/** Gives the end of the code that starts at an offset in a tag, if any does. */
export type CodeSkipper = (text: string, start: number, isInValue: boolean) => number | undefined;

export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);

const TAG_NAME = /[^\s/>]*/y;
const END_OF_UNQUOTED_VALUE = /[\s>]|\/>/y;
const ATTRIBUTE_NAME = /([^\s/>{][^\s/>=]*)(\s*=\s*)?/y;

/** The name in `<name` or `</name`, given the offset of its first letter. */
export function tagNameAt(text: string, start: number): string {
  return nextMatch(TAG_NAME, text, start)?.[0] ?? '';
}

export function readOpeningTag(text: string, start: number, skipCode?: CodeSkipper): OpeningTag {
  const name = tagNameAt(text, start + 1);
  const attributes: Record<string, string> = {};
  let at = start + 1 + name.length;
  while (at < text.length && text[at] !== '>' && !text.startsWith('/>', at)) {
    const codeEnd = skipCode?.(text, at, false);
    if (codeEnd !== undefined) {
      at = codeEnd;
      continue;
    }
    const attribute = nextMatch(ATTRIBUTE_NAME, text, at);
    if (!attribute) {
      at += 1;
      continue;
    }
    const [spelling, key = '', equals] = attribute;
    const valueStart = at + spelling.length;
    at = equals === undefined ? valueStart : endOfValue(text, valueStart, skipCode);
    attributes[key] ??= unquoted(text.slice(valueStart, at));
  }
  const closesItself = text[at] === '/';
  return {
    name,
    attributes,
    end: at + (closesItself ? '/>' : '>').length,
    isEmpty: closesItself || VOID_ELEMENTS.has(name),
  };
}

function unquoted(value: string): string {
  return value.replace(/^(["'])([^]*)\1$/, '$2');
}

function endOfValue(text: string, start: number, skipCode: CodeSkipper | undefined): number {
  const quote = text[start] === '"' || text[start] === "'" ? text[start] : undefined;
  let at = quote ? start + 1 : start;
  while (at < text.length) {
    if (text[at] === quote) {
      return at + 1;
    }
    if (!quote && nextMatch(END_OF_UNQUOTED_VALUE, text, at)) {
      return at;
    }
    at = skipCode?.(text, at, true) ?? at + 1;
  }
  return at;
}

/** Where the closing tag is, of an element whose content is not markup. */
export function closingTagOf({ name, end }: OpeningTag, text: string): number | undefined {
  return nextMatch(new RegExp(`</${literalPattern(name)}[\\s>]`, 'gi'), text, end)?.index;
}

/** The elements that are open after `</name>`. It also closes those that were left open inside. */
export function afterClosing(name: string, open: readonly OpeningTag[]): OpeningTag[] {
  const index = open.findLastIndex((tag) => tag.name.toLowerCase() === name.toLowerCase());
  return index < 0 ? [...open] : open.slice(0, index);
}
