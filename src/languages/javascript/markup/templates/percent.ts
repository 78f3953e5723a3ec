// The languages whose tags are `<% … %>`: ERB, EJS, ASP and JSP.
import type { Range } from '../../../../core/text/range';
import {
  endsAt,
  endsOutsideCodeAt,
  endsWithOpener,
  type TagKind,
  type TagRule,
  type TemplateTag,
} from './tags';

/** `<%= form_for @book do |f| %>` prints, but it also opens a block. */
const OPENS_BLOCK = /(\bdo|\{)\s*(\|[^|]*\|\s*)?-?%>$/;

/** What follows `<%` in a tag that prints, and in a comment, differs from language to language. */
function percentRules(output: RegExp, comment: RegExp): TagRule[] {
  const kindOf = (tag: string): TagKind => {
    if (comment.test(tag)) {
      return 'comment';
    }
    return output.test(tag) && !OPENS_BLOCK.test(tag) ? 'output' : 'control';
  };
  return [
    { opener: /<%%/, endOf: endsWithOpener, kindOf: () => 'literal' },
    { opener: /<%--/, endOf: endsAt('--%>'), kindOf: () => 'comment' },
    { opener: /<%/, endOf: endsAt('%>'), kindOf },
  ];
}

export const ERB: readonly TagRule[] = percentRules(/^<%=/, /^<%#/);
export const EJS: readonly TagRule[] = percentRules(/^<%[=-]/, /^<%#/);
export const ASP: readonly TagRule[] = percentRules(/^<%\s*[=:#$]/, /^<%--/);

const ATTRIBUTES = /(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*/;

/** One with no body prints, as `<c:out value="…"/>`, unless it sets a variable or includes. */
function kindOfLibraryTag(tag: string): TagKind {
  const prints = tag.endsWith('/>') && !/\svar\s*=|:include\b/.test(tag);
  return prints ? 'output' : 'control';
}

export const JSP: readonly TagRule[] = [
  ...percentRules(/^<%=/, /^<%--/),
  { opener: /\\[$#]\{/, endOf: endsWithOpener, kindOf: () => 'literal' },
  { opener: /[$#]\{/, endOf: endsOutsideCodeAt('}'), kindOf: () => 'output' },
  {
    opener: new RegExp(`</?\\w+:\\w+${ATTRIBUTES.source}/?>`),
    endOf: endsWithOpener,
    kindOf: kindOfLibraryTag,
  },
];

const STARTS_RUBY_BLOCK = /^<%-?\s*(if|unless|case|while|until|for|begin)\b(?![^]*\bend\s*-?%>$)/;
const ENDS_RUBY_BLOCK = /^<%-?\s*(end\b|\})/;
const STARTS_SCRIPT = /^<%=\s*javascript_tag\b/;

/** In Rails, `<%= javascript_tag do %>` and its `<% end %>` print the tags of a script. */
export function javascriptTagBodies(text: string, tags: readonly TemplateTag[]): Range[] {
  const bodies: Range[] = [];
  const open: { readonly isScript: boolean; readonly end: number }[] = [];
  for (const { start, end } of tags.filter(({ kind }) => kind === 'control')) {
    const tag = text.slice(start, end);
    const closed = ENDS_RUBY_BLOCK.test(tag) ? open.pop() : undefined;
    if (closed?.isScript) {
      bodies.push({ start: closed.end, end: start });
    }
    if (OPENS_BLOCK.test(tag) || STARTS_RUBY_BLOCK.test(tag)) {
      open.push({ isScript: STARTS_SCRIPT.test(tag), end });
    }
  }
  return bodies;
}
