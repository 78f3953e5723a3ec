import { otherSideOfShorthand } from '../../../languages/javascript/syntax/names';
import { entryOf } from '../../text/lazy';
import { bySourceOrder, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { type SourceFile, wholeOf } from '../../tree/source-file';
import { occurrences } from '../compile/text-tests';
import { eachCandidate } from '../match/candidates';
import type { Captured, Captures } from '../match/captures';
import { subjectOf } from '../operators/marks';
import type { Query } from '../query';
import { type Fact, type Occurrence, type ReplaceClause, Scene } from '../match/state';

/** What one `:replace` asks for, with the captures of the way of matching that led to it. */
export interface ReplaceRequest {
  readonly clause: ReplaceClause;
  readonly node: Node;
  readonly occurrences: readonly Occurrence[];
  readonly captures: Captures;
  readonly facts: readonly Fact[];
}

export interface Match {
  /** The selection. */
  readonly node: Node;
  readonly captures: Captures;
  readonly facts: readonly Fact[];
  readonly replacements: readonly ReplaceRequest[];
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
  const scene = new Scene(file, recordsLooks);
  const matches = new Map<Node, Match & { replacements: ReplaceRequest[] }>();
  const replaced = new Map<ReplaceClause, Set<Node>>();

  const accept = (root: Node, facts: readonly Fact[]): void => {
    const captures = capturesOf(facts);
    const selected = facts.flatMap((fact) => (fact.kind === 'select' ? [fact.node] : []));
    const found = (selected.length > 0 ? selected : [root]).map((node) =>
      entryOf(matches, identityOf(node), () => ({
        node: subjectOf(node, facts),
        captures,
        facts,
        replacements: [],
      })),
    );
    for (const fact of facts) {
      if (fact.kind !== 'replace') {
        continue;
      }
      const done = entryOf(replaced, fact.clause, () => new Set());
      if (!done.has(identityOf(fact.node))) {
        found[0]?.replacements.push({ ...fact, captures, facts });
      }
      done.add(identityOf(fact.node));
    }
  };

  eachCandidate(
    query.matcher,
    file,
    (node) => {
      query.matcher.match(node, scene.start, (state) => {
        if (!state.settles()) {
          return false;
        }
        scene.solutions += 1;
        accept(node, state.since());
        return !query.hasMarks;
      });
    },
    file.skimmedAt,
  );
  return withoutTwins(
    [...matches.values()].sort((a, b) => bySourceOrder(a.node, b.node)),
    file,
  );
}

/** Neighbours are made anew for each way of matching. */
function identityOf(node: Node): Node {
  return node.type === 'Neighbours' ? (node.items[0] ?? node) : node;
}

function capturesOf(facts: readonly Fact[]): Captures {
  const captures = new Map<string, Captured>();
  for (const fact of facts) {
    if (fact.kind === 'capture' || (fact.kind === 'group' && !captures.has(fact.name))) {
      captures.set(fact.name, fact.value);
    }
  }
  return captures;
}

/** Of nodes with the same text, as in `{ x }`, one is reported: the outermost, or the side that is a variable. */
function withoutTwins(sorted: readonly Match[], file: SourceFile): Match[] {
  const kept: Match[] = [];
  for (const match of sorted) {
    const last = kept.at(-1);
    if (!last || !sameRange(last.node, match.node)) {
      kept.push(match);
    } else if (
      otherSideOfShorthand(match.node, file) === wholeOf(last.node) &&
      /^(value|local|left)$/.test(file.seatOf(match.node)?.key ?? '')
    ) {
      kept[kept.length - 1] = match;
    }
  }
  return kept;
}

/** `(:text …)` alone needs no tree. */
export function searchText(
  { soughtText: stretch, replaceClauses: replaceSites }: Query,
  text: string,
): Match[] {
  if (!stretch) {
    return [];
  }
  const pattern =
    stretch.kind === 'pattern'
      ? new RegExp(stretch.source, `${stretch.flags.replace(/[dgy]/g, '')}dg`)
      : new RegExp(
          (stretch.kind === 'string' ? stretch.value : stretch.name).replace(/\W/g, '\\$&'),
          'dg',
        );
  const whole: Node = { type: 'Text', start: 0, end: text.length };
  return occurrences(pattern, whole, text, true)
    .filter(({ start, end }) => end > start)
    .map(({ start, end, groups: captures }) => {
      const node: Node = { type: 'Text', start, end };
      return {
        node,
        captures,
        facts: [],
        replacements: replaceSites.map((site) => ({
          clause: site,
          node,
          occurrences: [],
          captures,
          facts: [],
        })),
      };
    });
}
