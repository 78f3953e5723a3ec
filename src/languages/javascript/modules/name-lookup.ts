// Two ways to find the declaration of a name, for following it to a module.
import type { Node, NodeType } from '../../../core/tree/nodes';
import { isSkipped } from '../../../core/tree/skim';
import type { SourceFile } from '../../../core/tree/source-file';
import { scopesOf } from '../scopes/scopes';
import { declaredOrImportedNames } from '../syntax/declared-names';
import { programOf } from '../syntax/file';
import { nameOf } from '../syntax/names';

/**
 * Gives the declaring name of a variable that has one value, `global` if nothing declares it, and
 * nothing if it has several values.
 */
export type NameLookup = (use: Node) => Node | 'global' | undefined;

/** These may share a name with a variable or an import, and give it no other value. */
const MERGING_DECLARATIONS: ReadonlySet<NodeType> = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSModuleDeclaration',
]);

export function lookUpIn(file: SourceFile): NameLookup {
  return (use) => {
    if (scopesOf(file).isGlobal(use)) {
      return 'global';
    }
    const binding = scopesOf(file).bindingOf(use);
    if (!binding || binding.isReassigned) {
      return undefined;
    }
    const values = binding.declarations.filter(({ node }) => !MERGING_DECLARATIONS.has(node.type));
    return values.length === 1 ? values[0]?.name : undefined;
  };
}

/** For code at the top level. It needs no scopes, which cost more than parsing does. */
export function lookUpAtTopOf(file: SourceFile): NameLookup {
  const statements = programOf(file).body.filter((statement) => !isSkipped(statement));
  const names = statements.flatMap(declaredOrImportedNames);
  const declared = new Map(names.map((name) => [nameOf(name), name]));
  return (use) => declared.get(nameOf(use)) ?? 'global';
}
