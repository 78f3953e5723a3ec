// The languages whose tags are in braces: Jinja and its kin, Handlebars, Go and FreeMarker.
import { endsAt, endsOutsideCodeAt, endsWithOpener, type TagKind, type TagRule } from './tags';

/** The statements that are known to print no single value. */
const JINJA_CONTROL =
  /^(end\w*|if\w*|el\w+|for|empty|unless|case|when|plural|break|continue|set|assign|do|load|extends|import|from|use|include|render)$/;

/** Django's `{% url "home" %}` prints a value, and so does any custom tag that has no end tag. */
function kindOfStatement(tag: string, text: string): TagKind {
  const name = /\w+/.exec(tag)?.[0] ?? '';
  const setsVariable = /\sas\s+\w+\s*%\}$/.test(tag);
  const hasEndTag = new RegExp(`\\{%-?\\s*end${name}\\b`).test(text);
  const isControl = JINJA_CONTROL.test(name) || setsVariable || hasEndTag;
  return isControl ? 'control' : 'output';
}

/** Also Django, Twig, Nunjucks and Liquid. */
export const JINJA: readonly TagRule[] = [
  { opener: /\{#/, endOf: endsAt('#}'), kindOf: () => 'comment' },
  {
    opener: /\{%-?\s*comment\b[^]*?\{%-?\s*endcomment\b/,
    endOf: endsAt('%}'),
    kindOf: () => 'comment',
  },
  {
    opener: /\{%-?\s*(?:raw|verbatim)\b/,
    endOf: endsAt('%}'),
    kindOf: () => 'control',
    resumesAt: /\{%-?\s*end(?:raw|verbatim)\b/g,
  },
  { opener: /\{%/, endOf: endsOutsideCodeAt('%}'), kindOf: kindOfStatement },
  { opener: /\{\{/, endOf: endsOutsideCodeAt('}}'), kindOf: () => 'output' },
];

/** Also Mustache. */
export const HANDLEBARS: readonly TagRule[] = [
  { opener: /\\\{\{/, endOf: endsWithOpener, kindOf: () => 'literal' },
  { opener: /\{\{~?!--[^]*?--~?\}\}/, endOf: endsWithOpener, kindOf: () => 'comment' },
  { opener: /\{\{~?!/, endOf: endsAt('}}'), kindOf: () => 'comment' },
  { opener: /\{\{\{/, endOf: endsOutsideCodeAt('}}}'), kindOf: () => 'output' },
  { opener: /\{\{~?\s*(?:[#/^>]|else\b)/, endOf: endsOutsideCodeAt('}}'), kindOf: () => 'control' },
  { opener: /\{\{/, endOf: endsOutsideCodeAt('}}'), kindOf: () => 'output' },
];

export const GO: readonly TagRule[] = [
  { opener: /\{\{-?\s*\/\*[^]*?\*\//, endOf: endsAt('}}'), kindOf: () => 'comment' },
  {
    opener:
      /\{\{-?\s*(?:(?:if|else|end|range|with|define|block|template|break|continue)\b|\$\w+\s*:?=)/,
    endOf: endsOutsideCodeAt('}}'),
    kindOf: () => 'control',
  },
  { opener: /\{\{/, endOf: endsOutsideCodeAt('}}'), kindOf: () => 'output' },
];

export const FREEMARKER: readonly TagRule[] = [
  { opener: /<#--/, endOf: endsAt('-->'), kindOf: () => 'comment' },
  { opener: /<\/?[#@]\w/, endOf: endsOutsideCodeAt('>'), kindOf: () => 'control' },
  { opener: /\$\{/, endOf: endsOutsideCodeAt('}'), kindOf: () => 'output' },
];
