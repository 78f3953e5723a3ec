import { entryOf } from '../../text/lazy';
import type { Node } from '../../tree/nodes';
import type { FormCall, FormDeclaration } from '../compile/declaration';
import { tryEach } from '../match/backtracking';
import { type Landmark, Landmarks } from '../match/landmarks';
import {
  type Matcher,
  type MatchFunction,
  negation,
  type Next,
  type TrackedMatcher,
} from '../match/matcher';
import { needAll } from '../match/needs';
import type { Scene } from '../match/state';
import { landmarkOperand, type LandmarkOperand, valueThen } from './landmark-operands';
import { negatedContext } from './logic';

export const CONTAINMENT_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':inside',
    operands: ['scope', 'value'],
    required: 1,
    summary: 'value somewhere below a node that scope selects',
    compile: compileInside,
  },
  {
    name: ':at',
    operands: ['scope', 'value'],
    required: 1,
    summary: 'the same as :inside',
    compile: compileInside,
  },
  {
    name: ':outside',
    operands: ['scope', 'value'],
    required: 1,
    summary: 'value below no node that scope selects',
    compile: compileOutside,
  },
  {
    name: ':has',
    operands: ['value'],
    required: 1,
    summary: 'a node with value somewhere below it',
    compile: compileHas,
  },
  {
    name: ':nearest',
    operands: ['ancestor', 'value'],
    required: 2,
    summary: 'the closest ancestor above each value',
    compile: compileNearest,
  },
];

function compileInside(call: FormCall): Matcher {
  const scope = landmarkOperand(call);
  return valueThen(call, insideOf(scope), scope.matcher.need);
}

function compileOutside(call: FormCall): Matcher {
  const scope = landmarkOperand(call, negatedContext(call));
  const { traits } = scope.matcher;
  call.compiler.note({ kind: 'negation', traits });
  return valueThen(call, negation(insideOf(scope), traits));
}

function insideOf({ matcher, countsItself }: LandmarkOperand): MatchFunction {
  return (node, state, next) => {
    const scopes = Landmarks.of(matcher, state.scene);
    return scopes.enterAny(scopes.above(node, countsItself), state, next);
  };
}

/** Compiles an operand that tests the nodes below the selected one. */
function descendantOperand(call: FormCall, index: number): TrackedMatcher {
  const { isTop, importsAreUses = !isTop } = call.context;
  return call.trackedValue(index, { isTop: true, importsAreUses });
}

function compileHas(call: FormCall): Matcher {
  const value = descendantOperand(call, 0);
  return {
    need: value.need,
    match(node, state, next) {
      const values = Landmarks.of(value, state.scene);
      return values.enterAny(values.below(node, state), state, next);
    },
  };
}

function compileNearest(call: FormCall): Matcher {
  const [[ancestor, value], traits] = call.compiler.watch(() => [
    landmarkOperand(call),
    descendantOperand(call, 1),
  ]);
  return {
    types: ancestor.matcher.types,
    need: needAll([ancestor.matcher.need, value.need]),
    match(node, state, next) {
      const { scene } = state;
      const byAncestor = scene.memo(ancestor, () => valuesByNearest(ancestor, value, scene));
      const attempt = (landmark: Landmark, rest: Next): boolean => {
        const thenAncestor: Next = (after) => ancestor.matcher.match(node, after, rest);
        return Landmarks.of(value, scene).enter(landmark, state, thenAncestor);
      };
      return tryEach(byAncestor.get(node) ?? [], traits, state, attempt, next);
    },
  };
}

/** Each value of the file, under the closest ancestor that agrees with its captures. */
function valuesByNearest(
  { matcher, countsItself }: LandmarkOperand,
  valueMatcher: TrackedMatcher,
  scene: Scene,
): Map<Node, Landmark[]> {
  const ancestors = Landmarks.of(matcher, scene);
  const values = Landmarks.of(valueMatcher, scene);
  const agree = (value: Landmark, ancestor: Landmark): boolean =>
    values.enter(value, scene.start, (state) => ancestors.enter(ancestor, state, () => true));

  const byAncestor = new Map<Node, Landmark[]>();
  for (const value of values.all()) {
    for (const ancestor of ancestors.above(value.node, countsItself)) {
      if (agree(value, ancestor)) {
        entryOf(byAncestor, ancestor.node, () => []).push(value);
        break;
      }
    }
  }
  return byAncestor;
}
