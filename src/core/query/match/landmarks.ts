import { entryOf } from '../../text/lazy';
import { bySourceOrder, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { wholeOf } from '../../tree/source-file';
import { eachCandidate } from './candidates';
import { fingerprintOf } from './captures';
import { firstWay, type Next, type Tracked } from './matcher';
import type { Fact, Scene, State } from './state';

/** A node that a scope, an anchor or a `:has` selects. Its range takes in a snippet's further statements. */
export interface Landmark extends Range {
  readonly node: Node;
  readonly facts: readonly Fact[];
}

/** Where one part of a query matches in one file, worked out once, so that matching grows in step with the file. */
export class Landmarks {
  private readonly known = new Map<Node, Landmark | undefined>();
  private readonly buckets = new Map<string, Map<string | undefined, Landmark[]>>();
  private sorted: Landmark[] | undefined;

  private constructor(
    private readonly matcher: Tracked,
    private readonly scene: Scene,
  ) {}

  static of(matcher: Tracked, scene: Scene): Landmarks {
    return scene.memo(matcher, () => new Landmarks(matcher, scene));
  }

  /** The site at a node. Names that the rest of the query binds are not yet taken into account. */
  at(node: Node): Landmark | undefined {
    const { types } = this.matcher;
    if (types ? !types.has(node.type) : node.type === 'Program') {
      return undefined;
    }
    if (!this.known.has(node)) {
      const facts = firstWay((stop) => this.matcher.match(node, this.scene.start, stop))?.since();
      const widened = facts?.find((fact) => fact.kind === 'widen' && fact.node === wholeOf(node));
      this.known.set(
        node,
        facts && {
          node,
          facts,
          start: node.start,
          end: (widened?.kind === 'widen' ? widened.to : node).end,
        },
      );
    }
    return this.known.get(node);
  }

  /** The sites that could agree with what `state` has captured, in source order. */
  candidates(state: State): readonly Landmark[] {
    for (const name of this.matcher.traits.shared) {
      const captured = state.captured(name);
      const buckets = captured && entryOf(this.buckets, name, () => this.byFingerprint(name));
      // A site that can match without the name agrees with anything.
      if (captured && buckets && !buckets.has(undefined)) {
        return buckets.get(fingerprintOf(captured)) ?? [];
      }
    }
    return this.all();
  }

  /** Matches at a site, with all that the query has found so far. */
  enter(site: Landmark, state: State, next: Next): boolean {
    return this.matcher.traits.standsAlone
      ? next(state.withAll(site.facts))
      : this.matcher.match(site.node, state, next);
  }

  all(): readonly Landmark[] {
    if (this.sorted) {
      return this.sorted;
    }
    const sites: Landmark[] = [];
    eachCandidate(this.matcher, this.scene.file, (node) => {
      const site = this.at(node);
      if (site) {
        sites.push(site);
      }
    });
    return (this.sorted = sites.sort(bySourceOrder));
  }

  private byFingerprint(name: string): Map<string | undefined, Landmark[]> {
    const buckets = new Map<string | undefined, Landmark[]>();
    for (const site of this.all()) {
      this.matcher.match(site.node, this.scene.start, (state) => {
        const captured = state.captured(name);
        const bucket = entryOf(buckets, captured && fingerprintOf(captured), () => []);
        if (bucket.at(-1) !== site) {
          bucket.push(site);
        }
        return false;
      });
    }
    return buckets;
  }
}

/** The sites that hold `node`, closest first. */
export function* sitesAbove(
  sites: Landmarks,
  node: Node,
  state: State,
  countsItself: boolean,
): Generator<Landmark> {
  for (
    let above = countsItself ? node : state.file.parent(node);
    above;
    above = state.file.parent(above)
  ) {
    const site = sites.at(above);
    if (site) {
      yield site;
    }
  }
}
