// Finds the scripts of a Svelte component, where `svelte/compiler` does.
import { endOfNext, nextMatch } from '../../../../core/text/scanning';
import {
  afterClosing,
  closingTagOf,
  readOpeningTag,
  tagNameAt,
  type CodeSkipper,
  type OpeningTag,
  type ScriptElement,
} from './elements';

const MARK = /\{|<!--|<\/|<(?=\p{L})/gu;
const MARK_IN_TEXTAREA = /\{|<\/(?=textarea[\s>])/gi;
const BLOCK_END = /\{\s*\/\w+\s*\}/y;
const BLOCK_START = /\{\s*#/y;

export function svelteScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  let open: OpeningTag[] = [];
  let openBlocks = 0;
  let at = 0;
  for (;;) {
    const mark = nextMatch(open.at(-1)?.name === 'textarea' ? MARK_IN_TEXTAREA : MARK, text, at);
    if (!mark) {
      return scripts;
    }
    at = mark.index + mark[0].length;
    if (nextMatch(BLOCK_END, text, mark.index)) {
      openBlocks -= 1;
    } else if (mark[0] === '{') {
      openBlocks += nextMatch(BLOCK_START, text, mark.index) ? 1 : 0;
      at = endOfCode(text, at) ?? at;
    } else if (mark[0] === '<!--') {
      at = endOfNext('-->', text, at) ?? text.length;
    } else if (mark[0] === '</') {
      open = afterClosing(tagNameAt(text, at), open);
    } else {
      const holdsText = ['script', 'style'].includes(tagNameAt(text, at));
      const isCompiled = holdsText && open.length === 0 && openBlocks === 0;
      // In the attributes of the component's own script, a brace is text.
      const tag = readOpeningTag(text, mark.index, isCompiled ? undefined : skipCodeInTag);
      at = tag.end;
      if (tag.isEmpty) {
        continue;
      }
      open.push(tag);
      const end = holdsText ? closingTagOf(tag, text) : undefined;
      if (tag.name === 'script' && end !== undefined) {
        scripts.push({ start: tag.end, end, attributes: tag.attributes, isCompiled });
      }
      at = end ?? at;
    }
  }
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;

/** A tag may have code in braces anywhere, and comments between its attributes. */
const skipCodeInTag: CodeSkipper = (text, start, isInValue) => {
  if (text[start] === '{') {
    return endOfCode(text, start + 1);
  }
  const comment = isInValue ? undefined : nextMatch(COMMENT, text, start);
  return comment && start + comment[0].length;
};

const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/;
/** A slash starts a regular expression where a value is due: after an operator, an opening bracket or a keyword. */
const REGEX =
  /\/(?<=(?:[({[,;:?=&|*%<>~^]|[^+]\+|[^-]-|[^\w)\]]!|[#@:]\w+|\b(?:if|return|typeof|case|in|of|void|await))\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const CODE_TOKEN = new RegExp(`[{}\`]|${COMMENT.source}|${STRING.source}|${REGEX.source}`, 'g');
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;

/** The offset after the brace that ends the JavaScript which starts at `start`. */
function endOfCode(text: string, start: number): number | undefined {
  const nesting: ('braces' | 'template')[] = ['braces'];
  let at = start;
  while (nesting.length > 0) {
    const isInTemplate = nesting.at(-1) === 'template';
    const token = nextMatch(isInTemplate ? TEMPLATE_TOKEN : CODE_TOKEN, text, at);
    if (!token) {
      return undefined;
    }
    const [spelling] = token;
    at = token.index + spelling.length;
    if (spelling === '{' || spelling === '${') {
      nesting.push('braces');
    } else if (spelling === '}' || (spelling === '`' && isInTemplate)) {
      nesting.pop();
    } else if (spelling === '`') {
      nesting.push('template');
    }
  }
  return at;
}
