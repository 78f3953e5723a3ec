import type { Node, Word } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';

const words = new WeakMap<Node, Word>();

/** The node for a keyword or an operator of `owner`: the first token from `from` on, closing parentheses aside. */
export function wordOf(owner: Node, name: string, from: number, file: SourceFile): Word {
  let word = words.get(owner);
  if (!word) {
    let start = file.tokenAfter(from);
    while (file.text[start] === ')') {
      start = file.tokenAfter(start + 1);
    }
    word = adopt({ type: 'Word', name, start, end: start + name.length }, owner);
    words.set(owner, word);
  }
  return word;
}
