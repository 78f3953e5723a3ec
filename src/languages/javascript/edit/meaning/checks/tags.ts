// In JSX, a tag that starts with a small letter is an HTML name, and any other is a variable. No
// tag changes from one to the other.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import type { Touched } from '../../../../../core/edit/verify/touched';
import type { Node, NodeOf } from '../../../../../core/tree/nodes';
import { scopesOf } from '../../../scopes/scopes';
import { isHtmlName, nameAlone, nameOf, namesVariable } from '../../../syntax/names';
import type { Comparison } from '../comparison';

export function checkTags(comparison: Comparison): Finding[] {
  return [...variablesThatBecomeHtml(comparison), ...htmlThatBecomesVariables(comparison)];
}

function htmlTagsIn(touched: Touched): NodeOf<'JSXIdentifier'>[] {
  const names = touched.ofType('JSXOpeningElement').map(({ name }) => name);
  const plainNames = names.filter((name) => name.type === 'JSXIdentifier');
  return plainNames.filter((name) => isHtmlName(name, touched.file));
}

function variablesThatBecomeHtml(comparison: Comparison): Finding[] {
  return htmlTagsIn(comparison.touchedAfter())
    .filter((tag) => standsForVariable(tag, comparison))
    .map((tag) => {
      const message =
        `\`${tag.name}\` is a variable, and <${tag.name}> would be an HTML tag. ` +
        `A component's name starts with a capital.`;
      return refusal(comparison.blame(tag), comparison.oldRangeOf(tag), message);
    });
}

function standsForVariable(tag: NodeOf<'JSXIdentifier'>, comparison: Comparison): boolean {
  const { before, after, pairing } = comparison;
  const nameAt = (offset: number): Node | undefined =>
    comparison.touchedBefore().startingAt(offset).at(-1);
  const oldOffset = pairing.oldOffsetOf(tag.start);
  if (oldOffset !== undefined) {
    const original = comparison.blame(tag) && nameAt(oldOffset);
    return original !== undefined && namesVariable(original, before);
  }
  const target = pairing.writerOf(tag.start)?.target;
  const isAlias = pairing.templatePassageAt(tag.start)?.isAlias === true;
  if (isAlias || target?.change.terms.imports.names.has(tag.name)) {
    return true;
  }

  // The name alone was replaced, as when a variable is renamed.
  const replaced = nameAt(pairing.placeOf(tag.start));
  if (replaced?.type !== 'JSXIdentifier' || !namesVariable(replaced, before)) {
    return false;
  }
  const binding = scopesOf(after).lookUp(tag.name, tag);
  if (!binding) {
    return false;
  }
  const isNewVariable = binding.declarations.some(
    ({ name }) => pairing.oldOffsetOf(nameAlone(name, after).start) === undefined,
  );
  const queryIsAboutTags = target?.change.match.node.type === 'JSXElement';
  return isNewVariable || !queryIsAboutTags;
}

function htmlThatBecomesVariables(comparison: Comparison): Finding[] {
  const { after, pairing } = comparison;
  return htmlTagsIn(comparison.touchedBefore()).flatMap((tag) => {
    const variable = pairing
      .copiesOf(tag.start)
      .flatMap((start) => comparison.touchedAfter().startingAt(start).at(-1) ?? [])
      .find((copy) => nameOf(copy) === tag.name && namesVariable(copy, after));
    const message =
      `<${tag.name}> is an HTML tag, and \`${tag.name}\` would be a variable. ` +
      'Use the filter string, or narrow the query.';
    return variable ? refusal(comparison.blame(variable), tag, message) : [];
  });
}
