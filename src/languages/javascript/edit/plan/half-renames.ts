// `(id old)` with the template `fresh` renames a variable by many matches. If its declaration is
// refused, so are its uses.
import type { Change, Refusals, Target } from '../../../../core/edit/plan/model';
import type { Node } from '../../../../core/tree/nodes';
import { SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { scopesOf } from '../../scopes/scopes';
import { nameOf } from '../../syntax/names';

/** Those of `changes` that give a use of a variable what its declaration was refused. */
export function halfRenames(
  changes: readonly Change[],
  refused: Iterable<Change>,
  file: SourceFile,
): Refusals {
  const refusedTemplates = new Map<Node, string>();
  for (const target of [...refused].flatMap(({ targets }) => targets)) {
    for (const use of usesOfNameDeclaredAt(target, file)) {
      refusedTemplates.set(use, target.templateSource);
    }
  }
  const reasons = new Map<Change, string>();
  if (refusedTemplates.size === 0) {
    return reasons;
  }
  for (const { node, templateSource, change } of changes.flatMap(({ targets }) => targets)) {
    if (refusedTemplates.get(wholeOf(node)) === templateSource) {
      reasons.set(
        change,
        `the declaration of \`${nameOf(node) ?? ''}\` is refused, so this use has to stay as it is too.`,
      );
    }
  }
  return reasons;
}

function usesOfNameDeclaredAt({ node, mayRebind }: Target, file: SourceFile): readonly Node[] {
  if (!mayRebind || node.type !== 'Identifier') {
    return [];
  }
  const binding = scopesOf(file).bindingOf(node);
  const isDeclaredHere = binding?.declarations.some(({ name }) => name === wholeOf(node));
  return binding && isDeclaredHere ? binding.uses : [];
}
