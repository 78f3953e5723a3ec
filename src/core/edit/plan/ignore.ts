// `// syngmod-ignore` and `// syngmod-ignore-file`, each with optional rule names. Text after `--` is a reason.
import type { Match } from '../../query/searching/search';
import { lineStartBefore } from '../../text/lines';
import type { Document } from '../../tree/document';
import type { Comment } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';

const DIRECTIVE = /^[\s*]*syngmod-ignore(-file)?(?=\s|:|$):?([^]*)$/;

/** With rule names, a comment holds only for those rules. */
function directives(file: SourceFile, rule: string | undefined, forWholeFile: boolean): Comment[] {
  return file.comments.filter(({ value }) => {
    const [found, wholeFile, rest = ''] = DIRECTIVE.exec(value) ?? [];
    const names = rest.replace(/(^|\s)--[^]*/, '').match(/[^\s,*]+/g);
    return (
      found !== undefined &&
      Boolean(wholeFile) === forWholeFile &&
      (!names || names.includes(rule ?? ''))
    );
  });
}

export function isIgnoredDocument(document: Document, rule: string | undefined): boolean {
  return document
    .scripts()
    .some(
      ({ text, file }) =>
        text.includes('syngmod-ignore-file') && directives(file(), rule, true).length > 0,
    );
}

export function withoutIgnored(
  matches: readonly Match[],
  file: SourceFile,
  rule: string | undefined,
): readonly Match[] {
  if (matches.length === 0 || !file.text.includes('syngmod-ignore')) {
    return matches;
  }
  const { text, lines } = file;
  const ignored = new Set(
    directives(file, rule, false).map((comment) => {
      // In JSX, a comment stands alone with its braces.
      const braces = text[comment.start - 1] === '{' && text[comment.end] === '}' ? 1 : 0;
      const last = lines.lineAt(comment.end);
      const standsAlone =
        lineStartBefore(comment.start - braces, text) !== undefined &&
        text.slice(comment.end + braces, lines.rangeOf(last).end).trim() === '';
      return standsAlone ? last + 1 : lines.lineAt(comment.start);
    }),
  );
  return matches.filter(({ node }) => !ignored.has(lines.lineAt(node.start)));
}
