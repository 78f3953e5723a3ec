// The steps that follow names: `.def` and `.refs`.
import { type Definition, DefinitionFinder } from '../../project/refactor/definitions';
import { type Code, remarkAt, type Spot, spotOf } from '../../project/refactor/project';
import { type Evaluation, perFile, setOf } from './evaluation';
import type { SpotSet } from './results';
import { namesOf } from './spot-code';
import type { ChainStep } from './syntax';

export function def(set: SpotSet, _step: ChainStep, evaluation: Evaluation): SpotSet {
  const finder = new DefinitionFinder(evaluation.project);
  const declaredDefinitionOf = (name: Code): Definition | undefined => {
    const definition = finder.of(name);
    return definition && definition.declarations.length > 0 ? definition : undefined;
  };
  const definitions = definitionsIn(set, evaluation, declaredDefinitionOf);
  return setOf(definitions.flatMap(({ declarations }) => declarations));
}

export function refs(set: SpotSet, _step: ChainStep, evaluation: Evaluation): SpotSet {
  const finder = new DefinitionFinder(evaluation.project);
  const definitions = definitionsIn(set, evaluation, (name) => finder.of(name));
  const byId = new Map(definitions.map((definition) => [definition.id, definition]));
  return setOf(finder.references([...byId.values()]));
}

/** It warns once, if some of the spots have no definition. */
function definitionsIn(
  set: SpotSet,
  evaluation: Evaluation,
  definitionOf: (name: Code) => Definition | undefined,
): Definition[] {
  const without: Spot[] = [];
  const found = perFile(set, evaluation, (spots) => {
    const definitions: Definition[] = [];
    for (const name of namesOf(spots, (spot) => without.push(spot))) {
      const definition = definitionOf(name);
      if (definition) {
        definitions.push(definition);
      } else {
        without.push(spotOf(name));
      }
    }
    return definitions;
  });
  const [first] = without;
  if (first) {
    const more = without.length > 1 ? `, nor for ${without.length - 1} more` : '';
    evaluation.report('warning', remarkAt(first, `no definition can be found for this${more}`));
  }
  return found;
}
