import { entryOf } from '../../text/lazy';
import { bySourceOrder, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import { eachCandidate } from '../match/candidates';
import type { Captured, Captures } from '../match/captures';
import { occurrencesOf } from '../match/patterns';
import { type Fact, type Occurrence, type ReplaceClause, Scene, widenedTo } from '../match/state';
import type { Query, SoughtText } from '../query';

/** What one `:replace` asks for, with the captures of the way of matching that led to it. */
export interface ReplaceRequest {
  readonly clause: ReplaceClause;
  readonly node: Node;
  readonly occurrences: readonly Occurrence[];
  readonly captures: Captures;
  readonly facts: readonly Fact[];
}

export interface Match {
  /** The selected node. */
  readonly node: Node;
  readonly captures: Captures;
  readonly facts: readonly Fact[];
  readonly replacements: readonly ReplaceRequest[];
}

/** A match for a node that no query selected, and so has no captures. */
export function bareMatch(node: Node): Match {
  return { node, captures: new Map(), facts: [], replacements: [] };
}

export interface SearchOptions {
  /** Records which items the query tested, for the warnings of a rewrite. */
  readonly recordsLooks?: boolean;
}

/** Each selected node once, in source order, outer before inner. */
export function search(
  query: Query,
  file: SourceFile,
  { recordsLooks = false }: SearchOptions = {},
): Match[] {
  if (query.soughtText) {
    return searchText(query, file.text);
  }
  const scene = new Scene(query.language, file, recordsLooks);
  const collector = new MatchCollector();
  const tryNode = (node: Node): void => {
    query.matcher.match(node, scene.start, (state) => {
      if (!state.settles()) {
        return false;
      }
      scene.solutions += 1;
      collector.add(node, state.since());
      return !query.hasMarks;
    });
  };
  eachCandidate(query.matcher, scene, tryNode, file.skimmedAt);
  return oneForEachRange(collector.sorted(), scene);
}

interface OpenMatch extends Match {
  readonly replacements: ReplaceRequest[];
}

/** A query with marks matches in many ways, but selects a node once, and replaces it once. */
class MatchCollector {
  private readonly matches = new Map<Node, OpenMatch>();
  private readonly replaced = new Map<ReplaceClause, Set<Node>>();

  /** Takes in one way in which the query has matched at `root`. */
  add(root: Node, facts: readonly Fact[]): void {
    const captures = capturesOf(facts);
    const matches = selectedNodes(root, facts).map((node) => this.matchAt(node, captures, facts));
    for (const fact of facts) {
      if (fact.kind !== 'replace') {
        continue;
      }
      const replaced = entryOf(this.replaced, fact.clause, () => new Set());
      const key = identityOf(fact.node);
      if (!replaced.has(key)) {
        replaced.add(key);
        matches[0]?.replacements.push({ ...fact, captures, facts });
      }
    }
  }

  sorted(): Match[] {
    return [...this.matches.values()].sort((a, b) => bySourceOrder(a.node, b.node));
  }

  private matchAt(node: Node, captures: Captures, facts: readonly Fact[]): OpenMatch {
    return entryOf(this.matches, identityOf(node), () => ({
      node: widenedTo(node, facts) ?? node,
      captures,
      facts,
      replacements: [],
    }));
  }
}

/** The nodes that `:into` has selected or, if there are none, the one that was tested. */
function selectedNodes(root: Node, facts: readonly Fact[]): Node[] {
  const selected = facts.flatMap((fact) => (fact.kind === 'select' ? [fact.node] : []));
  return selected.length > 0 ? selected : [root];
}

/** A `Neighbours` node is made anew for each way of matching, so its first item stands for it. */
function identityOf(node: Node): Node {
  return node.type === 'Neighbours' ? (node.items[0] ?? node) : node;
}

/** A capture wins over a group of the same name, and the first group over later ones. */
function capturesOf(facts: readonly Fact[]): Captures {
  const captures = new Map<string, Captured>();
  for (const fact of facts) {
    if (fact.kind === 'capture' || (fact.kind === 'group' && !captures.has(fact.name))) {
      captures.set(fact.name, fact.value);
    }
  }
  return captures;
}

/** Several nodes can have one text, as the key and the value of `{ x }` do. One is reported. */
function oneForEachRange(sorted: readonly Match[], { language, file }: Scene): Match[] {
  const kept: Match[] = [];
  for (const match of sorted) {
    const last = kept.at(-1);
    if (!last || !sameRange(last.node, match.node)) {
      kept.push(match);
    } else if (language.outranks(match.node, last.node, file)) {
      kept[kept.length - 1] = match;
    }
  }
  return kept;
}

/** Searches for a query that is `(:text …)` alone, which needs no tree. */
export function searchText({ soughtText, replaceClauses }: Query, text: string): Match[] {
  if (!soughtText) {
    return [];
  }
  const wholeText: Node = { type: 'Text', start: 0, end: text.length };
  const occurrences = occurrencesOf(patternFor(soughtText), wholeText, text, 'all');
  const notEmpty = occurrences.filter(({ start, end }) => end > start);
  return notEmpty.map(({ start, end, groups }) => {
    const node: Node = { type: 'Text', start, end };
    const found = { node, captures: groups, facts: [] };
    const replacements = replaceClauses.map((clause) => ({ ...found, clause, occurrences: [] }));
    return { ...found, replacements };
  });
}

function patternFor(sought: SoughtText): RegExp {
  if (sought.kind === 'pattern') {
    return new RegExp(sought.source, `${sought.flags.replace(/[dgy]/g, '')}dg`);
  }
  const text = sought.kind === 'string' ? sought.value : sought.name;
  return new RegExp(text.replace(/\W/g, '\\$&'), 'dg');
}
