// Reads a snippet, and finds its holes.
import { readDollars } from '../../query/forms';
import { trimmed } from '../../template/outline';
import { applyEdits } from '../../text/edits';
import { type Place, placeWithin, SyngError } from '../../text/error';
import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { explainFaults, type Fault } from '../../tree/parse-result';
import type { SourceFile } from '../../tree/source-file';
import { type CodeFragment, isParsed, parseCode } from '../syntax/fragments';
import type { Grammar } from '../syntax/grammar';

/** A way to read a snippet that `(:code "…" kind)` and `--as` can name. */
export interface SnippetReading {
  readonly name: string;
  readonly example: string;
  readonly fragmentKinds: readonly string[];
  /** Whether such code stands at a node. A bare name or a hole would match anywhere. */
  readonly standsAt: (node: Node, file: SourceFile) => boolean;
}

export interface HoleInSnippet {
  readonly kind: 'hole' | 'run';
  readonly name: string | undefined;
  readonly place: Place;
}

export interface ParsedSnippet {
  readonly fragment: CodeFragment;
  readonly holes: ReadonlyMap<Node, HoleInSnippet>;
}

/** Each way to read the code as one of the first group of kinds that has any. */
export function readSnippet(
  grammar: Grammar,
  text: string,
  place: Place,
  groups: readonly (readonly string[])[],
): ParsedSnippet[] {
  const { code } = trimmed({ code: text, holes: [] });
  if (code === '') {
    throw new SyngError('the snippet has no code in it.', place);
  }
  const shift = text.indexOf(code.trimStart()) - (code.length - code.trimStart().length);
  const placeAt = (offset: number, length?: number): Place =>
    placeWithin(place, text, Math.max(0, offset + shift), length);

  const faults: Fault[] = [];
  for (const kinds of groups) {
    const results = kinds.map((kind) => readAs(grammar, code, kind, placeAt));
    const snippets = results
      .filter((result) => 'fragment' in result)
      .filter(({ fragment }) => fragment.nodes.length > 0);
    if (snippets.length > 0) {
      return snippets;
    }
    faults.push(...results.filter((result) => 'message' in result));
  }
  if (faults.length === 0) {
    throw new SyngError('the snippet has no code in it.', place);
  }
  const { reason, offset } = explainFaults(faults.slice(0, 2), code);
  throw new SyngError(`the snippet does not parse as ${grammar.title}: ${reason}`, placeAt(offset));
}

function readAs(
  grammar: Grammar,
  code: string,
  kind: string,
  placeAt: (offset: number, length: number) => Place,
): ParsedSnippet | Fault {
  const words = Array.from(code.matchAll(/(?<![\w$])\$[\w$]*/g), ({ 0: word, index }) => ({
    ...readDollars(word),
    start: index,
    end: index + word.length,
  }));
  let holes = words.flatMap((word) => (word.kind === 'symbol' ? [] : { ...word, kind: word.kind }));
  let fragment = parseWithNames(grammar, code, holes, kind);
  // What looked like a hole may turn out to be in a string or a comment.
  if (isParsed(fragment) && fragment.holes.some(({ name }) => !name)) {
    const placed = fragment.holes;
    holes = holes.filter((_, index) => placed[index]?.name);
    fragment = parseWithNames(grammar, code, holes, kind);
  }
  if (!isParsed(fragment)) {
    return fragment;
  }
  const byNode = new Map<Node, HoleInSnippet>();
  for (const [index, { kind: holeKind, name, start, end }] of holes.entries()) {
    const item = fragment.holes[index]?.item;
    if (item) {
      byNode.set(item, { kind: holeKind, name, place: placeAt(start, end - start) });
    }
  }
  return { fragment, holes: byNode };
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** Each hole becomes a name of the same length. They differ, as two parameters have to. */
function parseWithNames(
  grammar: Grammar,
  code: string,
  holes: readonly Range[],
  kind: string,
): CodeFragment | Fault {
  const names = holes.map(({ start, end }, index) => {
    const text = `_${LETTERS.charAt(index % LETTERS.length)}`.padEnd(end - start, '_');
    return { start, end, text };
  });
  // A name follows a modifier in a snippet as it does in a file, so none is stood in for.
  const fragments = { ...grammar.fragments, standInAfter: () => undefined };
  return parseCode({ ...grammar, fragments }, applyEdits(code, names), holes, kind);
}
