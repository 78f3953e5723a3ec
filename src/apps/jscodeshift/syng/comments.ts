// recast hangs comments on nodes, so a selected comment is found by its text.
import { entryOf } from '../../../core/text/lazy';
import type { Comment } from '../../../core/tree/nodes';
import { recast } from '../../../languages/javascript/packages';
import type { AstPath } from '../types';

interface RecastComment {
  readonly value: string;
  readonly loc?: { readonly start: { readonly line: number; readonly column: number } } | null;
}

/** A comment is left out if it cannot be told from another with the same text. */
export function commentPaths(top: AstPath, comments: readonly Comment[]): Map<Comment, AstPath> {
  const pathsByText = new Map<string, AstPath[]>();
  const textOf = ({ value }: RecastComment): string => value.replace(/\s+/g, ' ').trim();
  recast().visit(top as never, {
    visitComment(path) {
      entryOf(pathsByText, textOf(path.value as RecastComment), () => []).push(
        path as unknown as AstPath,
      );
      return false;
    },
  });
  const commentsByText = new Map<string, Comment[]>();
  for (const comment of comments) {
    entryOf(commentsByText, textOf(comment), () => []).push(comment);
  }
  const found = new Map<Comment, AstPath>();
  for (const [text, alike] of commentsByText) {
    const paths = (pathsByText.get(text) ?? []).sort(byPosition);
    if (paths.length !== alike.length) {
      continue;
    }
    for (const [index, comment] of alike.entries()) {
      found.set(comment, paths[index] as AstPath);
    }
  }
  return found;
}

/** A comment that the transform has built has no position, and stays where it is. */
function byPosition(first: AstPath, second: AstPath): number {
  const a = (first.value as RecastComment).loc?.start;
  const b = (second.value as RecastComment).loc?.start;
  if (!a || !b) {
    return 0;
  }
  return a.line - b.line || a.column - b.column;
}
