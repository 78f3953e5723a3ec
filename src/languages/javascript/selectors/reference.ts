import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import { firstWay, type Matcher, some, type Tracked } from '../../../core/query/match/matcher';
import { anyOf } from '../../../core/query/operators/logic';
import { elsewhere } from '../../../core/query/match/screen';
import type { Fact, State } from '../../../core/query/match/state';
import type { Node } from '../../../core/tree/nodes';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { ACCESS_TYPES, accessOf } from '../syntax/accesses';
import { withoutCasts } from '../syntax/operands';

const isName = ({ type }: Node): boolean => type === 'Identifier' || type === 'JSXIdentifier';

/** What a use stands for, step by step. A cycle ends it. */
function* valuesOf(use: Node, { file }: State): Generator<Node> {
  const visited = new Set<Node>();
  for (
    let value = referencesOf(file).next(use);
    value && !visited.has(value);
    value = referencesOf(file).next(value)
  ) {
    visited.add(value);
    yield value;
  }
}

/** For an operand that stands alone, each step is tested once, however many aliases lead through it. */
function furthestMatch(value: Tracked, use: Node, state: State): readonly Fact[] | undefined {
  const { scene } = state;
  const known = scene.memo(value, () => new Map<Node, readonly Fact[] | undefined>());
  const fresh: Node[] = [];
  let found: readonly Fact[] | undefined;
  for (const step of valuesOf(use, state)) {
    found = known.get(step);
    if (known.has(step)) {
      break;
    }
    fresh.push(step);
  }
  for (const step of fresh.reverse()) {
    found ??= firstWay((stop) => value.match(step, scene.start, stop))?.since();
    known.set(step, found);
  }
  return found;
}

function compileRef(call: Call): Matcher {
  const surroundings = { ...call.context.inherited, readOnlyUnder: call.form.head };
  const value = call.compiler.track(() =>
    call.value(0, { inherited: surroundings, followsAliases: true }),
  );
  const types = new Set<string>([
    'Identifier',
    'JSXIdentifier',
    ...ACCESS_TYPES,
    ...(value.selectsUses ? ['CallExpression'] : []),
  ]);
  return {
    types,
    need: elsewhere(value.need),
    selectsUses: true,
    match(node, state, next) {
      const use = call.context.isTop ? node : withoutCasts(node);
      if (!types.has(use.type) || (isName(use) && !scopesOf(state.file).isUse(use))) {
        return false;
      }
      // A variable is a use of itself, and `ns.f` of an import. Any other value is not.
      const direct =
        isName(use) || (value.selectsUses && (accessOf(use) ?? use.type === 'CallExpression'))
          ? [use]
          : [];
      const furthest = value.traits.standsAlone ? furthestMatch(value, use, state) : undefined;
      if (furthest) {
        return next(state.withAll(furthest));
      }
      const steps = value.traits.standsAlone ? [] : [...valuesOf(use, state)].reverse();
      return some(
        [...steps, ...direct],
        value.traits,
        state,
        (step, rest) => value.match(step, state, rest),
        next,
      );
    },
  };
}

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
    compile(call) {
      const surroundings = { ...call.context.inherited, readOnlyUnder: call.form.head };
      return anyOf(call, () => [
        call.handOn(0, { inherited: surroundings, importsAreUses: true }),
        compileRef(call),
      ]);
    },
  },
];
