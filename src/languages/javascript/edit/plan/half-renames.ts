// `(id old)` with the template `fresh` renames a variable by many matches. If its declaration is refused, so are its uses.
import type { Change } from '../../../../core/edit/plan/model';
import type { Node } from '../../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { scopesOf } from '../../scopes/scopes';
import { nameOf } from '../../syntax/names';

/** Those of `changes` that give a variable's use the replacement which its declaration was refused. */
export function halfRenames(
  changes: readonly Change[],
  refused: Iterable<Change>,
  file: SourceFile,
): Map<Change, string> {
  const refusedTemplates = new Map<Node, string>();
  for (const { node, mayRebind, templateSource } of [...refused].flatMap(
    ({ targets }) => targets,
  )) {
    const binding =
      mayRebind && node.type === 'Identifier' ? scopesOf(file).bindingOf(node) : undefined;
    const isDeclaration = binding?.declarations.some(({ name }) => name === wholeOf(node));
    for (const use of binding && isDeclaration ? binding.uses : []) {
      refusedTemplates.set(use, templateSource);
    }
  }
  const reasons = new Map<Change, string>();
  for (const { node, templateSource, change } of refusedTemplates.size > 0
    ? changes.flatMap(({ targets }) => targets)
    : []) {
    if (refusedTemplates.get(wholeOf(node)) === templateSource) {
      reasons.set(
        change,
        `the declaration of \`${nameOf(node) ?? ''}\` is refused, so this use has to stay as it is too.`,
      );
    }
  }
  return reasons;
}
