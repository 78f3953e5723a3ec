// Finds the scripts of a Vue component, where `@vue/compiler-sfc` does.
import { endOfNext, nextMatch } from '../../../../core/text/scanning';
import {
  afterClosing,
  closingTagOf,
  type OpeningTag,
  readOpeningTag,
  type ScriptElement,
  tagNameAt,
} from './elements';

/** What starts code, a comment, a closing tag or an opening tag. */
const MARK = /\{\{|<!--|<\/|<(?=[a-zA-Z])/g;
const TEXT_ELEMENTS: ReadonlySet<string> = new Set(['script', 'style', 'textarea', 'title']);

export function vueScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  let open: OpeningTag[] = [];
  let at = 0;
  for (let mark = nextMatch(MARK, text, at); mark; mark = nextMatch(MARK, text, at)) {
    at = mark.index + mark[0].length;
    if (mark[0] === '{{') {
      const isVerbatim = open.some(({ attributes }) => attributes['v-pre'] !== undefined);
      if (!isVerbatim) {
        at = endOfNext('}}', text, at) ?? at;
      }
    } else if (mark[0] === '<!--') {
      // `<!-->` is a whole comment.
      at = endOfNext('-->', text, mark.index + '<!'.length) ?? text.length;
    } else if (mark[0] === '</') {
      open = afterClosing(tagNameAt(text, at), open);
    } else {
      const tag = readOpeningTag(text, mark.index);
      const isBlock = open.length === 0;
      at = tag.end;
      if (tag.isEmpty) {
        continue;
      }
      open.push(tag);
      const end = holdsMarkup(tag, isBlock) ? undefined : closingTagOf(tag, text);
      if (tag.name === 'script' && end !== undefined) {
        scripts.push({ start: tag.end, end, attributes: tag.attributes, isCompiled: isBlock });
      }
      at = end ?? at;
    }
  }
  return scripts;
}

/** A block is an element at the top level. Only an HTML `<template>` block is markup. */
function holdsMarkup({ name, attributes }: OpeningTag, isBlock: boolean): boolean {
  if (!isBlock) {
    return !TEXT_ELEMENTS.has(name);
  }
  const language = attributes['lang'] ?? '';
  return name === 'template' && (language === '' || language === 'html');
}
