import type { Place } from '../../text/error';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import { holdSameCode, type Captured, type Run, type Stretch } from './captures';
import type { Form } from '../forms';

/** A `:replace` or `:replace-in` in a query. */
export interface ReplaceClause {
  readonly template: string;
  readonly place: Place;
  readonly side: 'auto' | 'left' | 'right';
  readonly value: Form;
  /** For `:replace-in`. */
  readonly inText: boolean;
  /** It replaces an operator, so its template is no code. */
  readonly isOperator: boolean;
}

/** A stretch with the groups of its own match: a pattern with the `g` flag has several. */
export interface Occurrence extends Stretch {
  readonly groups: ReadonlyMap<string, Captured>;
  readonly isPattern: boolean;
}

/**
 * How the query has looked at a node.
 * - `seen`: it tested the node.
 * - `seenKind`: it tested what kind of function or declaration the node is.
 * - `opened`: it selected the node, and may have left parts of it untested.
 * - `passed`: it looked through the node, as through a cast, to what that holds.
 * - `spelled`: it gave all of the node, as a snippet does.
 */
export type Look = 'seen' | 'seenKind' | 'opened' | 'passed' | 'spelled';

export type Fact =
  /** A `group` comes from a pattern, and is never a back-reference. */
  | { readonly kind: 'capture' | 'group'; readonly name: string; readonly value: Captured }
  | { readonly kind: 'select' | Look; readonly node: Node }
  | { readonly kind: 'seenRun'; readonly run: Run }
  /** What matched at `node` is `to`: several statements from there on, or JSX text without its spaces. */
  | { readonly kind: 'widen'; readonly node: Node; readonly to: Node }
  | { readonly kind: 'occurrence'; readonly occurrence: Occurrence }
  | {
      readonly kind: 'replace';
      readonly clause: ReplaceClause;
      readonly node: Node;
      readonly occurrences: readonly Occurrence[];
    }
  /** A `:not` that waits for a name which the rest of the query binds. */
  | { readonly kind: 'check'; readonly holds: (state: State) => boolean };

/** What all attempts on one file share. */
export class Scene {
  /** Counts whole matches, so that a choice can tell whether a branch led to one. */
  solutions = 0;
  readonly start: State = new State(this, undefined, undefined);
  private readonly memos = new Map<object, unknown>();

  constructor(
    readonly file: SourceFile,
    /** Rewrites record what the query looked at, to warn of what they drop. */
    readonly recordsLooks: boolean,
  ) {}

  /** Computes a value once for this file. */
  memo<T>(key: object, compute: () => T): T {
    if (!this.memos.has(key)) {
      this.memos.set(key, compute());
    }
    return this.memos.get(key) as T;
  }
}

/** What one attempt has found so far. It never changes, so nothing can leak from a branch that fails. */
export class State {
  constructor(
    readonly scene: Scene,
    private readonly previous: State | undefined,
    private readonly fact: Fact | undefined,
  ) {}

  get file(): SourceFile {
    return this.scene.file;
  }

  with(fact: Fact): State {
    return new State(this.scene, this, fact);
  }

  withAll(facts: readonly Fact[]): State {
    return facts.reduce<State>((state, fact) => state.with(fact), this);
  }

  look(kind: Look, node: Node): State {
    return this.scene.recordsLooks ? this.with({ kind, node }) : this;
  }

  /** Nothing, if the name already holds other code. */
  bind(name: string, value: Captured): State | undefined {
    const earlier = this.captured(name);
    if (!earlier) {
      return this.with({ kind: 'capture', name, value });
    }
    return holdSameCode(earlier, value) ? this : undefined;
  }

  captured(name: string): Captured | undefined {
    let { fact, previous } = this;
    for (; fact && previous; { fact, previous } = previous) {
      if (fact.kind === 'capture' && fact.name === name) {
        return fact.value;
      }
    }
    return undefined;
  }

  /** The facts added since `earlier`, oldest first. */
  since(earlier: State = this.scene.start): Fact[] {
    const facts: Fact[] = [];
    if (this === earlier) {
      return facts;
    }
    let { fact, previous } = this;
    for (; fact && previous; { fact, previous } = previous) {
      facts.push(fact);
      if (previous === earlier) {
        break;
      }
    }
    return facts.reverse();
  }

  /** Runs the checks that were put off since `earlier`. */
  settles(earlier?: State): boolean {
    return this.since(earlier).every((fact) => fact.kind !== 'check' || fact.holds(this));
  }
}
