import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { firstWay, tryEach, tryUntilMatch } from '../../../core/query/match/backtracking';
import type { Matcher, Next, TrackedMatcher } from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/needs';
import type { Fact, FollowedUse, Scene, State } from '../../../core/query/match/state';
import type { Node, NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { ACCESS_TYPES } from '../syntax/accesses';
import { isIdentifier } from '../syntax/kinds';
import { withoutCasts } from '../syntax/operands';

export const REFERENCE_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':ref',
    operands: ['value'],
    summary: 'a use of that value, followed through variables and properties',
    compile: compileRef,
  },
  {
    name: ':ref+',
    operands: ['value'],
    summary: 'the value, or a use of it',
    compile: compileValueOrRef,
  },
];

function compileValueOrRef(call: FormCall): Matcher {
  return call.compiler.anyOf(() => [call.handOn(0, { importsAreUses: true }), compileRef(call)]);
}

function compileRef(call: FormCall): Matcher {
  const { replaceClauses } = call.compiler;
  const clausesBefore = replaceClauses.length;
  const value = call.trackedValue(0, { followsAliases: true });
  const follow = replaceClauses.length > clausesBefore ? matchUseToEdit : matchUse;
  const types = new Set<NodeType>(['Identifier', 'JSXIdentifier', ...ACCESS_TYPES]);
  if (value.selectsUses) {
    // `require("m")` is a use of an import.
    types.add('CallExpression');
  }
  return {
    types,
    need: elsewhere(value.need),
    selectsUses: true,
    match(node, state, next) {
      const use = call.context.isTop ? node : withoutCasts(node);
      if (!types.has(use.type)) {
        return false;
      }
      if (isIdentifier(use) && !scopesOf(state.file).isUse(use)) {
        return false;
      }
      return follow(value, use, state, next);
    },
  };
}

/** Tries what the use stands for, the furthest step first, and then the use itself. */
function matchUse(value: TrackedMatcher, use: Node, state: State, next: Next): boolean {
  const { standsAlone } = value.traits;
  const furthest = standsAlone ? furthestMatch(value, use, state.scene) : undefined;
  if (furthest) {
    return next(state.withAll(furthest));
  }
  const steps = standsAlone ? [] : [...stepsFrom(use, state.file)].reverse();
  const attempt = (step: Node, rest: Next): boolean => value.match(step, state, rest);
  return tryEach([...steps, ...ownStep(value, use)], value.traits, state, attempt, next);
}

/** A variable is a use of itself, and `ns.f` of an import. Any other value is not. */
function ownStep(value: Matcher, use: Node): Node[] {
  return isIdentifier(use) || value.selectsUses ? [use] : [];
}

/** Only the furthest step that passes is edited, and each edit records the use that led to it. */
function matchUseToEdit(value: TrackedMatcher, use: Node, state: State, next: Next): boolean {
  const steps = [...stepsFrom(use, state.file)].reverse();
  const attempt = (step: Node, rest: Next): boolean =>
    value.match(step, state, (after) => {
      const facts = after.since(state).map((fact) => asFollowed(fact, { use, value: step }));
      return rest(state.withAll(facts));
    });
  return tryUntilMatch([...steps, ...ownStep(value, use)], value.traits, state, attempt, next);
}

function asFollowed(fact: Fact, link: FollowedUse): Fact {
  if (fact.kind !== 'replace' || link.use === link.value) {
    return fact;
  }
  return { ...fact, followed: [...(fact.followed ?? []), link] };
}

/** After `const a = f(), b = a`, a use of `b` leads to `a`, and then to `f()`. A cycle ends it. */
function* stepsFrom(use: Node, file: SourceFile): Generator<Node> {
  const references = referencesOf(file);
  const visited = new Set<Node>();
  for (let step = references.next(use); step && !visited.has(step); step = references.next(step)) {
    visited.add(step);
    yield step;
  }
}

/**
 * The facts of the furthest step that passes an operand which stands alone. Each step is tested
 * once, however many aliases lead through it.
 */
function furthestMatch(value: Matcher, use: Node, scene: Scene): readonly Fact[] | undefined {
  const known = scene.memo(value, () => new Map<Node, readonly Fact[] | undefined>());
  const untested: Node[] = [];
  let furthest: readonly Fact[] | undefined;
  for (const step of stepsFrom(use, scene.file)) {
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
