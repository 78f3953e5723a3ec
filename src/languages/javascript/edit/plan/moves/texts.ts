// The pieces of text that a move changes in place: a module's string, a name after a dot.
import { bareTarget } from '../../../../../core/edit/plan/bare-target';
import type { Range } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { stringInPlaceOf } from '../../../imports/moves/holders';
import { isSpelledAsName } from '../../../syntax/categories';
import { isIdentifier } from '../../../syntax/kinds';
import { inClosingTag } from '../../../syntax/tags';
import type { Move } from './move';
import { refusalOf } from './obstacles';

export function editSource(move: Move, file: SourceFile): void {
  const { module, reached } = move;
  if (module !== undefined) {
    editText(move, reached.source, stringInPlaceOf(reached.source, module, file).text);
  }
}

/** `written` is the `a` of `m.a`, or the `"a"` of `m["a"]`. */
export function editName(move: Move, written: Node, file: SourceFile): void {
  const { name, reached } = move;
  if (reached.names.includes(name)) {
    return;
  }
  if (!isIdentifier(written)) {
    editText(move, written, stringInPlaceOf(written, name, file).text);
  } else if (isSpelledAsName(name)) {
    editText(move, written, name, written);
  } else {
    throw refusalOf(move, `\`${name}\` cannot be written after a dot`, file);
  }
}

/** `kit.Box` becomes `Box`, in a closing tag too. */
export function editMemberToName(move: Move, name: string, file: SourceFile): void {
  const { node } = move;
  if (file.parent(node)?.type === 'JSXOpeningElement' && /^[a-z]/.test(name)) {
    throw refusalOf(move, `<${name}> would be an HTML tag`, file);
  }
  const closing = inClosingTag(node, file);
  for (const member of closing ? [node, closing] : [node]) {
    editText(move, member, name);
  }
}

/** With a `name` node, a shorthand is spelled out and a closing tag follows. */
export function editText({ change }: Move, { start, end }: Range, text: string, name?: Node): void {
  const node = name ?? { type: 'Text', start, end };
  const target = bareTarget('text', { start, end, node, fill: text }, change);
  change.targets.push({ ...target, sharedAs: text, mayRebind: true });
}
