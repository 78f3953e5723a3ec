// What each step does to a set.
import type { RewriteOptions } from '../../core/edit/rewrite';
import type { Form } from '../../core/query/forms';
import { Query } from '../../core/query/query';
import type { Value } from '../../core/sexp/values';
import { type Place, SyngError } from '../../core/text/error';
import type { Node } from '../../core/tree/nodes';
import { NAME_TYPES } from '../../languages/javascript/syntax/kinds';
import { listOf } from '../../languages/javascript/syntax/lists';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { type Definition, DefinitionFinder } from '../../project/refactor/definitions';
import { codeIn, inOpeningTag, mainName, spelledName } from '../../project/refactor/names';
import {
  type Code,
  codeAt,
  inOrder,
  placeText,
  type Project,
  remarkAt,
  type Spot,
  spotOf,
} from '../../project/refactor/project';
import { isVariableName, rename } from '../../project/refactor/rename';
import { javascript } from '../../project/workspace/languages';
import type { Problem } from '../../project/workspace/problem';
import { bySource, within } from './locations';
import { allOf, nodeTester, replaceAll, spotsMatching } from './matching';
import { isLocation, POINT, type ReplResult, type SpotSet } from './results';
import type { Chain, ChainStep } from './syntax';
import type { StepName } from './vocabulary';

export interface Evaluation {
  readonly project: Project;
  readonly options: RewriteOptions;
  readonly expand: (query: Value) => Form;
  readonly evaluate: (expression: Chain) => ReplResult;
  readonly report: (label: 'refused' | 'warning', problem: Problem) => void;
}

const setOf = (spots: readonly Spot[]): SpotSet => ({ kind: 'set', spots: inOrder(spots) });
const isName = ({ type }: Node): boolean => (NAME_TYPES as readonly string[]).includes(type);
const isCall = ({ type }: Node): boolean => /^(Call|New|Import)Expression$/.test(type);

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
function current(set: SpotSet, { place }: ChainStep, { project }: Evaluation): SpotSet {
  const spots = [...bySource(set.spots)].flatMap(([old, here]) => {
    const source = project.open(old.path);
    if (source?.text !== old.text) {
      throw new SyngError(
        `${old.path} has changed since this result was made. Run its query again.`,
        place,
      );
    }
    return source === old ? here : here.map((spot) => ({ ...spot, source }));
  });
  return { ...set, spots };
}

function perFile<T>(
  { spots }: SpotSet,
  { project }: Evaluation,
  visit: (spots: readonly [Spot, ...Spot[]]) => readonly T[],
): T[] {
  const groups = bySource(spots);
  return project.gather([...groups.keys()], (source) =>
    visit(groups.get(source) as [Spot, ...Spot[]]),
  );
}

/** The nodes that pass, of those in the spots. */
function codeWithin(spots: readonly [Spot, ...Spot[]], passes: (node: Node) => boolean): Code[] {
  const [{ source }] = spots;
  const isInside = within(spots);
  const found = codeIn(source, passes).filter((code) => isInside(spotOf(code)));
  // A point in a closing tag means the same name in the opening one.
  for (const point of spots.filter(({ type }) => type === POINT)) {
    const at = codeAt(source, point);
    const name = at && at.script.file().parent(at.node);
    const node =
      at && name && inOpeningTag(at.node.type === 'Text' ? name : at.node, at.script.file());
    if (at && node && passes(node)) {
      found.push({ ...at, node });
    }
  }
  return found;
}

const identifiersIn = (spots: readonly [Spot, ...Spot[]]): Spot[] =>
  inOrder(codeWithin(spots, isName).map(spotOf));

/** The name that each spot goes by. A location stands for the identifiers in it. */
function namesOf(spots: readonly [Spot, ...Spot[]], unnamed: (spot: Spot) => void): Code[] {
  return (isLocation(spots[0]) ? identifiersIn(spots) : spots).flatMap((spot) => {
    const code = codeAt(spot.source, spot, spot.type);
    const name = code && mainName(code);
    if (!name) {
      unnamed(spot);
    }
    return name ?? [];
  });
}

function originsOf(
  set: SpotSet,
  context: Evaluation,
  origins: DefinitionFinder,
  accepts: (origin: Definition) => boolean,
): Definition[] {
  const lost: Spot[] = [];
  const found = perFile(set, context, (spots) =>
    namesOf(spots, (spot) => lost.push(spot)).flatMap((name) => {
      const origin = origins.of(name);
      if (origin && accepts(origin)) {
        return [origin];
      }
      lost.push(spotOf(name));
      return [];
    }),
  );
  const more = lost.length > 1 ? `, nor for ${lost.length - 1} more` : '';
  if (lost[0]) {
    context.report('warning', remarkAt(lost[0], `no definition can be found for this${more}`));
  }
  return found;
}

function argumentsIn(spots: readonly [Spot, ...Spot[]]): Spot[] {
  const [first] = spots;
  const calls = isLocation(first)
    ? codeWithin(spots, isCall).slice(first.type === POINT ? -1 : 0)
    : spots.flatMap((spot) => codeAt(spot.source, spot, spot.type) ?? []).map(callOf);
  return calls.flatMap((call) =>
    isCall(call.node)
      ? listOf(call.node, 'arg').items.map((node) => spotOf({ ...call, node }))
      : [],
  );
}

/** A name that is called stands for its call, so that `.refs.args` works. */
function callOf(code: Code): Code {
  const file = code.script.file();
  if (isCall(withoutCasts(code.node))) {
    return { ...code, node: withoutCasts(code.node) };
  }
  let seat = file.seatOf(code.node);
  if (seat?.key === 'property') {
    seat = file.seatOf(seat.parent);
  }
  return seat?.key === 'callee' ? { ...code, node: seat.parent } : code;
}

function where(set: SpotSet, step: ChainStep, context: Evaluation): SpotSet {
  const form = context.expand(step.value as Value);
  const query = new Query(javascript, form);
  const [site] = query.replaceClauses;
  if (site) {
    throw new SyngError('where only tests. To rewrite, add .replace("…") after it.', site.place);
  }
  if (set.spots.some(isLocation)) {
    const spots = perFile(set, context, (here) =>
      spotsMatching(query, here[0].source).filter(within(here)),
    );
    return { kind: 'set', spots, found: form };
  }
  // Inside `:and`, a lone `(:text …)` tests the node.
  const tested = allOf([form], form.place);
  const test = nodeTester(new Query(javascript, tested));
  const passes = (spot: Spot): boolean => {
    const code = codeAt(spot.source, spot, spot.type);
    return code !== undefined && test(code.node, code.script.file()) !== undefined;
  };
  return {
    ...set,
    spots: perFile(set, context, (here) => here.filter(passes)),
    passed: [...(set.passed ?? []), tested],
  };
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

function replace(set: SpotSet, step: ChainStep, { options, project }: Evaluation): ReplResult {
  if (set.spots.some(isLocation)) {
    throw new SyngError(
      'a location is no code to replace. Select some first, with .idents or .where(…).',
      step.place,
    );
  }
  const changes = replaceAll(set, operandText(step, '"fetch($url)"'), step.place, options, project);
  return { kind: 'preview', changes, left: [] };
}

/** The `refs` of one thing may go by several names. To rename them is to rename its definition. */
function definitionBehind(names: readonly Code[], project: Project): Code[] | undefined {
  if (new Set(names.map(({ node }) => spelledName(node))).size < 2) {
    return undefined;
  }
  const origins = new DefinitionFinder(project);
  const [first, ...rest] = names.map((name) => origins.of(name));
  if (!first?.declarations[0] || rest.some((origin) => origin?.id !== first.id)) {
    return undefined;
  }
  return first.declarations.flatMap((spot) => codeAt(spot.source, spot, spot.type) ?? []);
}

function renameStep(set: SpotSet, step: ChainStep, context: Evaluation): ReplResult {
  const { text: to, place } = operandText(step, 'send');
  if (!isVariableName(to)) {
    throw new SyngError(`${JSON.stringify(to)} cannot be the name of a variable.`, place);
  }
  const unnamed: Spot[] = [];
  const names = perFile(set, context, (spots) => namesOf(spots, (spot) => unnamed.push(spot)));
  const [first, ...rest] = definitionBehind(names, context.project) ?? names;
  if (unnamed[0]) {
    throw new SyngError(
      `the code at ${placeText(unnamed[0])} has no name. Add .idents.pick first.`,
      step.place,
    );
  }
  if (!first) {
    throw new SyngError('there is nothing to rename: the set has no identifier in it.', step.place);
  }
  const { changes, refused, left } = rename([first, ...rest], to, context.project);
  for (const problem of refused) {
    context.report('refused', problem);
  }
  if (refused.length > 0) {
    throw new SyngError('the rename is refused whole, and nothing is changed.', step.place);
  }
  return { kind: 'preview', changes, left };
}

const ACTIONS: Record<
  StepName,
  (set: SpotSet, step: ChainStep, context: Evaluation) => ReplResult
> = {
  pick: (set) => ({ ...set, spots: set.spots.slice(0, 1) }),
  count: ({ spots }) => ({ kind: 'count', count: spots.length }),
  idents: (set, _step, context) => setOf(perFile(set, context, identifiersIn)),
  args: (set, _step, context) => setOf(perFile(set, context, argumentsIn)),
  def(set, _step, context) {
    const found = originsOf(
      set,
      context,
      new DefinitionFinder(context.project),
      ({ declarations: definitions }) => definitions.length > 0,
    );
    return setOf(found.flatMap(({ declarations: definitions }) => definitions));
  },
  refs(set, _step, context) {
    const origins = new DefinitionFinder(context.project);
    const found = new Map(
      originsOf(set, context, origins, () => true).map((origin) => [origin.id, origin]),
    );
    return setOf(origins.references([...found.values()]));
  },
  in(set, step, context) {
    const area = asSet(context.evaluate(step.area as Chain), step.place);
    return { ...set, spots: set.spots.filter(within(current(area, step, context).spots)) };
  },
  where,
  replace,
  rename: renameStep,
};

export function takeStep(from: ReplResult, step: ChainStep, context: Evaluation): ReplResult {
  const set = asSet(from, step.place);
  const readsFiles = step.name !== 'pick' && step.name !== 'count';
  return ACTIONS[step.name](readsFiles ? current(set, step, context) : set, step, context);
}
