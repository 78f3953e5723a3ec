// The scripts of a component, and the classic scripts of a page, share their top-level names with
// each other and with the markup.
import type { Host } from '../../../../../core/edit/setting';
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isInMarkup } from '../../../markup/uses';
import type { Binding } from '../../../scopes/scopes';
import { undeclaredUsesOf } from '../../../scopes/uses';
import { dialectOf } from '../../../syntax/file';
import type { Comparison } from '../comparison';
import { isLexical, statementOf } from '../variables/declarations';
import { type LostName, lostNames, topLevelNamesOf } from '../variables/top-level';

export function checkOtherScripts(comparison: Comparison): Finding[] {
  const { host } = comparison.setting;
  if (!host || !comparison.variables()) {
    return [];
  }
  const bindings = [...topLevelNamesOf(comparison.after).values()];
  return [
    ...lostNames(comparison).flatMap((lost) => stillUsed(lost, host) ?? []),
    ...bindings.flatMap((binding) => declaredTwice(binding, host, comparison) ?? []),
  ];
}

function stillUsed({ name, declaration, author }: LostName, host: Host): Finding | undefined {
  if (!isInMarkup(name, host.markup())) {
    return undefined;
  }
  const neighbours = host.editedNeighbours();
  if (neighbours.some((script) => topLevelNamesOf(script).has(name))) {
    return undefined;
  }
  if (neighbours.some((script) => undeclaredUsesOf(name, script).length > 0)) {
    const message =
      `another script of this file uses \`${name}\`, and would be left without its declaration. ` +
      'Change its uses too.';
    return refusal(author, declaration, message);
  }
  const message = `\`${name}\` is no longer declared, and the markup mentions it.`;
  return isInMarkup(name, host.bareMarkup()) ? warning(author, declaration, message) : undefined;
}

function declaredTwice(binding: Binding, host: Host, comparison: Comparison): Finding | undefined {
  const { name, declarations } = binding;
  const [declaration] = declarations;
  const clashes =
    clashesInComponent(name, host, comparison) || clashesInPage(binding, host, comparison);
  if (!declaration || !clashes) {
    return undefined;
  }
  const author = comparison.blame(declaration.name, statementOf(declaration, comparison.after));
  const message =
    `the file's other script declares \`${name}\` too, and the two share one scope. ` +
    'Use another name, or edit this place by hand.';
  return refusal(author, comparison.oldRangeOf(declaration.name), message);
}

function clashesInComponent(name: string, host: Host, { before }: Comparison): boolean {
  const hasName = (script: SourceFile): boolean => topLevelNamesOf(script).has(name);
  // The other script's own edit may take its declaration away.
  return (
    !hasName(before) &&
    host.scriptsOfComponent().some(hasName) &&
    host.editedNeighbours().some(hasName)
  );
}

/**
 * Two classic scripts may both have a `var` of one name. With a `let` in either, the second does
 * not run at all.
 */
function clashesInPage(binding: Binding, host: Host, { before, after }: Comparison): boolean {
  const { name } = binding;
  const old = topLevelNamesOf(before).get(name);
  const isClassic = (script: SourceFile): boolean => dialectOf(script).loadedAs === 'classic';
  const wasLexical = old !== undefined && isLexical(old, before);
  const becomesLexical = isLexical(binding, after) && !wasLexical;
  const mayClashAnew = !old || becomesLexical;
  if (!isClassic(after) || !mayClashAnew || !isInMarkup(name, host.markup())) {
    return false;
  }
  return host.editedNeighbours().some((script) => {
    const namesake = isClassic(script) ? topLevelNamesOf(script).get(name) : undefined;
    return namesake !== undefined && (becomesLexical || isLexical(namesake, script));
  });
}
