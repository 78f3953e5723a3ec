import type { Node, Word } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';

const words = new WeakMap<Node, Word>();

/**
 * The node for the keyword or operator of `owner`, which the parser gives none. It is the first
 * token from `from` on, leaving aside closing parentheses such as that of `(a) + b`.
 */
export function wordOf(owner: Node, name: string, from: number, file: SourceFile): Word {
  const known = words.get(owner);
  if (known) {
    return known;
  }
  let start = file.tokenAfter(from);
  while (file.text[start] === ')') {
    start = file.tokenAfter(start + 1);
  }
  const word = adopt<Word>({ type: 'Word', name, start, end: start + name.length }, owner);
  words.set(owner, word);
  return word;
}
