// Nothing comes to assign to a constant or an import.
import { refusal, type Finding } from '../../../../../core/edit/verify/finding';
import { oncePer } from '../../../../../core/text/lazy';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import type { Comparison } from '../comparison';
import { statementOf, valueDeclarationOf } from '../declarations';
import type { Mention } from '../variables';

export function checkConstants(comparison: Comparison): Finding[] {
  const { before, after } = comparison;
  return (comparison.variables()?.uses ?? []).flatMap((use) => {
    const { binding, predecessor } = use;
    const declaration =
      binding && writesConstant(use, after) ? valueDeclarationOf(binding, after) : undefined;
    if (!declaration || (predecessor && writesConstant(predecessor, before))) {
      return [];
    }
    const subject = comparison.oldRangeOf(use);
    const what = declaration.kind === 'import' ? 'an import' : 'a constant';
    const message = `\`${use.name}\` is assigned at ${comparison.describePlace(subject.start)}, and would be ${what} there. Narrow the query, or edit this place by hand.`;
    const statement = statementOf(declaration, after);
    const author = comparison.pairing.writerOf(statement.start) ?? comparison.blame(use, statement);
    return refusal(author, subject, message);
  });
}

const writesOf = oncePer(({ writes }: Binding): ReadonlySet<Node> => new Set(writes));

function writesConstant({ node, binding }: Mention, file: SourceFile): boolean {
  if (!binding?.isReassigned || !writesOf(binding).has(node)) {
    return false;
  }
  const kind = valueDeclarationOf(binding, file)?.kind;
  return kind === 'const' || kind === 'import';
}
