// Finds where the JavaScript in Svelte's `{…}` ends, without parsing it.
import { nextMatch } from '../../../../core/text/scanning';

export const JS_COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/;
/** A slash starts a regex where a value is due: after an operator, a bracket or a keyword. */
const REGEX =
  /\/(?<=(?:[({[,;:?=&|*%<>~^]|[^+]\+|[^-]-|[^\w)\]]!|[#@:]\w+|\b(?:if|return|typeof|case|in|of|void|await))\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const CODE_TOKEN = new RegExp(`[{}\`]|${JS_COMMENT.source}|${STRING.source}|${REGEX.source}`, 'g');
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;

/** The offset after the brace that ends the JavaScript which starts at `start`. */
export function endOfCode(text: string, start: number): number | undefined {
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
