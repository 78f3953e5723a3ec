// TypeScript merges a function with its overloads and with a namespace of its name. It merges neither with a variable.
import { refusal, type Finding } from '../../../../../core/edit/verify/finding';
import { childAt, listAt, type Node } from '../../../../../core/tree/nodes';
import type { Comparison } from '../comparison';
import { kindOfMention } from '../declarations';

const VARIABLE_KINDS: readonly string[] = ['var', 'let', 'const'];
const ONLY_TYPES: readonly string[] = ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'];

export function checkMergedDeclarations(comparison: Comparison): Finding[] {
  const { before, after } = comparison;
  return [...(comparison.variables()?.declared() ?? [])].flatMap(([binding, mentions]) => {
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
    const message = `\`${binding.name}\` also has overloads or a namespace, and a variable can have neither. Narrow the query, or edit this place by hand.`;
    return refusal(comparison.blame(variable), predecessor, message);
  });
}

function needsFunction(declaration: Node): boolean {
  if (declaration.type !== 'TSModuleDeclaration') {
    return declaration.type === 'TSDeclareFunction';
  }
  const statements = listAt(childAt(declaration, 'body') ?? declaration, 'body') as readonly Node[];
  return statements.some(
    (statement) => !ONLY_TYPES.includes((childAt(statement, 'declaration') ?? statement).type),
  );
}
