// In sloppy code, a function that is declared in a block is also a `var` of the function round it.
// The scope analysis does not show that.
import { entryOf, oncePer } from '../../../../../core/text/lazy';
import { contains } from '../../../../../core/text/range';
import { childAt, listAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { moduleKindOf } from '../../../modules/module-kind';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { isTypeScript } from '../../../syntax/dialect';
import { dialectOf } from '../../../syntax/file';
import { isDirective, isFunction } from '../../../syntax/kinds';
import { valueDeclarationOf } from './declarations';
import type { Mention } from './mentions';

/** A function that is seen outside its block. */
interface Leak {
  readonly binding: Binding;
  /** The function or program that it leaks into. */
  readonly owner: Node;
}

export function isStrict(node: Node, file: SourceFile): boolean {
  if (isTypeScript(dialectOf(file).syntax) || moduleKindOf(file).system === 'module') {
    return true;
  }
  return file.ancestor(node, (above) => makesStrict(above, file)) !== undefined;
}

function makesStrict(node: Node, file: SourceFile): boolean {
  if (node !== file.program && !isFunction(node)) {
    return node.type === 'ClassBody';
  }
  const body = childAt(node, 'body') ?? node;
  return listAt(body, 'body').some(
    (statement) =>
      statement && isDirective(statement) && file.slice(statement).includes('use strict'),
  );
}

const leaksIn = oncePer((file: SourceFile): Map<string, Leak[]> => {
  const leaks = new Map<string, Leak[]>();
  for (const binding of scopesOf(file).allBindings()) {
    const { scope, name, declarations } = binding;
    const declarer = declarations[0]?.node;
    const isPlainFunction =
      declarer?.type === 'FunctionDeclaration' && !declarer.async && !declarer.generator;
    const isInBlock = scope.type === 'BlockStatement' || scope.type === 'SwitchStatement';
    if (isPlainFunction && isInBlock && !isStrict(declarer, file)) {
      const owner = file.ancestor(scope, isFunction) ?? file.program;
      entryOf(leaks, name, () => []).push({ binding, owner });
    }
  }
  return leaks;
});

/** The function in a block that a use outside that block reaches. */
export function blockFunctionFor(
  { name, node, binding }: Mention,
  file: SourceFile,
): Binding | undefined {
  const reaches = ({ owner }: Leak): boolean => {
    if (!binding || !contains(owner, binding.scope)) {
      return contains(owner, node);
    }
    // A `let` or a parameter keeps it in its block, and a `var` is overwritten by it.
    const kind = valueDeclarationOf(binding, file)?.kind;
    return binding.scope === owner && (kind === 'var' || kind === 'function');
  };
  return leaksIn(file).get(name)?.find(reaches)?.binding;
}
