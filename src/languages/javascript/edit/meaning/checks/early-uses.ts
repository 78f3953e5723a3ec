// No use comes to run before its variable has a value. A function may be called above itself, and a `const` may not.
import { refusal, warning, type Finding } from '../../../../../core/edit/verify/finding';
import { contains } from '../../../../../core/text/range';
import { childAt, type Node, type NodeType } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Comparison } from '../comparison';
import { statementOf, valueDeclarationOf } from '../declarations';
import { firstMomentOf } from '../run-order';
import type { Mention, NewMention } from '../variables';

interface EarlyUse {
  /** If not, it reads `undefined` from a `var`. */
  readonly throws: boolean;
  readonly isSure: boolean;
  readonly declaration: Node;
}

/** A name in one of these is a type or an export, and is not evaluated where it stands. */
const UNEVALUATED: ReadonlySet<string | undefined> = new Set<NodeType | 'GenericTypeAnnotation'>([
  'ExportSpecifier',
  'GenericTypeAnnotation',
  'TSClassImplements',
  'TSInterfaceHeritage',
  'TSQualifiedName',
  'TSTypeQuery',
  'TSTypeReference',
]);

export function checkEarlyUses(comparison: Comparison): Finding[] {
  return (comparison.variables()?.uses ?? []).flatMap((use) => findingFor(use, comparison) ?? []);
}

function findingFor(use: NewMention, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { predecessor, name } = use;
  const early = earlyUse(use, after);
  const wasEarly = early && predecessor && earlyUse(predecessor, before);
  if (!early || (wasEarly && (wasEarly.throws || !early.throws))) {
    return undefined;
  }
  const oldBinding = predecessor?.binding;
  if (!early.throws && !oldBinding) {
    return undefined;
  }
  const wasFunction = oldBinding && valueDeclarationOf(oldBinding, before)?.kind === 'function';
  const subject = comparison.oldRangeOf(use);
  const author =
    pairing.writerOf(early.declaration.start) ?? comparison.blame(use, early.declaration);
  if (early.isSure && (early.throws || wasFunction)) {
    const message = `\`${name}\` would be used at ${comparison.describePlace(subject.start)} before its declaration has run. Move the declaration up first, or edit this place by hand.`;
    return refusal(author, subject, message);
  }
  return warning(
    author,
    subject,
    `\`${name}\` may now be used here before its declaration has run.`,
  );
}

function earlyUse({ node, binding, declares }: Mention, file: SourceFile): EarlyUse | undefined {
  const declared = binding && !declares ? valueDeclarationOf(binding, file) : undefined;
  const isHoisted =
    declared?.kind === 'function' || declared?.kind === 'import' || declared?.kind === 'parameter';
  if (!binding || !declared || isHoisted || UNEVALUATED.has(file.parent(node)?.type)) {
    return undefined;
  }
  // A class can use itself in its body, and a pattern the names that it has bound already.
  const ownPart = childAt(declared.node, declared.kind === 'class' ? 'body' : 'id');
  if (ownPart && contains(ownPart, node) && node.start > declared.name.start) {
    return undefined;
  }
  const throws = declared.kind !== 'var';
  const declaration = statementOf(declared, file);
  const moment = firstMomentOf(node, binding.scope, file);
  if (moment && moment.offset <= declared.node.end) {
    return { throws, isSure: moment.isSure, declaration };
  }
  // A `switch` can jump over a declaration to a later case.
  const ownCase = file.parent(declaration);
  const isInOtherCase = throws && ownCase?.type === 'SwitchCase' && !contains(ownCase, node);
  return isInOtherCase ? { throws, isSure: true, declaration } : undefined;
}
