// The steps that follow names: `.def` and `.refs`.
import { navigatorFor } from '../../project/navigate/navigators';
import type { Definition, NameFollower } from '../../project/refactor/definitions';
import { remarkAt, type Spot, spotOf } from '../../project/refactor/project';
import { checkLanguage } from '../../project/workspace/languages';
import { type Evaluation, perFile, setOf } from './evaluation';
import type { SpotSet } from './results';
import { namesOf } from './spot-code';
import type { ChainStep } from './syntax';

const NEEDS_TYPES = 'only types could tell which method or field is meant, and syngmod has none';

function followerIn({ project }: Evaluation): NameFollower {
  return navigatorFor(project.language).followerFor(project);
}

export function def(set: SpotSet, _step: ChainStep, evaluation: Evaluation): SpotSet {
  const isDeclared = ({ declarations }: Definition): boolean => declarations.length > 0;
  const definitions = definitionsIn(set, evaluation, followerIn(evaluation), isDeclared);
  return setOf(definitions.flatMap(({ declarations }) => declarations));
}

export function refs(set: SpotSet, _step: ChainStep, evaluation: Evaluation): SpotSet {
  const follower = followerIn(evaluation);
  const definitions = definitionsIn(set, evaluation, follower, () => true);
  const byId = new Map(definitions.map((definition) => [definition.id, definition]));
  return setOf(follower.references([...byId.values()]));
}

/** It warns once, if some of the spots have no definition. */
function definitionsIn(
  set: SpotSet,
  evaluation: Evaluation,
  follower: NameFollower,
  isOfUse: (definition: Definition) => boolean,
): Definition[] {
  const without: Spot[] = [];
  const members: Spot[] = [];
  const found = perFile(set, evaluation, (spots) => {
    checkLanguage(spots[0].source.document(), evaluation.project.language);
    const definitions: Definition[] = [];
    for (const name of namesOf(spots, (spot) => without.push(spot))) {
      const isMember = follower.needsTypes?.(name) ?? false;
      const definition = isMember ? undefined : follower.of(name);
      if (definition && isOfUse(definition)) {
        definitions.push(definition);
      } else {
        (isMember ? members : without).push(spotOf(name));
      }
    }
    return definitions;
  });
  warnOf(without, '', evaluation);
  warnOf(members, `: ${NEEDS_TYPES}`, evaluation);
  return found;
}

function warnOf(spots: readonly Spot[], reason: string, { report }: Evaluation): void {
  const [first] = spots;
  if (first) {
    const more = spots.length > 1 ? `, nor for ${spots.length - 1} more` : '';
    report('warning', remarkAt(first, `no definition can be found for this${more}${reason}`));
  }
}
