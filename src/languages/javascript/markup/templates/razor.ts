// Razor's tags have no closing mark: C# starts at an `@`, and runs as far as its own syntax says.
import type { Range } from '../../../../core/text/range';
import { endOfNext, nextMatch } from '../../../../core/text/scanning';
import { VOID_ELEMENTS } from '../components/elements';
import { endsOutsideCodeAt, type TagKind, type TemplateTag } from './tags';

/** The `@` of `me@example.com` is text, and `@@` prints one. */
const TRANSITION = /@@|@[(*{]|(?<![\p{L}\d])@(?=[\p{L}_])/gu;
const STATEMENT_START =
  /@(?:\{|(?:if|for|foreach|while|switch|lock)\b|using\s*\(|(?:do|try|functions|code)\s*\{|helper\s+\w)/y;
const NAME = /(?:await\s+)?[\p{L}_][\p{L}\d_]*/uy;
const MEMBER = /[?!]?\.[\p{L}_][\p{L}\d_]*/uy;
/**
 * What matters in C#: strings and comments, which may hide a brace; braces; and the two ways back
 * to markup, which are `@:` and an element where a statement would start.
 */
const CODE_TOKEN =
  /@"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|\/\/.*|\/\*[^]*?\*\/|@\*[^]*?\*@|[{}]|@:|<(?<=(?:[{};:>\n]|\*@)\s*<)([a-zA-Z][\w-]*)/g;
const STATEMENT_GOES_ON = /\s*(?:else|catch|finally)\b/y;

export function razorTags(text: string): TemplateTag[] {
  const scanner = new RazorScanner(text);
  scanner.readMarkup(0, text.length);
  return scanner.tags;
}

class RazorScanner {
  readonly tags: TemplateTag[] = [];

  constructor(private readonly text: string) {}

  /** Gives where it stopped, which is past `end` if a tag runs on. */
  readMarkup(start: number, end: number): number {
    let at = start;
    for (;;) {
      const found = nextMatch(TRANSITION, this.text, at);
      if (!found || found.index >= end) {
        return Math.max(at, end);
      }
      at = found[0] === '@@' ? found.index + 2 : this.readTag(found.index);
    }
  }

  private readTag(start: number): number {
    const { text } = this;
    if (text[start + 1] === '*') {
      return this.add(start, endOfNext('*@', text, start + 2) ?? text.length, 'comment');
    }
    if (nextMatch(STATEMENT_START, text, start)) {
      return this.readStatement(start);
    }
    const isInBrackets = text[start + 1] === '(';
    const end = isInBrackets ? this.endOfBrackets(start + 1) : this.endOfExpression(start + 1);
    return this.add(start, end, 'output');
  }

  /** Such as `Model.Items[0].Format("d")`. */
  private endOfExpression(start: number): number {
    let at = start + (nextMatch(NAME, this.text, start)?.[0].length ?? 0);
    for (;;) {
      const member = nextMatch(MEMBER, this.text, at);
      if (member) {
        at += member[0].length;
      } else if (this.text[at] === '(' || this.text[at] === '[') {
        at = this.endOfBrackets(at);
      } else {
        return at;
      }
    }
  }

  private endOfBrackets(start: number): number {
    const closer = this.text[start] === '(' ? ')' : ']';
    return endsOutsideCodeAt(closer)(this.text, start + 1) ?? this.text.length;
  }

  /** Each stretch of C# in a block is one control tag. The markup between has tags of its own. */
  private readStatement(start: number): number {
    const { text } = this;
    let codeStart = start;
    let depth = 0;
    let at = start + 1;
    for (;;) {
      const token = nextMatch(CODE_TOKEN, text, at);
      if (!token) {
        return this.add(codeStart, text.length, 'control');
      }
      const [spelling, element] = token;
      at = token.index + spelling.length;
      if (spelling === '{') {
        depth += 1;
      } else if (spelling === '}') {
        depth -= 1;
        if (depth <= 0 && !nextMatch(STATEMENT_GOES_ON, text, at)) {
          return this.add(codeStart, at, 'control');
        }
      } else if (spelling === '@:' || element !== undefined) {
        const markup = this.markupAt(token.index, element);
        this.add(codeStart, markup.start, 'control');
        at = this.readMarkup(markup.start, markup.end);
        codeStart = at;
      }
    }
  }

  /** What is printed by the element that starts here or, with no element, by an `@:`. */
  private markupAt(start: number, element: string | undefined): Range {
    const { text } = this;
    if (element === undefined) {
      return { start: start + '@:'.length, end: endOfNext('\n', text, start) ?? text.length };
    }
    const end = this.endOfElement(start, element);
    // `<text>` and `</text>` are not printed, so they count as code.
    if (element === 'text') {
      return { start: start + '<text>'.length, end: end - '</text>'.length };
    }
    return { start, end };
  }

  private endOfElement(start: number, name: string): number {
    const ownTags = new RegExp(`<(/?)${name}(?![\\w-])(?:"[^"]*"|[^>"])*>`, 'g');
    let depth = 0;
    let at = start;
    do {
      const tag = nextMatch(ownTags, this.text, at);
      if (!tag) {
        return this.text.length;
      }
      const [spelling, slash] = tag;
      at = tag.index + spelling.length;
      if (slash === '/') {
        depth -= 1;
      } else if (!spelling.endsWith('/>') && !VOID_ELEMENTS.has(name)) {
        depth += 1;
      }
    } while (depth > 0);
    return at;
  }

  /** Adds a tag, and gives `end`. Between two elements there may be no code to add. */
  private add(start: number, end: number, kind: TagKind): number {
    const code = this.text.slice(start, end);
    if (code.trim() !== '') {
      const indent = code.length - code.trimStart().length;
      this.tags.push({ start: start + indent, end: start + code.trimEnd().length, kind });
    }
    return end;
  }
}
