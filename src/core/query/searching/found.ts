// Matches as plain data, in the shape of `--format json`.
import { spellingOf } from '../../../languages/javascript/syntax/spelling';
import type { Position } from '../../text/lines';
import type { Range } from '../../text/range';
import type { Document, Script } from '../../tree/document';
import type { Captured } from '../match/captures';
import type { Query } from '../query';
import { mayMatch } from '../match/screen';
import { search, searchText, type Match } from './search';
import { withTreeFor } from './skimming';

export interface Span {
  readonly text: string;
  readonly start: Position;
  /** Exclusive. */
  readonly end: Position;
}

export interface Found extends Span {
  readonly file: string;
  /** A run is an array. */
  readonly captures: Readonly<Record<string, Span | Span[]>>;
}

export interface ScriptMatch {
  readonly match: Match;
  readonly script: Script;
}

/** The scripts that could hold a match. No other is ever parsed. */
export function scriptsFor(query: Query, document: Document): Script[] {
  return document.scripts().filter(({ text }) => mayMatch(query.need, text));
}

/** With `skims`, the nodes of the matches may have parts missing, so they must not be handed on. */
export function searchDocument(
  query: Query,
  document: Document,
  skims: boolean = false,
): ScriptMatch[] {
  return scriptsFor(query, document).flatMap((script) => {
    // A binary file fails to parse, which is how it gets reported.
    const matches =
      query.soughtText && !script.text.includes('\0')
        ? searchText(query, script.text)
        : withTreeFor(query, script, skims ? 'reading' : 'whole', (file) => search(query, file));
    return matches.map((match) => ({ match, script }));
  });
}

export function spanOf({ start, end }: Range, document: Document, offset: number = 0): Span {
  const lines = document.lines();
  return {
    text: document.text.slice(start + offset, end + offset),
    start: lines.position(start + offset),
    end: lines.position(end + offset),
  };
}

export function describeMatch(
  { match, script }: ScriptMatch,
  document: Document,
  withCaptures: boolean = true,
): Found {
  const span = (range: Range): Span => spanOf(range, document, script.offset);
  const describe = (captured: Captured): Span | Span[] => {
    if (captured.kind === 'run') {
      return captured.items.map(span);
    }
    if (captured.kind === 'node') {
      return captured.node.type === 'Word'
        ? { ...span(captured.node), text: captured.node.name }
        : span(captured.node);
    }
    const { stretch, text } = captured;
    const range =
      stretch.node.type === 'Text'
        ? stretch
        : spellingOf(stretch.node, script.file(), stretch.value, stretch);
    return { ...span(range ?? stretch.node), text: script.forDisplay(text) };
  };
  const captures = withCaptures
    ? [...match.captures].map(([name, captured]) => [name, describe(captured)] as const)
    : [];
  return { file: document.path, ...span(match.node), captures: Object.fromEntries(captures) };
}
