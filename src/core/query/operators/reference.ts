import type { Node, NodeType } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { FormCall, FormDeclaration } from '../compile/declaration';
import { firstWay, tryEach, tryUntilMatch } from '../match/backtracking';
import type { Matcher, Next, TrackedMatcher } from '../match/matcher';
import { elsewhere } from '../match/needs';
import type { Fact, FollowedUse, Scene, State } from '../match/state';

/** What `:ref` asks of a language. */
export interface ReferenceRules {
  /** The types of node that may be a use of a value. */
  readonly useTypes: readonly NodeType[];
  /** Those that may be a use of an import too, as `require("m")` is. */
  readonly importTypes: readonly NodeType[];
  readonly withoutCasts: (node: Node) => Node;
  readonly isName: (node: Node) => boolean;
  /** Whether a name reads a variable, and does not declare one. */
  readonly isUse: (name: Node, file: SourceFile) => boolean;
  /** What a use stands for, one step back. */
  readonly stepFrom: (use: Node, file: SourceFile) => Node | undefined;
}

export function referenceOperators(rules: ReferenceRules): FormDeclaration[] {
  return [
    {
      name: ':ref',
      operands: ['value'],
      summary: 'a use of that value, followed through variables and properties',
      compile: (call) => compileRef(call, rules),
    },
    {
      name: ':ref+',
      operands: ['value'],
      summary: 'the value, or a use of it',
      compile: (call) =>
        call.compiler.anyOf(() => [
          call.handOn(0, { importsAreUses: true }),
          compileRef(call, rules),
        ]),
    },
  ];
}

function compileRef(call: FormCall, rules: ReferenceRules): Matcher {
  const { replaceClauses } = call.compiler;
  const clausesBefore = replaceClauses.length;
  const value = call.trackedValue(0, { followsAliases: true });
  const follow = replaceClauses.length > clausesBefore ? matchUseToEdit : matchUse;
  const types = new Set([...rules.useTypes, ...(value.selectsUses ? rules.importTypes : [])]);
  return {
    types,
    need: elsewhere(value.need),
    selectsUses: true,
    match(node, state, next) {
      const use = call.context.isTop ? node : rules.withoutCasts(node);
      if (!types.has(use.type)) {
        return false;
      }
      if (rules.isName(use) && !rules.isUse(use, state.file)) {
        return false;
      }
      return follow(rules, value, use, state, next);
    },
  };
}

/** Tries what the use stands for, the furthest step first, and then the use itself. */
function matchUse(
  rules: ReferenceRules,
  value: TrackedMatcher,
  use: Node,
  state: State,
  next: Next,
): boolean {
  const { standsAlone } = value.traits;
  const furthest = standsAlone ? furthestMatch(rules, value, use, state.scene) : undefined;
  if (furthest) {
    return next(state.withAll(furthest));
  }
  const steps = standsAlone ? [] : [...stepsFrom(rules, use, state.file)].reverse();
  const attempt = (step: Node, rest: Next): boolean => value.match(step, state, rest);
  return tryEach([...steps, ...ownStep(rules, value, use)], value.traits, state, attempt, next);
}

/** A variable is a use of itself, and `ns.f` of an import. Any other value is not. */
function ownStep(rules: ReferenceRules, value: Matcher, use: Node): Node[] {
  return rules.isName(use) || value.selectsUses ? [use] : [];
}

/** Only the furthest step that passes is edited, and each edit records the use that led to it. */
function matchUseToEdit(
  rules: ReferenceRules,
  value: TrackedMatcher,
  use: Node,
  state: State,
  next: Next,
): boolean {
  const steps = [...stepsFrom(rules, use, state.file)].reverse();
  const attempt = (step: Node, rest: Next): boolean =>
    value.match(step, state, (after) => {
      const facts = after.since(state).map((fact) => asFollowed(fact, { use, value: step }));
      return rest(state.withAll(facts));
    });
  return tryUntilMatch(
    [...steps, ...ownStep(rules, value, use)],
    value.traits,
    state,
    attempt,
    next,
  );
}

function asFollowed(fact: Fact, link: FollowedUse): Fact {
  if (fact.kind !== 'replace' || link.use === link.value) {
    return fact;
  }
  return { ...fact, followed: [...(fact.followed ?? []), link] };
}

/** After `const a = f(), b = a`, a use of `b` leads to `a`, and then to `f()`. A cycle ends it. */
function* stepsFrom(rules: ReferenceRules, use: Node, file: SourceFile): Generator<Node> {
  const visited = new Set<Node>();
  for (
    let step = rules.stepFrom(use, file);
    step && !visited.has(step);
    step = rules.stepFrom(step, file)
  ) {
    visited.add(step);
    yield step;
  }
}

/**
 * The facts of the furthest step that passes an operand which stands alone. Each step is tested
 * once, however many aliases lead through it.
 */
function furthestMatch(
  rules: ReferenceRules,
  value: Matcher,
  use: Node,
  scene: Scene,
): readonly Fact[] | undefined {
  const known = scene.memo(value, () => new Map<Node, readonly Fact[] | undefined>());
  const untested: Node[] = [];
  let furthest: readonly Fact[] | undefined;
  for (const step of stepsFrom(rules, use, scene.file)) {
    if (known.has(step)) {
      furthest = known.get(step);
      break;
    }
    untested.push(step);
  }
  for (const step of untested.reverse()) {
    furthest ??= firstWay((stop) => value.match(step, scene.start, stop))?.since();
    known.set(step, furthest);
  }
  return furthest;
}
