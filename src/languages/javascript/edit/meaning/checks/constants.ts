// Nothing comes to assign to a constant or an import.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { oncePer } from '../../../../../core/text/lazy';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding } from '../../../scopes/scopes';
import type { Comparison } from '../comparison';
import { statementOf, valueDeclarationOf } from '../variables/declarations';
import type { Mention, NewMention } from '../variables/mentions';

export function checkConstants(comparison: Comparison): Finding[] {
  const uses = comparison.variables()?.uses ?? [];
  return uses.flatMap((use) => findingFor(use, comparison) ?? []);
}

function findingFor(use: NewMention, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { binding, predecessor } = use;
  if (!binding || !writesConstant(use, after)) {
    return undefined;
  }
  const declaration = valueDeclarationOf(binding, after);
  const wasAlreadyWrong = predecessor !== undefined && writesConstant(predecessor, before);
  if (!declaration || wasAlreadyWrong) {
    return undefined;
  }
  const subject = comparison.oldRangeOf(use);
  const place = comparison.describePlace(subject.start);
  const what = declaration.kind === 'import' ? 'an import' : 'a constant';
  const message =
    `\`${use.name}\` is assigned at ${place}, and would be ${what} there. ` +
    'Narrow the query, or edit this place by hand.';
  const statement = statementOf(declaration, after);
  const author = pairing.writerOf(statement.start) ?? comparison.blame(use, statement);
  return refusal(author, subject, message);
}

const writesOf = oncePer(({ writes }: Binding): ReadonlySet<Node> => new Set(writes));

function writesConstant({ node, binding }: Mention, file: SourceFile): boolean {
  if (!binding?.isReassigned || !writesOf(binding).has(node)) {
    return false;
  }
  const kind = valueDeclarationOf(binding, file)?.kind;
  return kind === 'const' || kind === 'import';
}
