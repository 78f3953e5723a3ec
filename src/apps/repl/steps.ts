// What each step does to a set.
import { Query } from '../../core/query/query';
import type { Value } from '../../core/sexp/values';
import { type Place, SyngError } from '../../core/text/error';
import type { Project, Spot } from '../../project/refactor/project';
import { checkLanguage } from '../../project/workspace/languages';
import { renameStep, replaceStep } from './edit-steps';
import { type Evaluation, perFile, setOf } from './evaluation';
import { bySource, isWithin } from './locations';
import { conjunctionOf, nodeTester, spotsMatching } from './matching';
import { def, refs } from './name-steps';
import { isLocation, type ReplResult, type SpotSet } from './results';
import { argumentsIn, codeOf, identifiersIn } from './spot-code';
import type { Chain, ChainStep } from './syntax';
import type { StepName } from './vocabulary';

type Action = (set: SpotSet, step: ChainStep, evaluation: Evaluation) => ReplResult;

const ACTIONS: Record<StepName, Action> = {
  pick: (set) => ({ ...set, spots: set.spots.slice(0, 1) }),
  count: ({ spots }) => ({ kind: 'count', count: spots.length }),
  idents: (set, _step, evaluation) => setOf(perFile(set, evaluation, identifiersIn)),
  args: (set, _step, evaluation) => setOf(perFile(set, evaluation, argumentsIn)),
  def,
  refs,
  in: inArea,
  where,
  replace: replaceStep,
  rename: renameStep,
};

export function takeStep(from: ReplResult, step: ChainStep, evaluation: Evaluation): ReplResult {
  const given = asSet(from, step.place);
  const readsFiles = step.name !== 'pick' && step.name !== 'count';
  const set = readsFiles ? inCurrentFiles(given, step.place, evaluation.project) : given;
  return ACTIONS[step.name](set, step, evaluation);
}

function asSet(result: ReplResult, place: Place): SpotSet {
  if (result.kind === 'set') {
    return result;
  }
  throw new SyngError(
    `this needs a set, and is given a ${result.kind}. Earlier results are $-2, $-3 and so on.`,
    place,
  );
}

/** The set, with its spots in the files as they are now. Old offsets would name other code. */
function inCurrentFiles(set: SpotSet, place: Place, project: Project): SpotSet {
  const spots = [...bySource(set.spots)].flatMap(([old, inFile]) => {
    const source = project.open(old.path);
    if (source?.text !== old.text) {
      throw new SyngError(
        `${old.path} has changed since this result was made. Run its query again.`,
        place,
      );
    }
    return source === old ? inFile : inFile.map((spot) => ({ ...spot, source }));
  });
  return { ...set, spots };
}

function inArea(set: SpotSet, { area, place }: ChainStep, evaluation: Evaluation): SpotSet {
  const given = asSet(evaluation.evaluate(area as Chain), place);
  const { spots: areas } = inCurrentFiles(given, place, evaluation.project);
  return { ...set, spots: set.spots.filter(isWithin(areas)) };
}

/** It searches inside locations, and tests any other spots themselves. */
function where(set: SpotSet, step: ChainStep, evaluation: Evaluation): SpotSet {
  const form = evaluation.expand(step.value as Value);
  const { language } = evaluation.project;
  const query = new Query(language, form);
  const [clause] = query.replaceClauses;
  if (clause) {
    throw new SyngError('where only tests. To rewrite, add .replace("…") after it.', clause.place);
  }
  if (set.spots.some(isLocation)) {
    const spots = perFile(set, evaluation, (areas) =>
      spotsMatching(query, areas[0].source).filter(isWithin(areas)),
    );
    return { kind: 'set', spots, foundBy: form };
  }
  // Inside `:and`, a lone `(:text …)` tests the node.
  const filter = conjunctionOf([form], form.place);
  const test = nodeTester(new Query(language, filter));
  const passes = (spot: Spot): boolean => {
    checkLanguage(spot.source.document(), language);
    const code = codeOf(spot);
    return code !== undefined && test(code.node, code.script.file()) !== undefined;
  };
  return {
    ...set,
    spots: perFile(set, evaluation, (inFile) => inFile.filter(passes)),
    filters: [...(set.filters ?? []), filter],
  };
}
