// The steps that preview an edit: `.replace` and `.rename`.
import { type Place, SyngError } from '../../core/text/error';
import { isVariableName } from '../../languages/javascript/parse/variable-names';
import { DefinitionFinder } from '../../project/refactor/definitions';
import { spelledName } from '../../project/refactor/names';
import { type Code, placeText, type Project, type Spot } from '../../project/refactor/project';
import { rename } from '../../project/refactor/rename';
import { javascript } from '../../project/workspace/languages';
import { type Evaluation, perFile } from './evaluation';
import { replaceAll } from './replace-all';
import { isLocation, type Preview, type SpotSet } from './results';
import { codeOf, namesOf } from './spot-code';
import type { ChainStep } from './syntax';

export function replaceStep(
  set: SpotSet,
  step: ChainStep,
  { options, project }: Evaluation,
): Preview {
  if (set.spots.some(isLocation)) {
    throw new SyngError(
      'a location is no code to replace. Select some first, with .idents or .where(…).',
      step.place,
    );
  }
  const template = operandText(step, '"fetch($url)"');
  const changes = replaceAll(set, template, step.place, options, project);
  return { kind: 'preview', changes, left: [] };
}

export function renameStep(set: SpotSet, step: ChainStep, evaluation: Evaluation): Preview {
  const { project, report } = evaluation;
  const other = [project, ...set.spots.map(({ source }) => source)].find(
    ({ language }) => language !== javascript,
  );
  if (other) {
    throw new SyngError(
      `rename is refused in ${other.language.title}: without types, not every use can be found. To edit those that can, use .refs.replace("…").`,
      step.place,
    );
  }
  const { text: newName, place } = operandText(step, 'send');
  if (!isVariableName(newName)) {
    throw new SyngError(`${JSON.stringify(newName)} cannot be the name of a variable.`, place);
  }
  const unnamed: Spot[] = [];
  const names = perFile(set, evaluation, (spots) => namesOf(spots, (spot) => unnamed.push(spot)));
  const [first, ...rest] = declarationsBehind(names, project) ?? names;
  if (unnamed[0]) {
    throw new SyngError(
      `the code at ${placeText(unnamed[0])} has no name. Add .idents.pick first.`,
      step.place,
    );
  }
  if (!first) {
    throw new SyngError('there is nothing to rename: the set has no identifier in it.', step.place);
  }
  const { changes, refused, left } = rename([first, ...rest], newName, project);
  for (const problem of refused) {
    report('refused', problem);
  }
  if (refused.length > 0) {
    throw new SyngError('the rename is refused whole, and nothing is changed.', step.place);
  }
  return { kind: 'preview', changes, left };
}

/**
 * After `import { a as b }`, the `refs` of one thing go by several names. To rename them is to
 * rename its declarations. It gives nothing if there is one spelling, or more than one thing.
 */
function declarationsBehind(names: readonly Code[], project: Project): Code[] | undefined {
  const spellings = new Set(names.map(({ node }) => spelledName(node)));
  if (spellings.size < 2) {
    return undefined;
  }
  const finder = new DefinitionFinder(project);
  const [first, ...rest] = names.map((name) => finder.of(name));
  if (!first || first.declarations.length === 0) {
    return undefined;
  }
  const isOneThing = rest.every((definition) => definition?.id === first.id);
  return isOneThing ? first.declarations.flatMap((spot) => codeOf(spot) ?? []) : undefined;
}

function operandText(
  { name, value, place }: ChainStep,
  example: string,
): { text: string; place: Place } {
  const at = { ...place, ...value?.span };
  if (value?.kind === 'string') {
    return { text: value.value, place: at };
  }
  if (value?.kind === 'symbol') {
    return { text: value.name, place: at };
  }
  throw new SyngError(`${name} takes a word or a "string", as in ${name}(${example}).`, at);
}
