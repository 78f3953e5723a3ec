// The comments `syngmod-ignore` and `syngmod-ignore-file`. Each may name the rules that it holds
// for, and may give a reason after `--`.
import type { Match } from '../../query/searching/search';
import { lineStartBefore } from '../../text/lines';
import { Document, type Script } from '../../tree/document';
import type { Comment, Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';

const IGNORE_COMMENT = /^[\s*]*syngmod-ignore(-file)?(?=\s|:|$):?([^]*)$/;
const REASON = /(^|\s)--[^]*/;

type Reach = 'line' | 'file';

function ignoreComments(file: SourceFile, rule: string | undefined, wanted: Reach): Comment[] {
  return file.comments.filter(({ value }) => {
    const found = IGNORE_COMMENT.exec(value);
    if (!found) {
      return false;
    }
    const [, fileSuffix, rest = ''] = found;
    const reach: Reach = fileSuffix ? 'file' : 'line';
    const ruleNames = rest.replace(REASON, '').match(/[^\s,*]+/g);
    const holdsForRule = !ruleNames || ruleNames.includes(rule ?? '');
    return reach === wanted && holdsForRule;
  });
}

export function isIgnoredDocument(document: Document, rule: string | undefined): boolean {
  const asksToIgnore = ({ text, file }: Script): boolean =>
    text.includes('syngmod-ignore-file') && ignoreComments(file(), rule, 'file').length > 0;
  return document.scripts().some(asksToIgnore);
}

export function withoutIgnored(
  matches: readonly Match[],
  file: SourceFile,
  rule: string | undefined,
): readonly Match[] {
  if (matches.length === 0 || !file.text.includes('syngmod-ignore')) {
    return matches;
  }
  const comments = ignoreComments(file, rule, 'line');
  const ignoredLines = new Set(comments.map((comment) => lineMeantBy(comment, file)));
  const isIgnored = ({ node }: { node: Node }): boolean =>
    ignoredLines.has(file.lines.lineAt(node.start));
  // A match may be a whole function, and edit a line far below its start.
  return matches.filter((match) => !isIgnored(match) && !match.replacements.some(isIgnored));
}

/** A comment on a line of its own is about the next line. Any other is about its own. */
function lineMeantBy(comment: Comment, { text, lines }: SourceFile): number {
  // In markup, a comment needs braces round it.
  const isInBraces = text[comment.start - 1] === '{' && text[comment.end] === '}';
  const start = isInBraces ? comment.start - 1 : comment.start;
  const end = isInBraces ? comment.end + 1 : comment.end;

  const lastLine = lines.lineAt(comment.end);
  const startsLine = lineStartBefore(start, text) !== undefined;
  const endsLine = text.slice(end, lines.rangeOf(lastLine).end).trim() === '';
  return startsLine && endsLine ? lastLine + 1 : lines.lineAt(comment.start);
}
