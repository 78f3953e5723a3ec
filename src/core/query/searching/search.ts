import { entryOf } from '../../text/lazy';
import { bySourceOrder, sameRange } from '../../text/range';
import { literalPattern } from '../../text/scanning';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import { eachCandidate } from '../match/candidates';
import type { Captures } from '../match/captures';
import { occurrencesOf } from '../match/patterns';
import {
  capturesOf,
  type Fact,
  type ReplaceClause,
  type ReplaceFact,
  Scene,
  widenedTo,
} from '../match/state';
import type { Query, SoughtText } from '../query';

/** What one `:replace` asks for, with the captures of the way of matching that led to it. */
export interface ReplaceRequest extends Omit<ReplaceFact, 'kind'> {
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

/**
 * Several matches may need one addition, or one edit of a value that they all use. Each of them
 * asks for it, so that it is still made if another is left out.
 */
export function isShared({ clause, followed }: Omit<ReplaceFact, 'kind'>): boolean {
  return clause.addition !== undefined || followed !== undefined;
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
  /** For each clause and node, the matches that have asked for it. */
  private readonly askers = new Map<ReplaceClause, Map<Node, Set<Match>>>();

  /** Takes in one way in which the query has matched at `root`. */
  add(root: Node, facts: readonly Fact[]): void {
    const captures = capturesOf(facts);
    const matches = selectedNodes(root, facts).map((node) => this.matchAt(node, captures, facts));
    const match = matches[0] as OpenMatch;
    for (const fact of facts) {
      if (fact.kind === 'replace' && this.isFirstRequest(fact, match)) {
        const { ownCaptures } = fact;
        const all = ownCaptures ? new Map([...captures, ...ownCaptures]) : captures;
        match.replacements.push({ ...fact, captures: all, facts });
      }
    }
  }

  sorted(): Match[] {
    return [...this.matches.values()].sort((a, b) => bySourceOrder(a.node, b.node));
  }

  private isFirstRequest(fact: ReplaceFact, match: Match): boolean {
    const byNode = entryOf(this.askers, fact.clause, () => new Map<Node, Set<Match>>());
    const askers = entryOf(byNode, identityOf(fact.node), () => new Set());
    const isFirst = isShared(fact) ? !askers.has(match) : askers.size === 0;
    askers.add(match);
    return isFirst;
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
  return new RegExp(literalPattern(text), 'dg');
}
