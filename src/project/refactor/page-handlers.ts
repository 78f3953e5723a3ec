// Code that a page runs from text: a handler in markup or in a string, a timer's string, or a template's script.
import { isMarkup } from '../../languages/javascript/markup/embedded';
import { calleeName } from '../../languages/javascript/modules/loaders';
import { isString } from '../../languages/javascript/syntax/kinds';
import { wordPattern } from '../../languages/javascript/syntax/names';
import { codeIn } from './names';
import { type ProjectFile, spotOf } from './project';

/** The code in `onclick="…"` and in `href="javascript:…"`. In a string, its quotes may be escaped. */
const HANDLER =
  /(?<![\w$.:@-])on[a-z]+\s*=\s*(?:\\?"[^"]*|\\?'[^']*|[\w$][^\s>]*)|\bjavascript:[^"\n>]*/gi;
const SCRIPT_BODY = /(?<=<script\b[^>]*>)[^]*?(?=<\/script)/gi;

/** Where `code`, which begins at `start`, has the name other than as a property. */
function offsetsInCode(name: string, code: string, start: number): number[] {
  const word = new RegExp(`(?<!(?<!window)\\.)${wordPattern(name).source}`, 'g');
  return Array.from(code.matchAll(word), ({ index }) => start + index);
}

function offsetsInEach(part: RegExp, name: string, text: string, start: number = 0): number[] {
  return [...text.matchAll(part)].flatMap(({ 0: code, index }) =>
    offsetsInCode(name, code, start + index),
  );
}

export function offsetsInHandlers(source: ProjectFile, name: string): number[] {
  const scripts = source.document().scripts();
  const isInScript = (at: number): boolean =>
    scripts.some(({ offset, text }) => at >= offset && at < offset + text.length);
  const inMarkup = isMarkup(source.path) ? offsetsInEach(HANDLER, name, source.text) : [];
  const inStrings = codeIn(
    source,
    (node) => isString(node) || node.type === 'TemplateElement',
  ).flatMap((code) => {
    const { start, end } = spotOf(code);
    const text = source.text.slice(start, end);
    if (!text.includes(name)) {
      return [];
    }
    const isRun = /\b(setTimeout|setInterval|eval)$/.test(
      calleeName(code.script.file().parent(code.node) ?? code.node),
    );
    return isRun ? offsetsInCode(name, text, start) : offsetsInEach(HANDLER, name, text, start);
  });
  return [...inMarkup.filter((at) => !isInScript(at)), ...inStrings];
}

export function offsetsInTemplate({ text }: ProjectFile, name: string): number[] {
  return [HANDLER, SCRIPT_BODY].flatMap((part) => offsetsInEach(part, name, text));
}
