// TypeScript merges a function with its overloads and with a namespace of its name. It merges
// neither with a variable.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { childAt, listAt, type Node, type NodeType } from '../../../../../core/tree/nodes';
import type { Comparison } from '../comparison';
import { kindOfMention, type VariableKind } from '../variables/declarations';

const VARIABLE_KINDS: readonly VariableKind[] = ['var', 'let', 'const'];
const ONLY_TYPES: readonly NodeType[] = ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'];

export function checkMergedDeclarations(comparison: Comparison): Finding[] {
  const { before, after } = comparison;
  const declared = [...(comparison.variables()?.declared() ?? [])];
  return declared.flatMap(([binding, mentions]) => {
    if (!binding.declarations.some(({ node }) => needsFunction(node))) {
      return [];
    }
    const variable = mentions.find((mention) =>
      VARIABLE_KINDS.includes(kindOfMention(mention, after)),
    );
    const predecessor = variable?.predecessor;
    if (!variable || !predecessor || kindOfMention(predecessor, before) !== 'function') {
      return [];
    }
    const message =
      `\`${binding.name}\` also has overloads or a namespace, and a variable can have neither. ` +
      'Narrow the query, or edit this place by hand.';
    return refusal(comparison.blame(variable), predecessor, message);
  });
}

/** An overload does, and so does a namespace that has more than types in it. */
function needsFunction(declaration: Node): boolean {
  if (declaration.type !== 'TSModuleDeclaration') {
    return declaration.type === 'TSDeclareFunction';
  }
  const statements = listAt(childAt(declaration, 'body') ?? declaration, 'body') as readonly Node[];
  const unexported = statements.map((statement) => childAt(statement, 'declaration') ?? statement);
  return unexported.some(({ type }) => !ONLY_TYPES.includes(type));
}
