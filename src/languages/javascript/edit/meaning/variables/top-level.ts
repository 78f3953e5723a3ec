// The names of a script that code outside it can see.
import type { Author } from '../../../../../core/edit/verify/revision';
import { oncePer } from '../../../../../core/text/lazy';
import type { Range } from '../../../../../core/text/range';

import type { SourceFile } from '../../../../../core/tree/source-file';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { nameAlone } from '../../../syntax/names';
import type { Comparison } from '../comparison';

export const topLevelNamesOf: (file: SourceFile) => ReadonlyMap<string, Binding> = oncePer(
  (file: SourceFile) => {
    const bindings = [...scopesOf(file).allBindings()].filter(({ isTopLevel }) => isTopLevel);
    return new Map(bindings.map((binding) => [binding.name, binding]));
  },
);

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
