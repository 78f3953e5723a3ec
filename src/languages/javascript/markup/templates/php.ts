// The tags of PHP, and of Blade and Smarty, which are built on it.
import { nextMatch } from '../../../../core/text/scanning';
import { endsAt, endsOutsideCodeAt, endsWithOpener, type TagKind, type TagRule } from './tags';

/** A string, a heredoc or a block comment may hold `?>`. A line comment ends there. */
const TEXT_IN_CODE =
  /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\/\*[^]*?\*\/|(?:\/\/|#)(?:(?!\?>).)*|<<<[ \t]*["']?(\w+)[^]*?\n\s*\1\b/;
const TEXT_OR_CLOSER = new RegExp(`${TEXT_IN_CODE.source}|\\?>`, 'g');
const CONTROL_WORD = /^(if|else|elseif|for|foreach|while|switch|case|include|require)(_once)?\b/i;

/** A file may leave its last tag open. */
function endOfPhp(text: string, from: number): number {
  let found = nextMatch(TEXT_OR_CLOSER, text, from);
  while (found) {
    const end = found.index + found[0].length;
    if (found[0] === '?>') {
      return end;
    }
    found = nextMatch(TEXT_OR_CLOSER, text, end);
  }
  return text.length;
}

/** The code of a tag with empty strings, and without its comments and its last `;`. */
function bareCodeOf(tag: string): string {
  const code = tag.replace(/^<\?(php)?|\?>$/gi, '');
  const emptied = (text: string): string => (/^[/#]/.test(text) ? '' : '""');
  return code.replace(new RegExp(TEXT_IN_CODE, 'g'), emptied).trim().replace(/;$/, '');
}

function kindOfPhp(tag: string): TagKind {
  const code = bareCodeOf(tag);
  if (code === '') {
    return 'comment';
  }
  if (code.includes(';') || CONTROL_WORD.test(code)) {
    return 'control';
  }
  const echoes = /^(=|echo\b|print\b)/i.test(code);
  // A call may print, as WordPress's `the_ID()` does.
  const isCall = /^[\w$\\:>-]+\s*\([^]*\)$/.test(code);
  return echoes || isCall ? 'output' : 'control';
}

export const PHP: TagRule = {
  opener: /<\?(?:[pP][hH][pP]\b|=|(?=\s))/,
  endOf: endOfPhp,
  kindOf: kindOfPhp,
};

const BLADE_OUTPUT = /@(?:json|js|lang|choice)(?=\s*\()/;
const BLADE_CONTROL =
  /@(?:end\w+|else\w*|if|unless|isset|empty|for|foreach|forelse|while|switch|case|default|break|continue|auth|guest|can\w*|env|production|once|include\w*|yield|stack|section|push|php)\b/;

/** A directive's arguments are in parentheses, if it has any. */
function endOfDirective(text: string, from: number): number | undefined {
  const parenthesis = nextMatch(/[ \t]*\(/y, text, from);
  return parenthesis ? endsOutsideCodeAt(')')(text, from + parenthesis[0].length) : from;
}

export const BLADE: readonly TagRule[] = [
  PHP,
  { opener: /@@|@\{\{/, endOf: endsWithOpener, kindOf: () => 'literal' },
  { opener: /\{\{--/, endOf: endsAt('--}}'), kindOf: () => 'comment' },
  { opener: /\{\{/, endOf: endsAt('}}'), kindOf: () => 'output' },
  { opener: /\{!!/, endOf: endsAt('!!}'), kindOf: () => 'output' },
  {
    opener: /@verbatim\b/,
    endOf: endsWithOpener,
    kindOf: () => 'control',
    resumesAt: /@endverbatim\b/g,
  },
  { opener: /@php\b(?!\s*\()/, endOf: endsAt('@endphp'), kindOf: () => 'control' },
  {
    opener: new RegExp(`\\B${BLADE_OUTPUT.source}`),
    endOf: endOfDirective,
    kindOf: () => 'output',
  },
  {
    opener: new RegExp(`\\B${BLADE_CONTROL.source}`),
    endOf: endOfDirective,
    kindOf: () => 'control',
  },
];

/** Smarty leaves a brace alone if white space follows it. */
export const SMARTY: readonly TagRule[] = [
  { opener: /\{\*/, endOf: endsAt('*}'), kindOf: () => 'comment' },
  {
    opener: /\{literal\}/,
    endOf: endsWithOpener,
    kindOf: () => 'control',
    resumesAt: /\{\/literal\}/g,
  },
  { opener: /\{(?=\$\w)/, endOf: endsOutsideCodeAt('}'), kindOf: () => 'output' },
  {
    opener:
      /\{(?=\/\w+\}|(?:if|else\w*|for\w*|section\w*|while|include|assign|block|[lr]delim)[\s}])/,
    endOf: endsOutsideCodeAt('}'),
    kindOf: () => 'control',
  },
  { opener: /\{(?=\w+ +\w+=)/, endOf: endsOutsideCodeAt('}'), kindOf: () => 'output' },
];
