// The names of a script that code outside it can see, and its uses of names from outside.
import type { Author } from '../../../../../core/edit/verify/revision';
import { entryOf, oncePer } from '../../../../../core/text/lazy';
import type { Range } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { nameAlone, nameOf } from '../../../syntax/names';
import type { Comparison } from '../comparison';

export const topLevelNamesOf: (file: SourceFile) => ReadonlyMap<string, Binding> = oncePer(
  (file: SourceFile) => {
    const bindings = [...scopesOf(file).allBindings()].filter(({ isTopLevel }) => isTopLevel);
    return new Map(bindings.map((binding) => [binding.name, binding]));
  },
);

const undeclaredUsesIn = oncePer((file: SourceFile) => {
  const uses = new Map<string | undefined, Node[]>();
  for (const [use, binding] of scopesOf(file).allUses()) {
    if (!binding) {
      entryOf(uses, nameOf(use), () => []).push(use);
    }
  }
  return uses;
});

/** The uses of a name that the script does not declare. */
export function undeclaredUsesOf(name: string, file: SourceFile): readonly Node[] {
  return undeclaredUsesIn(file).get(name) ?? [];
}

export interface LostName {
  readonly name: string;
  /** In the old file. */
  readonly declaration: Range;
  readonly author: Author | undefined;
}

/** The top-level names that the edit takes away. */
export function lostNames({ before, after, pairing }: Comparison): LostName[] {
  return [...topLevelNamesOf(before).values()].flatMap(({ name, declarations: [first] }) => {
    if (!first || topLevelNamesOf(after).has(name)) {
      return [];
    }
    const declaration = nameAlone(first.name, before);
    const author = pairing.dropperOf(declaration.start) ?? pairing.dropperOf(declaration.end - 1);
    return { name, declaration, author };
  });
}
