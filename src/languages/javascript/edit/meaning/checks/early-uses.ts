// No use comes to run before its variable has a value. A function may be called above itself, and a
// `const` may not.
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import { contains } from '../../../../../core/text/range';
import { childAt, type Node, type NodeType } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { FlowType } from '../../../syntax/estree';
import type { Comparison } from '../comparison';
import { statementOf, valueDeclarationOf, type VariableKind } from '../variables/declarations';
import { firstMomentOf } from '../variables/run-order';
import type { Mention, NewMention } from '../variables/mentions';

interface EarlyUse {
  /** If not, it reads `undefined` from a `var`. */
  readonly throws: boolean;
  readonly isSure: boolean;
  readonly declaration: Node;
}

/** A name in one of these is a type or an export, and is not evaluated where it stands. */
const UNEVALUATED: ReadonlySet<NodeType | FlowType | undefined> = new Set([
  'ExportSpecifier',
  'GenericTypeAnnotation',
  'TSClassImplements',
  'TSInterfaceHeritage',
  'TSQualifiedName',
  'TSTypeQuery',
  'TSTypeReference',
]);

/** These have their value before any code of their scope runs. */
const HOISTED: ReadonlySet<VariableKind> = new Set(['function', 'import', 'parameter']);

export function checkEarlyUses(comparison: Comparison): Finding[] {
  const uses = comparison.variables()?.uses ?? [];
  return uses.flatMap((use) => findingFor(use, comparison) ?? []);
}

function findingFor(use: NewMention, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { predecessor, name } = use;
  const early = earlyUse(use, after);
  if (!early) {
    return undefined;
  }
  const oldEarly = predecessor && earlyUse(predecessor, before);
  const isNoWorse = oldEarly !== undefined && (oldEarly.throws || !early.throws);
  if (isNoWorse) {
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
    const place = comparison.describePlace(subject.start);
    const message =
      `\`${name}\` would be used at ${place} before its declaration has run. ` +
      'Move the declaration up first, or edit this place by hand.';
    return refusal(author, subject, message);
  }
  const message = `\`${name}\` may now be used here before its declaration has run.`;
  return warning(author, subject, message);
}

function earlyUse({ node, binding, declares }: Mention, file: SourceFile): EarlyUse | undefined {
  const declared = binding && !declares ? valueDeclarationOf(binding, file) : undefined;
  if (!binding || !declared) {
    return undefined;
  }
  if (HOISTED.has(declared.kind) || UNEVALUATED.has(file.parent(node)?.type)) {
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
