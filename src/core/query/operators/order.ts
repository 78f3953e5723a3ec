import { entryOf } from '../../text/lazy';
import { firstIndex } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { FormCall, FormDeclaration } from '../compile/declaration';
import { type Landmark, Landmarks } from '../match/landmarks';
import type { Matcher, MatchFunction } from '../match/matcher';
import type { State } from '../match/state';
import type { NodeRules } from '../node-rules';
import { landmarkOperand, type LandmarkOperand, valueThen } from './landmark-operands';

type Direction = 'after' | 'before';

/** The key is `undefined` for the code outside all functions. */
type ByFunction = Map<Node | undefined, Landmark[]>;

export const ORDER_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':after',
    operands: ['anchor', 'value'],
    required: 1,
    summary: 'value after an anchor, in the same function',
    compile: (call) => compileOrder(call, 'after'),
  },
  {
    name: ':before',
    operands: ['anchor', 'value'],
    required: 1,
    summary: 'value before an anchor, in the same function',
    compile: (call) => compileOrder(call, 'before'),
  },
];

function compileOrder(call: FormCall, direction: Direction): Matcher {
  const readOnlyUnder = `the anchor of ${call.form.head}`;
  const anchor = landmarkOperand(call, { ...call.context.inherited, readOnlyUnder });
  const finder = new AnchorFinder(anchor, direction, call.compiler.language);
  const matchAnchor: MatchFunction = (node, state, next) => {
    const anchors = Landmarks.of(anchor.matcher, state.scene);
    return anchors.enterAny(finder.anchorsFor(node, anchors, state), state, next);
  };
  return valueThen(call, matchAnchor, anchor.matcher.need);
}

class AnchorFinder {
  private readonly countsItself: boolean;
  /** In `if (a) { f(a); }` the call comes after the `if`, though it is inside it. */
  private readonly mayBeIf: boolean;
  private readonly grouped = new WeakMap<readonly Landmark[], ByFunction>();

  constructor(
    { matcher, countsItself }: LandmarkOperand,
    private readonly direction: Direction,
    private readonly language: NodeRules,
  ) {
    this.countsItself = countsItself;
    this.mayBeIf = direction === 'after' && (matcher.types?.has(language.ifType) ?? true);
  }

  /** The anchors that `node` comes after, or before. The nearest is first. */
  *anchorsFor(node: Node, anchors: Landmarks, state: State): Generator<Landmark> {
    const { file } = state;
    if (this.countsItself || this.mayBeIf) {
      for (const anchor of anchors.above(node, this.countsItself)) {
        if (this.countsItself || this.isIfThatChecks(anchor.node, node, file)) {
          yield anchor;
        }
      }
    }
    const byFunction = this.groupByFunction(anchors.agreeingWith(state), file);
    const nearby = byFunction.get(this.functionAround(node, file)) ?? [];
    yield* this.direction === 'after' ? endingBefore(node, nearby) : startingAfter(node, nearby);
  }

  private isIfThatChecks(anchor: Node, node: Node, file: SourceFile): boolean {
    return (
      anchor.type === this.language.ifType &&
      this.functionAround(node, file) === this.functionAround(anchor, file) &&
      this.language.isCheckedBy(anchor, node, file)
    );
  }

  /** Each group is sorted by the end of its anchors that faces the value. */
  private groupByFunction(anchors: readonly Landmark[], file: SourceFile): ByFunction {
    const known = this.grouped.get(anchors);
    if (known) {
      return known;
    }
    const groups: ByFunction = new Map();
    for (const anchor of anchors) {
      entryOf(groups, this.functionAround(anchor.node, file), () => []).push(anchor);
    }
    if (this.direction === 'after') {
      for (const group of groups.values()) {
        group.sort((a, b) => a.end - b.end);
      }
    }
    this.grouped.set(anchors, groups);
    return groups;
  }

  private functionAround(node: Node, file: SourceFile): Node | undefined {
    return file.ancestor(node, this.language.isFunction);
  }
}

function* endingBefore(node: Node, sortedByEnd: readonly Landmark[]): Generator<Landmark> {
  const nearest = firstIndex(sortedByEnd, ({ end }) => end > node.start) - 1;
  for (let index = nearest; index >= 0; index--) {
    yield sortedByEnd[index] as Landmark;
  }
}

function* startingAfter(node: Node, sortedByStart: readonly Landmark[]): Generator<Landmark> {
  const nearest = firstIndex(sortedByStart, ({ start }) => start >= node.end);
  for (let index = nearest; index < sortedByStart.length; index++) {
    yield sortedByStart[index] as Landmark;
  }
}
