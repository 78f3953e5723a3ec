import type { Place } from '../../text/error';
import { entryOf } from '../../text/lazy';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Form } from '../forms';
import type { List } from '../list';
import type { NodeRules } from '../node-rules';
import { type Captured, type Captures, nodesOf, type Run, type Stretch } from './captures';

/** What an `:add` adds: its template's items at one end of a list, or a word such as `async`. */
export type Addition =
  | { readonly kind: 'items'; readonly end: 'first' | 'last' }
  | { readonly kind: 'modifier'; readonly word: string };

/** A `:replace`, a `:replace-in` or an `:add` in a query. */
export interface ReplaceClause {
  readonly template: string;
  /** Where the template is written. */
  readonly place: Place;
  readonly side: 'auto' | 'left' | 'right';
  /** The operand that selects what is replaced. */
  readonly value: Form;
  /** It is a `:replace-in`. */
  readonly inText: boolean;
  /** It replaces an operator, so its template is no code. */
  readonly isOperator: boolean;
  /** It replaces a name however that is spelled, as the `"b"` of `a["b"]`. */
  readonly isAnySpelling?: boolean | undefined;
  /** Set for an `:add`. */
  readonly addition?: Addition | undefined;
}

/** A stretch that a test of text matched. A pattern with the `g` flag can have several. */
export interface Occurrence extends Stretch {
  readonly groups: Captures;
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

/** A use that `:ref` has followed, and the value that it led to. */
export interface FollowedUse {
  readonly use: Node;
  readonly value: Node;
}

/** A clause has passed on a node. */
export interface ReplaceFact {
  readonly kind: 'replace';
  readonly clause: ReplaceClause;
  /** What is replaced, or added to. */
  readonly node: Node;
  readonly occurrences: readonly Occurrence[];
  /** For an `:add` of items, the list. Nothing, if the node has none. */
  readonly list?: List | undefined;
  /** Under an `:all`, what was captured in this one item. */
  readonly ownCaptures?: Captures | undefined;
  /** For each `:ref` that the clause stands under. */
  readonly followed?: readonly FollowedUse[] | undefined;
}

/** One thing that an attempt to match has found. */
export type Fact =
  /** A `group` comes from a pattern, and need not agree with a capture of the same name. */
  | { readonly kind: 'capture' | 'group'; readonly name: string; readonly value: Captured }
  /** `select` comes from `:into`. */
  | { readonly kind: 'select' | Look; readonly node: Node }
  | { readonly kind: 'seenRun'; readonly run: Run }
  /** What matched at `node` is `to`: several statements from there on, or text without spaces. */
  | { readonly kind: 'widen'; readonly node: Node; readonly to: Node }
  | { readonly kind: 'occurrence'; readonly occurrence: Occurrence }
  | ReplaceFact
  /** A `:not` that waits for a name which the rest of the query binds. */
  | { readonly kind: 'check'; readonly holds: (state: State) => boolean };

/** What matched at `node`, if that is more or less than the node itself. */
export function widenedTo(node: Node, facts: readonly Fact[]): Node | undefined {
  for (const fact of facts) {
    if (fact.kind === 'widen' && fact.node === node) {
      return fact.to;
    }
  }
  return undefined;
}

/** What all attempts on one file share. */
export class Scene {
  /** Counts the matches of the whole query, so that a choice can tell whether it led to one. */
  solutions = 0;
  /** The state with no facts. */
  readonly start: State = new State(this, undefined, undefined);
  private readonly memos = new Map<object, unknown>();

  constructor(
    readonly language: NodeRules,
    readonly file: SourceFile,
    /** Rewrites record what the query looked at, to warn of what they drop. */
    readonly recordsLooks: boolean,
  ) {}

  /** Computes a value once for this file. */
  memo<T>(key: object, compute: () => T): T {
    return entryOf(this.memos, key, compute) as T;
  }
}

/**
 * What one attempt has found so far, as a chain of facts from the newest back. A state never
 * changes, so nothing can leak from a branch that fails.
 */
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

  lookAtRun(run: Run): State {
    return this.scene.recordsLooks ? this.with({ kind: 'seenRun', run }) : this;
  }

  /** Gives nothing if the name already holds other code. */
  bind(name: string, value: Captured): State | undefined {
    const earlier = this.captured(name);
    if (!earlier) {
      return this.with({ kind: 'capture', name, value });
    }
    return holdSameCode(earlier, value, this.scene.language) ? this : undefined;
  }

  captured(name: string): Captured | undefined {
    return State.capturedIn(this, name);
  }

  /** The facts added since `earlier`, oldest first. */
  since(earlier: State = this.scene.start): Fact[] {
    return State.factsBetween(earlier, this);
  }

  /** Runs the checks that were put off since `earlier`, and tells whether all of them hold. */
  settles(earlier?: State): boolean {
    return this.since(earlier).every((fact) => fact.kind !== 'check' || fact.holds(this));
  }

  private static capturedIn(newest: State, name: string): Captured | undefined {
    for (let state: State | undefined = newest; state; state = state.previous) {
      const { fact } = state;
      if (fact?.kind === 'capture' && fact.name === name) {
        return fact.value;
      }
    }
    return undefined;
  }

  private static factsBetween(earlier: State, newest: State): Fact[] {
    const facts: Fact[] = [];
    let state: State | undefined = newest;
    while (state?.fact && state !== earlier) {
      facts.push(state.fact);
      state = state.previous;
    }
    return facts.reverse();
  }
}

function holdSameCode(first: Captured, second: Captured, { sameCode }: NodeRules): boolean {
  const firstNodes = nodesOf(first);
  const secondNodes = nodesOf(second);
  return (
    firstNodes.length === secondNodes.length &&
    firstNodes.every((node, index) => sameCode(node, secondNodes[index] as Node))
  );
}

/** A capture wins over a group of the same name, and the first group over later ones. */
export function capturesOf(facts: readonly Fact[]): Captures {
  const captures = new Map<string, Captured>();
  for (const fact of facts) {
    if (fact.kind === 'capture' || (fact.kind === 'group' && !captures.has(fact.name))) {
      captures.set(fact.name, fact.value);
    }
  }
  return captures;
}
