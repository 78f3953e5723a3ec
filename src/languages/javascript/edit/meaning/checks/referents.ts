// Each carried name refers to the declaration that it did, or is still a global.
import { refusal, warning, type Finding } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import type { Binding } from '../../../scopes/scopes';
import { nameAlone } from '../../../syntax/names';
import { blockFunctionFor } from '../block-functions';
import type { Comparison } from '../comparison';
import { standardGlobals } from '../standard-globals';
import type { Mention, NewMention, Variables } from '../variables';

export function checkReferents(comparison: Comparison): Finding[] {
  const variables = comparison.variables();
  const findings = variables ? strayedRenames(variables, comparison) : [];
  // A name that is used fifty times gets one warning.
  const warned = new Set<Binding | string>();
  for (const use of variables?.uses ?? []) {
    const { original } = use;
    const finding =
      variables &&
      original &&
      !original.declares &&
      findingFor(use, original, variables, comparison);
    if (!finding) {
      continue;
    }
    const variable = original.binding ?? original.name;
    if (finding.outcome === 'warn' && warned.has(variable)) {
      continue;
    }
    warned.add(variable);
    findings.push(finding);
  }
  return findings;
}

/** Where a declaration and its uses get one new name, the uses still have to reach that declaration. */
function strayedRenames(variables: Variables, comparison: Comparison): Finding[] {
  const renamed = new Map<Binding | undefined, NewMention>();
  for (const declaration of [...variables.declared()].flatMap(([, declarations]) => declarations)) {
    const { predecessor, name } = declaration;
    if (predecessor?.declares && predecessor.name !== name) {
      renamed.set(predecessor.binding, declaration);
    }
  }
  return variables.uses.flatMap((use) => {
    const { predecessor, name, binding } = use;
    const declaration =
      predecessor?.binding && !use.original ? renamed.get(predecessor.binding) : undefined;
    if (!predecessor || declaration?.name !== name || declaration.binding === binding) {
      return [];
    }
    const message = `\`${predecessor.name}\` at ${comparison.describePlace(predecessor.start)} would become \`${name}\`, which is another variable there. Use another name, or edit this place by hand.`;
    return refusal(comparison.blame(declaration), predecessor, message);
  });
}

function findingFor(
  use: NewMention,
  original: Mention,
  variables: Variables,
  comparison: Comparison,
): Finding | undefined {
  const { pairing } = comparison;
  const oldBinding = original.binding;
  const isSame =
    use.binding && oldBinding
      ? variables.continues(use.binding, oldBinding)
      : use.binding === oldBinding;
  if (isSame) {
    return undefined;
  }
  const subject = `\`${use.name}\` at ${comparison.describePlace(original.start)}`;
  const declarations = use.binding ? variables.declarationsOf(use.binding) : [];
  const declarer = comparison.blame(...declarations);
  const carrier = pairing.authorOf(use.start);
  const rebound = (author: Author | undefined): Finding =>
    refusal(
      author,
      original,
      `${subject} would refer to another variable than it does now. Use another name in the template, or edit this place by hand.`,
    );
  const orphaned = (author: Author | undefined): Finding =>
    refusal(
      author,
      original,
      `${subject} would be left without its declaration. Change its uses too, or edit this place by hand.`,
    );
  // As `let $x = $v` does: the template asks for a captured use to become a declaration.
  const isDeclaredOnPurpose = declarations.some(
    (declaration) => declaration.original?.declares === false,
  );

  if (!oldBinding) {
    if (isDeclaredOnPurpose || blockFunctionFor(original, comparison.before)) {
      return undefined;
    }
    if (carrier?.target && declarer?.target) {
      return rebound(declarer);
    }
    const taker = declarer?.target ? 'a declaration that the edit makes' : 'the added import';
    return warning(
      declarer ?? carrier,
      original,
      `\`${use.name}\` is a global here, and would now refer to ${taker}.`,
    );
  }

  const [survivor] = variables.copiesOfDeclarations(oldBinding);
  if (survivor !== undefined) {
    const author = declarer ?? pairing.authorOf(survivor) ?? carrier;
    if (isDeclaredOnPurpose) {
      return warning(
        author,
        original,
        `\`${use.name}\` would now refer to a new variable, and not to the outer one.`,
      );
    }
    return use.binding ? rebound(author) : orphaned(author);
  }

  // A declaration of the same name may take the old one's place.
  if (declarations.some((declaration) => !declaration.original?.declares)) {
    return undefined;
  }
  const dropper = dropperOf(oldBinding, comparison);
  // The template carries the use and leaves out its declaration, as `() => $body` leaves out a parameter.
  const isCutOff = carrier !== undefined && carrier === dropper;
  if (use.binding) {
    const message = `\`${use.name}\` loses its declaration, and would now refer to the outer variable of that name.`;
    return isCutOff ? rebound(dropper) : warning(dropper, original, message);
  }
  if (!isCutOff && (standardGlobals().has(use.name) || use.name === 'process')) {
    return warning(
      dropper,
      original,
      `\`${use.name}\` loses its declaration, and would now be the standard global.`,
    );
  }
  return orphaned(dropper);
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
