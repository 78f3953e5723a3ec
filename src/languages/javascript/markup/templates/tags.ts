// What a server template's tag is, and the scanner that all languages with delimited tags share.
import type { Range } from '../../../../core/text/range';
import { endOfNext, nextMatch } from '../../../../core/text/scanning';

/**
 * An `output` tag prints a value, as `<%= id %>` does. A `comment` prints nothing. A `control` tag
 * does anything else: it may hide, repeat or add code, as `<% if admin %>` does.
 */
export type TagKind = 'output' | 'control' | 'comment';

export interface TemplateTag extends Range {
  readonly kind: TagKind;
}

/** Gives the tags of a template, in source order. */
export type TagFinder = (text: string) => TemplateTag[];

/** One form of tag. */
export interface TagRule {
  /** How it starts. It has no flags and no capturing groups. */
  readonly opener: RegExp;
  /** Where a tag ends whose opener ends at `from`. Nothing, if it is no tag after all. */
  readonly endOf: (text: string, from: number) => number | undefined;
  /** `tag` is its whole text. What is only an escape is `literal`. */
  readonly kindOf: (tag: string, text: string) => TagKind | 'literal';
  /** For a tag that turns the language off, as `{% raw %}` does: the tag that turns it on again. */
  readonly resumesAt?: RegExp;
}

/** Where two rules open at one place, the first wins. */
export function finderFor(...rules: readonly TagRule[]): TagFinder {
  return (text) => {
    const openers = new RegExp(rules.map(({ opener }) => `(${opener.source})`).join('|'), 'g');
    const tags: TemplateTag[] = [];
    for (let found = openers.exec(text); found; found = openers.exec(text)) {
      const groups: (string | undefined)[] = found.slice(1);
      const rule = rules[groups.findIndex((group) => group !== undefined)];
      const end = rule?.endOf(text, openers.lastIndex);
      if (!rule || end === undefined) {
        continue;
      }
      const kind = rule.kindOf(text.slice(found.index, end), text);
      if (kind !== 'literal') {
        tags.push({ start: found.index, end, kind });
      }
      openers.lastIndex = resumingOffset(rule, text, end);
    }
    return tags;
  };
}

/** Where to look for the next tag, after one that ends at `end`. */
function resumingOffset({ resumesAt }: TagRule, text: string, end: number): number {
  if (!resumesAt) {
    return end;
  }
  return nextMatch(resumesAt, text, end)?.index ?? text.length;
}

/** For a tag that ends at the first `closer`. */
export function endsAt(closer: string): TagRule['endOf'] {
  return (text, from) => endOfNext(closer, text, from);
}

const STRING_OR_CHARACTER = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^]/g;
const DEPTH_CHANGE: Partial<Record<string, number>> = {
  '(': 1,
  '[': 1,
  '{': 1,
  ')': -1,
  ']': -1,
  '}': -1,
};

/** For a tag that may have its `closer` in a string or in brackets: `{{ f({a: {b: 1}}) }}`. */
export function endsOutsideCodeAt(closer: string): TagRule['endOf'] {
  return (text, from) => {
    let depth = 0;
    let at = from;
    while (at < text.length) {
      if (depth <= 0 && text.startsWith(closer, at)) {
        return at + closer.length;
      }
      const token = nextMatch(STRING_OR_CHARACTER, text, at)?.[0] ?? ' ';
      depth += DEPTH_CHANGE[token] ?? 0;
      at += token.length;
    }
    // The brackets do not pair up, so the first closer has to do.
    return endOfNext(closer, text, from);
  };
}

/** For a tag that its opener matches in full. */
export const endsWithOpener: TagRule['endOf'] = (_text, from) => from;
