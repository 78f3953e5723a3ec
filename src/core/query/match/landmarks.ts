import { entryOf } from '../../text/lazy';
import { bySourceOrder, firstIndex, type Range, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { type SourceFile, wholeOf } from '../../tree/source-file';
import { firstWay, tryEach } from './backtracking';
import { eachCandidate } from './candidates';
import { type Captured, nodesOf } from './captures';
import type { Next, TrackedMatcher } from './matcher';
import { type Fact, type Scene, type State, widenedTo } from './state';

/** A node that the scope of `:inside`, the anchor of `:after` or the value of `:has` selects. */
export interface Landmark extends Range {
  /** For a snippet of several statements this is the first, and the range takes in all of them. */
  readonly node: Node;
  readonly facts: readonly Fact[];
}

/** The key is `undefined` for the landmarks that can match without binding the name. */
type ByFingerprint = Map<string | undefined, Landmark[]>;

/**
 * Where one part of a query matches in one file. It is worked out once, and not for each node that
 * asks, so that the time to match grows in step with the file.
 */
export class Landmarks {
  private readonly byNode = new Map<Node, Landmark | undefined>();
  private readonly bySharedName = new Map<string, ByFingerprint>();
  private sorted: Landmark[] | undefined;

  private constructor(
    private readonly matcher: TrackedMatcher,
    private readonly scene: Scene,
  ) {}

  static of(matcher: TrackedMatcher, scene: Scene): Landmarks {
    return scene.memo(matcher, () => new Landmarks(matcher, scene));
  }

  /** In source order. */
  all(): readonly Landmark[] {
    this.sorted ??= this.findAll();
    return this.sorted;
  }

  /** Those that could agree with what `state` has captured, in source order. */
  agreeingWith(state: State): readonly Landmark[] {
    for (const name of this.matcher.traits.sharedNames) {
      const captured = state.captured(name);
      if (!captured) {
        continue;
      }
      const groups = entryOf(this.bySharedName, name, () => this.groupByFingerprint(name));
      // A landmark that can match without the name agrees with anything.
      if (!groups.has(undefined)) {
        return groups.get(this.fingerprintOf(captured)) ?? [];
      }
    }
    return this.all();
  }

  /** Those that hold `node`, the closest first. */
  *above(node: Node, countsItself: boolean): Generator<Landmark> {
    const { file } = this.scene;
    const closest = countsItself ? node : file.parent(node);
    for (let ancestor = closest; ancestor; ancestor = file.parent(ancestor)) {
      const landmark = this.at(ancestor);
      if (landmark) {
        yield landmark;
      }
    }
  }

  /** Those inside `node` that could agree with `state`, in source order. */
  *below(node: Node, state: State): Generator<Landmark> {
    const landmarks = this.agreeingWith(state);
    const first = firstIndex(landmarks, ({ start }) => start >= node.start);
    for (let index = first; index < landmarks.length; index++) {
      const landmark = landmarks[index] as Landmark;
      if (landmark.start >= node.end) {
        return;
      }
      if (isBelow(landmark.node, node, this.scene.file)) {
        yield landmark;
      }
    }
  }

  /** Matches at a landmark, with all that the query has found so far. */
  enter(landmark: Landmark, state: State, next: Next): boolean {
    if (this.matcher.traits.standsAlone) {
      return next(state.withAll(landmark.facts));
    }
    return this.matcher.match(landmark.node, state, next);
  }

  /** Passes if the query can go on from one of these landmarks. */
  enterAny(landmarks: Iterable<Landmark>, state: State, next: Next): boolean {
    const attempt = (landmark: Landmark, rest: Next): boolean => this.enter(landmark, state, rest);
    return tryEach(landmarks, this.matcher.traits, state, attempt, next);
  }

  /** The names that the rest of the query binds are not yet taken into account. */
  private at(node: Node): Landmark | undefined {
    const { types } = this.matcher;
    const couldPass = types ? types.has(node.type) : node !== this.scene.file.program;
    if (!couldPass) {
      return undefined;
    }
    if (!this.byNode.has(node)) {
      this.byNode.set(node, this.matchAt(node));
    }
    return this.byNode.get(node);
  }

  private matchAt(node: Node): Landmark | undefined {
    const state = firstWay((stop) => this.matcher.match(node, this.scene.start, stop));
    if (!state) {
      return undefined;
    }
    const facts = state.since();
    const { end } = widenedTo(wholeOf(node), facts) ?? node;
    return { node, facts, start: node.start, end };
  }

  private findAll(): Landmark[] {
    const found: Landmark[] = [];
    eachCandidate(this.matcher, this.scene, (node) => {
      const landmark = this.at(node);
      if (landmark) {
        found.push(landmark);
      }
    });
    return found.sort(bySourceOrder);
  }

  /** A landmark goes into one group for each code that the name can hold there. */
  private groupByFingerprint(name: string): ByFingerprint {
    const groups: ByFingerprint = new Map();
    for (const landmark of this.all()) {
      this.matcher.match(landmark.node, this.scene.start, (state) => {
        const captured = state.captured(name);
        const group = entryOf(groups, captured && this.fingerprintOf(captured), () => []);
        if (group.at(-1) !== landmark) {
          group.push(landmark);
        }
        return false;
      });
    }
    return groups;
  }

  private fingerprintOf(captured: Captured): string {
    return nodesOf(captured).map(this.scene.language.fingerprint).join();
  }
}

/** `inner` is known to start inside `outer`. */
function isBelow(inner: Node, outer: Node, file: SourceFile): boolean {
  if (!sameRange(inner, outer)) {
    return inner.end <= outer.end;
  }
  // A statement with no semicolon has the same range as its expression, so the tree has to tell.
  const whole = wholeOf(outer);
  return file.ancestor(inner, (above) => above === whole || !sameRange(above, outer)) === whole;
}
