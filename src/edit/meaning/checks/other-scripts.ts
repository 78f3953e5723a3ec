// The scripts of a component, and the classic scripts of a page, share their top-level names with each other and the markup.
import { scopesOf, type Binding } from '../../../source/scopes';
import type { SourceFile } from '../../../source/source-file';
import { nameAlone, nameOf } from '../../../source/syntax';
import { isInMarkup } from '../../../source/unseen-uses';
import type { Host } from '../../setting';
import type { Comparison } from '../comparison';
import { refusal, warning, type Finding } from '../finding';

export function checkOtherScripts(comparison: Comparison): Finding[] {
  const { host } = comparison.setting;
  if (!host || !comparison.variables()) {
    return [];
  }
  const oldNames = topLevelNamesOf(comparison.before);
  const names = topLevelNamesOf(comparison.after);
  const gone = [...oldNames.values()].filter(({ name }) => !names.has(name));
  const added = [...names.values()].filter(({ name }) => !oldNames.has(name));
  return [
    ...gone.flatMap((binding) => stillUsed(binding, host, comparison) ?? []),
    ...added.flatMap((binding) => declaredTwice(binding, host, comparison) ?? []),
  ];
}

function topLevelNamesOf(file: SourceFile): Map<string, Binding> {
  const bindings = [...scopesOf(file).allBindings()].filter(({ isTopLevel }) => isTopLevel);
  return new Map(bindings.map((binding) => [binding.name, binding]));
}

function stillUsed({ name, declarations }: Binding, host: Host, { before, pairing }: Comparison): Finding | undefined {
  const declaration = declarations[0] && nameAlone(declarations[0].name, before);
  if (!declaration || !isInMarkup(name, host.markup())) {
    return undefined;
  }
  const author = pairing.dropperOf(declaration.start) ?? pairing.dropperOf(declaration.end - 1);
  const neighbours = host.editedNeighbours();
  if (neighbours.some((script) => topLevelNamesOf(script).has(name))) {
    return undefined;
  }
  const usesIt = (script: SourceFile): boolean =>
    [...scopesOf(script).allUses()].some(([use, binding]) => !binding && nameOf(use) === name);
  if (neighbours.some(usesIt)) {
    return refusal(
      author,
      declaration,
      `another script of this file uses \`${name}\`, and would be left without its declaration. Change its uses too.`,
    );
  }
  const message = `\`${name}\` is no longer declared, and the markup mentions it.`;
  return isInMarkup(name, host.bareMarkup()) ? warning(author, declaration, message) : undefined;
}

function declaredTwice({ name, declarations }: Binding, host: Host, comparison: Comparison): Finding | undefined {
  const [declaration] = declarations;
  const isTaken = (script: SourceFile): boolean => topLevelNamesOf(script).has(name);
  // The other script's own edit may take its declaration away.
  if (!declaration || !host.scriptsOfComponent().some(isTaken) || !host.editedNeighbours().some(isTaken)) {
    return undefined;
  }
  const message = `the component's other script declares \`${name}\` too, and the two share one scope. Use another name, or edit this place by hand.`;
  return refusal(comparison.blame(declaration.name), comparison.oldRangeOf(declaration.name), message);
}
