// recast hangs comments on nodes, so a selected comment is found by its text.
import { entryOf } from '../../../core/text/lazy';
import type { Comment } from '../../../core/tree/nodes';
import { recast } from '../../../languages/javascript/packages';
import type { AstPath } from '../types';

interface Written {
  readonly value: string;
  readonly loc?: { readonly start: { readonly line: number; readonly column: number } } | null;
}

/** A comment is left out if it cannot be told from another with the same text. */
export function commentPaths(top: AstPath, comments: readonly Comment[]): Map<Comment, AstPath> {
  const live = new Map<string, AstPath[]>();
  const textOf = ({ value }: Written): string => value.replace(/\s+/g, ' ').trim();
  recast().visit(top as never, {
    visitComment(path) {
      entryOf(live, textOf(path.value as Written), () => []).push(path as unknown as AstPath);
      return false;
    },
  });
  const printed = new Map<string, Comment[]>();
  for (const comment of comments) {
    entryOf(printed, textOf(comment), () => []).push(comment);
  }
  const found = new Map<Comment, AstPath>();
  for (const [text, alike] of printed) {
    const paths = (live.get(text) ?? []).sort((a, b) =>
      order(a.value as Written, b.value as Written),
    );
    if (paths.length !== alike.length) {
      continue;
    }
    for (const [index, comment] of alike.entries()) {
      found.set(comment, paths[index] as AstPath);
    }
  }
  return found;
}

function order({ loc: a }: Written, { loc: b }: Written): number {
  return a && b ? a.start.line - b.start.line || a.start.column - b.start.column : 0;
}
