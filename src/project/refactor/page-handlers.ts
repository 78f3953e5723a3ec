// Finds a name in code that a page runs from text: a handler in markup or in a string, the string
// of a timer, or a script in a template.
import { wordPattern } from '../../core/text/scanning';
import { isMarkup } from '../../languages/javascript/markup/embedded';
import { calleeName } from '../../languages/javascript/modules/loaders';
import { isString } from '../../languages/javascript/syntax/kinds';
import { codeIn } from './names';
import { type Code, type ProjectFile, spotOf } from './project';

/** The code in `onclick="…"` and `href="javascript:…"`. In a string, quotes may be escaped. */
const HANDLER =
  /(?<![\w$.:@-])on[a-z]+\s*=\s*(?:\\?"[^"]*|\\?'[^']*|[\w$][^\s>]*)|\bjavascript:[^"\n>]*/gi;
const SCRIPT_BODY = /(?<=<script\b[^>]*>)[^]*?(?=<\/script)/gi;
const RUNS_A_STRING = /\b(setTimeout|setInterval|eval)$/;

/** Where `code`, which begins at `start`, has the name by itself or as a property of `window`. */
function offsetsInCode(name: string, code: string, start: number): number[] {
  const word = new RegExp(`(?<!(?<!window)\\.)${wordPattern(name).source}`, 'g');
  return Array.from(code.matchAll(word), ({ index }) => start + index);
}

function offsetsInEach(part: RegExp, name: string, text: string, start = 0): number[] {
  return [...text.matchAll(part)].flatMap(({ 0: code, index }) =>
    offsetsInCode(name, code, start + index),
  );
}

function offsetsInMarkup(source: ProjectFile, name: string): number[] {
  const scripts = source.document().scripts();
  const isInScript = (at: number): boolean =>
    scripts.some(({ offset, text }) => at >= offset && at < offset + text.length);
  return offsetsInEach(HANDLER, name, source.text).filter((at) => !isInScript(at));
}

function offsetsInString(string: Code, name: string): number[] {
  const { start, end } = spotOf(string);
  const text = string.source.text.slice(start, end);
  if (!text.includes(name)) {
    return [];
  }
  const parent = string.script.file().parent(string.node);
  const isCode = parent !== undefined && RUNS_A_STRING.test(calleeName(parent));
  return isCode ? offsetsInCode(name, text, start) : offsetsInEach(HANDLER, name, text, start);
}

export function offsetsInHandlers(source: ProjectFile, name: string): number[] {
  const inMarkup = isMarkup(source.path) ? offsetsInMarkup(source, name) : [];
  const strings = codeIn(source, (node) => isString(node) || node.type === 'TemplateElement');
  return [...inMarkup, ...strings.flatMap((string) => offsetsInString(string, name))];
}

export function offsetsInTemplate({ text }: ProjectFile, name: string): number[] {
  return [HANDLER, SCRIPT_BODY].flatMap((part) => offsetsInEach(part, name, text));
}
