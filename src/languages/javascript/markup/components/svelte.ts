// Finds the scripts of a Svelte component, where `svelte/compiler` does.
import { endOfNext, nextMatch } from '../../../../core/text/scanning';
import { endOfCode, JS_COMMENT } from './code-in-braces';
import {
  afterClosing,
  closingTagOf,
  type OpeningTag,
  readOpeningTag,
  type ScriptElement,
  tagNameAt,
} from './elements';

/** What starts code, a comment, a closing tag or an opening tag. */
const MARK = /\{|<!--|<\/|<(?=\p{L})/gu;
const MARK_IN_TEXTAREA = /\{|<\/(?=textarea[\s>])/gi;
/** Such as `{/if}` and `{#if`. */
const BLOCK_END = /\{\s*\/\w+\s*\}/y;
const BLOCK_START = /\{\s*#/y;

export function svelteScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  let open: OpeningTag[] = [];
  let openBlocks = 0;
  let at = 0;
  for (;;) {
    const isInTextarea = open.at(-1)?.name === 'textarea';
    const mark = nextMatch(isInTextarea ? MARK_IN_TEXTAREA : MARK, text, at);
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

/** A tag may have code in braces anywhere, and comments between its attributes. */
function skipCodeInTag(text: string, start: number, isInValue: boolean): number | undefined {
  if (text[start] === '{') {
    return endOfCode(text, start + 1);
  }
  const comment = isInValue ? undefined : nextMatch(JS_COMMENT, text, start);
  return comment && start + comment[0].length;
}
