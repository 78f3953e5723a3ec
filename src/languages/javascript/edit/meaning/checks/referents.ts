// Each carried name refers to the declaration that it did, or is still a global.
import type { Change } from '../../../../../core/edit/plan/model';
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import { oncePer } from '../../../../../core/text/lazy';
import { contains } from '../../../../../core/text/range';
import type { Binding } from '../../../scopes/scopes';
import { standardGlobals } from '../../../scopes/standard-globals';
import { nameAlone, nameOf } from '../../../syntax/names';
import type { Comparison } from '../comparison';
import { blockFunctionFor } from '../variables/block-functions';
import type { Mention, NewMention, Variables } from '../variables/mentions';

/** A carried use that no longer refers to what it did. */
interface StrayUse {
  readonly use: NewMention;
  readonly original: Mention;
  /** The declarations of what it refers to now. */
  readonly declarations: readonly NewMention[];
  /** Who wrote or moved one of those. */
  readonly declarer: Author | undefined;
  /** Who moved the use. */
  readonly carrier: Author | undefined;
}

export function checkReferents(comparison: Comparison): Finding[] {
  const variables = comparison.variables();
  if (!variables) {
    return [];
  }
  const findings = [
    ...strayedRenames(variables, comparison),
    ...usesOutOfReach(variables, comparison),
  ];
  // A name that is used fifty times gets one warning.
  const reported = new Set<Binding | string>();
  for (const use of variables.uses) {
    const stray = asStray(use, variables, comparison);
    const finding = stray && findingFor(stray, variables, comparison);
    if (!finding) {
      continue;
    }
    const variable = stray.original.binding ?? stray.original.name;
    if (finding.outcome !== 'warn' || !reported.has(variable)) {
      findings.push(finding);
    }
    reported.add(variable);
  }
  return findings;
}

/** Where a declaration and its uses get one new name, the uses still have to reach it. */
function strayedRenames(variables: Variables, comparison: Comparison): Finding[] {
  const renamed = new Map<Binding | undefined, NewMention>();
  for (const declaration of [...variables.declared()].flatMap(([, declarations]) => declarations)) {
    const { predecessor, name } = declaration;
    if (predecessor?.declares && predecessor.name !== name) {
      renamed.set(predecessor.binding, declaration);
    }
  }
  return variables.uses.flatMap(({ original, predecessor, name, binding }) => {
    if (original || !predecessor?.binding) {
      return [];
    }
    const declaration = renamed.get(predecessor.binding);
    if (declaration?.name !== name || declaration.binding === binding) {
      return [];
    }
    const place = comparison.describePlace(predecessor.start);
    const message =
      `\`${predecessor.name}\` at ${place} would become \`${name}\`, ` +
      'which is another variable there. Use another name, or edit this place by hand.';
    return refusal(comparison.blame(declaration), predecessor, message);
  });
}

/** A template may write a captured declaration's name as a use, which then has to reach it. */
function usesOutOfReach(variables: Variables, comparison: Comparison): Finding[] {
  return variables.uses.flatMap((use) => {
    const { original, binding, start } = use;
    const declared = original?.declares ? original.binding : undefined;
    if (!original || !declared || (binding && variables.continues(binding, declared))) {
      return [];
    }
    const author = comparison.pairing.authorOf(start);
    // The declaration may have become this very use, as in `var a = 1` to `a = 1`.
    if (
      !author?.target ||
      contains(author.target, original) ||
      variables.copiesOfDeclarations(declared).length < 2
    ) {
      return [];
    }
    const place = comparison.describePlace(original.start);
    const message = `the \`${original.name}\` that is declared at ${place} cannot be reached from here. Narrow the query, or edit this place by hand.`;
    return refusal(author, comparison.oldRangeOf(use), message);
  });
}

function asStray(
  use: NewMention,
  variables: Variables,
  comparison: Comparison,
): StrayUse | undefined {
  const { original, binding } = use;
  if (!original || original.declares) {
    return undefined;
  }
  const isSame =
    binding && original.binding
      ? variables.continues(binding, original.binding)
      : binding === original.binding;
  if (isSame) {
    return undefined;
  }
  const declarations = binding ? variables.declarationsOf(binding) : [];
  const declarer = comparison.blame(...declarations);
  const carrier = comparison.pairing.authorOf(use.start);
  return { use, original, declarations, declarer, carrier };
}

function findingFor(
  stray: StrayUse,
  variables: Variables,
  comparison: Comparison,
): Finding | undefined {
  const oldBinding = stray.original.binding;
  if (!oldBinding) {
    return globalTakenOver(stray, comparison);
  }
  const [survivor] = variables.copiesOfDeclarations(oldBinding);
  if (survivor === undefined) {
    return declarationGone(stray, dropperOf(oldBinding, comparison), comparison);
  }
  return declarationOutOfReach(stray, survivor, comparison);
}

function globalTakenOver(stray: StrayUse, comparison: Comparison): Finding | undefined {
  const { original, declarer, carrier } = stray;
  if (isDeclaredOnPurpose(stray) || blockFunctionFor(original, comparison.before)) {
    return undefined;
  }
  if (namesImportedOnPurpose(comparison).has(original.name)) {
    return undefined;
  }
  if (carrier?.target && declarer?.target) {
    return refuseAsRebound(original, declarer, comparison);
  }
  const taker = declarer?.target ? 'a declaration that the edit makes' : 'the added import';
  const message = `\`${original.name}\` is a global here, and would now refer to ${taker}.`;
  return warning(declarer ?? carrier, original, message);
}

/** The old declaration is still there, at the offset `survivor`. */
function declarationOutOfReach(stray: StrayUse, survivor: number, comparison: Comparison): Finding {
  const { use, original, declarer, carrier } = stray;
  const author = declarer ?? comparison.pairing.authorOf(survivor) ?? carrier;
  if (isDeclaredOnPurpose(stray)) {
    const message = `\`${use.name}\` would now refer to a new variable, and not to the outer one.`;
    return warning(author, original, message);
  }
  return use.binding
    ? refuseAsRebound(original, author, comparison)
    : refuseAsOrphaned(original, author, comparison);
}

function declarationGone(
  stray: StrayUse,
  dropper: Author | undefined,
  comparison: Comparison,
): Finding | undefined {
  const { use, original, declarations, carrier } = stray;
  // A declaration of the same name may take the old one's place.
  if (declarations.some((declaration) => !declaration.original?.declares)) {
    return undefined;
  }
  // One template carries the use and drops its declaration, as `() => $body` drops a parameter.
  const isCutOff = carrier !== undefined && carrier === dropper;
  if (use.binding) {
    const message =
      `\`${use.name}\` loses its declaration, ` +
      'and would now refer to the outer variable of that name.';
    return isCutOff
      ? refuseAsRebound(original, dropper, comparison)
      : warning(dropper, original, message);
  }
  if (!isCutOff && (standardGlobals().has(use.name) || use.name === 'process')) {
    const message = `\`${use.name}\` loses its declaration, and would now be the standard global.`;
    return warning(dropper, original, message);
  }
  return refuseAsOrphaned(original, dropper, comparison);
}

/**
 * An import with a hole is meant to take over a global, if the match is that very name or if the
 * rule does nothing else.
 */
const namesImportedOnPurpose = oncePer(({ pairing }: Comparison): ReadonlySet<string> => {
  const changes = pairing.revisions.flatMap(({ jointAuthor }) => jointAuthor?.changes ?? []);
  const namesMeantBy = ({ match, terms, targets }: Change): string[] => {
    const names = terms.imports.isForOneMatch ? [...terms.imports.names] : [];
    return targets.length === 0 ? names : names.filter((name) => name === nameOf(match.node));
  };
  return new Set(changes.flatMap(namesMeantBy));
});

/** With `let $x = $v`, the template asks for a captured use to become a declaration. */
function isDeclaredOnPurpose({ declarations }: StrayUse): boolean {
  return declarations.some(({ original }) => original?.declares === false);
}

function refuseAsRebound(
  oldUse: Mention,
  author: Author | undefined,
  comparison: Comparison,
): Finding {
  const place = comparison.describePlace(oldUse.start);
  const message =
    `\`${oldUse.name}\` at ${place} would refer to another variable than it does now. ` +
    'Use another name in the template, or edit this place by hand.';
  return refusal(author, oldUse, message);
}

function refuseAsOrphaned(
  oldUse: Mention,
  author: Author | undefined,
  comparison: Comparison,
): Finding {
  const place = comparison.describePlace(oldUse.start);
  const message =
    `\`${oldUse.name}\` at ${place} would be left without its declaration. ` +
    'Change its uses too, or edit this place by hand.';
  return refusal(author, oldUse, message);
}

/** Who took away the last declaration of a variable, or a part of its name. */
function dropperOf({ declarations }: Binding, { pairing, before }: Comparison): Author | undefined {
  for (const { name } of declarations) {
    const { start, end } = nameAlone(name, before);
    const dropper = pairing.dropperOf(start) ?? pairing.dropperOf(end - 1);
    if (dropper) {
      return dropper;
    }
  }
  return undefined;
}
