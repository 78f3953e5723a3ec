import { type Captured, nodesOf } from '../../core/query/match/captures';
import { type ScriptMatch, searchDocument } from '../../core/query/searching/documents';
import { describeMatch, type Found, type Span } from '../../core/query/searching/found';
import type { Document } from '../../core/tree/document';
import type { Node } from '../../core/tree/nodes';
import {
  type CompileOptions,
  languageOfQuery,
  type QueryInput,
} from '../../project/workspace/compile';
import {
  compileForSource,
  type SourceOptions,
  withDocument,
} from '../../project/workspace/source-text';

/** A pattern's group has no node. */
export interface LibraryCapture extends Span {
  readonly node?: Node;
}

export interface LibraryMatch extends Found {
  /**
   * A node of JavaScript is in ESTree's shape. In a Vue, Svelte or HTML file, its offsets count
   * from the start of its script.
   */
  readonly node: Node;
  readonly captures: Readonly<Record<string, LibraryCapture | LibraryCapture[]>>;
}

export type FindOptions = SourceOptions & CompileOptions;

export function find(source: string, query: QueryInput, options: FindOptions = {}): LibraryMatch[] {
  const compiled = compileForSource(query, options);
  return withDocument(source, languageOfQuery(compiled), options, (document) =>
    searchDocument(compiled, document).map((found) => libraryMatchOf(found, document)),
  );
}

/** The node is not enumerable, so that captures compare equal to those of `--format json`. */
function attachNode(span: Span, node: Node | undefined): void {
  if (node) {
    Object.defineProperty(span, 'node', { value: node });
  }
}

export function libraryMatchOf(found: ScriptMatch, document: Document): LibraryMatch {
  const described = describeMatch(found, document);
  for (const [name, spans] of Object.entries(described.captures)) {
    const nodes = nodesOf(found.match.captures.get(name) as Captured);
    for (const [index, span] of [spans].flat().entries()) {
      attachNode(span, nodes[index]);
    }
  }
  return { ...described, node: found.match.node };
}
