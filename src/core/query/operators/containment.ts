import { entryOf } from '../../text/lazy';
import { firstIndex, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { wholeOf } from '../../tree/source-file';
import type { Call, FormDeclaration } from '../compile/declaration';
import type { InheritedContext } from '../compile/form-context';
import { anyAt, isList } from '../forms';
import { negation, some, type Matcher, type Test, type Tracked } from '../match/matcher';
import { elsewhere, needAll, NO_NEED, type Need } from '../match/screen';
import { Landmarks, sitesAbove, type Landmark } from '../match/landmarks';
import type { Scene, State } from '../match/state';
import { allOf, negated } from './logic';

export interface LandmarkOperand {
  readonly matcher: Tracked;
  /** It was written `(:into …)`, so it counts as inside itself. */
  readonly countsItself: boolean;
}

/** The first operand, as a scope or an anchor. */
export function landmark(
  call: Call,
  surroundings: InheritedContext = call.context.inherited,
): LandmarkOperand {
  const form = call.operand(0);
  const countsItself = isList(form, ':into');
  const inner = countsItself ? (form.operands[0] ?? anyAt(form.place)) : form;
  return {
    matcher: call.compiler.track(() =>
      call.compiler.compile(inner, { inherited: surroundings, isTop: true }),
    ),
    countsItself,
  };
}

/** `value` comes first, so that the names it binds narrow the search for the landmark. */
export function valueAnd(call: Call, match: Test, need: Need = NO_NEED): Matcher {
  return allOf([call.handOn(1), { need: elsewhere(need), match }]);
}

function below({ matcher, countsItself }: LandmarkOperand): Test {
  return (node, state, next) => {
    const sites = Landmarks.of(matcher, state.scene);
    return some(
      sitesAbove(sites, node, state, countsItself),
      matcher.traits,
      state,
      (site, rest) => sites.enter(site, state, rest),
      next,
    );
  };
}

function compileInside(call: Call): Matcher {
  const scope = landmark(call);
  return valueAnd(call, below(scope), scope.matcher.need);
}

function compileOutside(call: Call): Matcher {
  const scope = landmark(call, negated(call));
  const { traits } = scope.matcher;
  call.compiler.note({ kind: 'negation', traits });
  return valueAnd(call, negation(below(scope), traits));
}

/** An operand that tests nodes below the selected one. */
function descendant(call: Call, index: number): Tracked {
  return call.compiler.track(() =>
    call.value(index, {
      isTop: true,
      importsAreUses: call.context.importsAreUses ?? !call.context.isTop,
    }),
  );
}

function* sitesBelow(sites: readonly Landmark[], node: Node, state: State): Generator<Landmark> {
  for (
    let index = firstIndex(sites, ({ start }) => start >= node.start);
    index < sites.length;
    index++
  ) {
    const site = sites[index] as Landmark;
    if (site.start >= node.end) {
      return;
    }
    // A statement with no semicolon has the same range as its expression.
    const isBelow = sameRange(site.node, node)
      ? state.file.ancestor(
          site.node,
          (above) => above === wholeOf(node) || !sameRange(above, node),
        ) === wholeOf(node)
      : site.node.end <= node.end;
    if (isBelow) {
      yield site;
    }
  }
}

function compileHas(call: Call): Matcher {
  const value = descendant(call, 0);
  return {
    need: value.need,
    match(node, state, next) {
      const sites = Landmarks.of(value, state.scene);
      return some(
        sitesBelow(sites.candidates(state), node, state),
        value.traits,
        state,
        (site, rest) => sites.enter(site, state, rest),
        next,
      );
    },
  };
}

function compileNearest(call: Call): Matcher {
  const [[ancestor, value], traits] = call.compiler.watch(
    () => [landmark(call), descendant(call, 1)] as const,
  );
  const pairs = {};
  const pairUp = (scene: Scene): Map<Node, Landmark[]> => {
    const [above, values] = [Landmarks.of(ancestor.matcher, scene), Landmarks.of(value, scene)];
    const found = new Map<Node, Landmark[]>();
    for (const site of values.all()) {
      for (const holder of sitesAbove(above, site.node, scene.start, ancestor.countsItself)) {
        if (!values.enter(site, scene.start, (state) => above.enter(holder, state, () => true))) {
          continue;
        }
        entryOf(found, holder.node, () => []).push(site);
        break;
      }
    }
    return found;
  };
  return {
    types: ancestor.matcher.types,
    need: needAll([ancestor.matcher.need, value.need]),
    match(node, state, next) {
      const { scene } = state;
      const sites = scene.memo(pairs, () => pairUp(scene)).get(node) ?? [];
      const attempt = (site: Landmark, rest: (after: State) => boolean): boolean =>
        Landmarks.of(value, scene).enter(site, state, (after) =>
          ancestor.matcher.match(node, after, rest),
        );
      return some(sites, traits, state, attempt, next);
    },
  };
}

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
