import type { TransformParser } from './types';

/** Flow's parser lists its errors in place of throwing. */
export const hasErrors = (tree: unknown): boolean =>
  Boolean((tree as { errors?: unknown[] }).errors?.length);

/** Gives nothing if the text does not parse. */
export function treeOf(text: string, parser: TransformParser): object | undefined {
  try {
    const tree = parser.parse(text, {}) as object;
    return hasErrors(tree) ? undefined : tree;
  } catch {
    return undefined;
  }
}
