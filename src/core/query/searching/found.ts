// Matches as plain data, in the shape of `--format json`.
import type { Position } from '../../text/lines';
import type { Range } from '../../text/range';
import type { Document, Script } from '../../tree/document';
import type { Captured, Stretch } from '../match/captures';
import type { Query } from '../query';
import type { ScriptMatch } from './documents';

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

/** `offset` is where the script starts that the range counts in. */
export function spanOf({ start, end }: Range, document: Document, offset: number = 0): Span {
  const lines = document.lines();
  return {
    text: document.text.slice(start + offset, end + offset),
    start: lines.position(start + offset),
    end: lines.position(end + offset),
  };
}

export function describeMatch(
  found: ScriptMatch,
  document: Document,
  withCaptures: boolean = true,
): Found {
  const { match, script } = found;
  const captures = withCaptures ? [...match.captures] : [];
  const described = captures.map(
    ([name, captured]) => [name, describeCaptured(captured, found, document)] as const,
  );
  return {
    file: document.path,
    ...spanOf(match.node, document, script.offset),
    captures: Object.fromEntries(described),
  };
}

function describeCaptured(
  captured: Captured,
  { query, script }: ScriptMatch,
  document: Document,
): Span | Span[] {
  const span = (range: Range): Span => spanOf(range, document, script.offset);
  switch (captured.kind) {
    case 'run':
      return captured.items.map(span);
    case 'node': {
      const { node } = captured;
      // A word may stand for a name that is not written there, such as the `default` of an import.
      return node.type === 'Word' ? { ...span(node), text: node.name } : span(node);
    }
    case 'text': {
      const range = rangeOfStretch(captured.stretch, query, script);
      return { ...span(range), text: script.forDisplay(captured.text) };
    }
  }
}

/** The whole node stands in for a stretch that is not written in one piece. */
function rangeOfStretch(stretch: Stretch, { language }: Query, script: Script): Range {
  if (stretch.node.type === 'Text') {
    return stretch;
  }
  return language.rangeInSource(stretch, script.file()) ?? stretch.node;
}
