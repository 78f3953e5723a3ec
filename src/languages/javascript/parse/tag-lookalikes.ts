// In TSX, `<T>() => 1` opens a tag. Babel reads it as an arrow all the same, which TypeScript and
// oxc do not.
import type { NodeOf } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import type { Program } from '../syntax/estree';
import { walk } from '../syntax/walk';

const MESSAGE = 'In TSX, the only type parameter of an arrow function needs a comma after it';

/** A fault for each arrow whose type parameters TypeScript would read as a tag. */
export function tagLookalikes(program: Program, text: string): Fault[] {
  const faults: Fault[] = [];
  walk(program, (node) => {
    const list = node.type === 'ArrowFunctionExpression' ? node.typeParameters : undefined;
    if (list && looksLikeTag(list, text)) {
      faults.push({ message: MESSAGE, offsets: [list.start] });
    }
    return true;
  });
  return faults;
}

/** `<T>` does, and `<T,>`, `<T, U>`, `<T extends U>` and `<T = U>` do not. */
function looksLikeTag(list: NodeOf<'TSTypeParameterDeclaration'>, text: string): boolean {
  const [only, second] = list.params;
  if (!only || second || only.constraint || only.default) {
    return false;
  }
  return !text.slice(only.end, list.end).includes(',');
}
