// The files that a refactoring works on, and places in them.
import { grammarOf } from '../../core/grammar/language';
import { withoutPrefix } from '../../core/grammar/syntax/extents';
import type { Language } from '../../core/language';
import { isStackOverflow } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { Lines } from '../../core/text/lines';
import { bySourceOrder, contains, holding, type Range, sameRange } from '../../core/text/range';
import { Document, type Script } from '../../core/tree/document';
import type { Node } from '../../core/tree/nodes';
import { ParseError } from '../../core/tree/parse-result';
import { adopt, type SourceFile } from '../../core/tree/source-file';
import { type Links, linksOf, NO_LINKS } from '../../languages/javascript/modules/links';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { nameAlone, otherSideOfShorthand } from '../../languages/javascript/syntax/names';
import type { Encoding } from '../workspace/encoding';
import { javascript, openDocument } from '../workspace/languages';
import type { ModuleGraph } from '../workspace/modules/graph';
import type { Problem } from '../workspace/problem';

/** One version of a file. Its tree can be dropped, and is parsed again when it is next needed. */
export class ProjectFile {
  readonly lines: () => Lines = lazy(() => new Lines(this.text));
  private parsed: Document | undefined;

  /** Its imports and exports. A file that does not parse has none. */
  readonly links: () => Links = lazy(() => {
    try {
      return this.language === javascript ? linksOf(this.document()) : NO_LINKS;
    } catch (error) {
      if (error instanceof ParseError || isStackOverflow(error)) {
        return NO_LINKS;
      }
      throw error;
    }
  });

  constructor(
    /** The path as messages show it. */
    readonly path: string,
    readonly realPath: string,
    readonly text: string,
    readonly encoding: Encoding,
    private readonly parser: ParserName | undefined,
    readonly language: Language,
  ) {}

  document(): Document {
    this.parsed ??= openDocument(this.path, this.text, this.parser, this.language);
    return this.parsed;
  }

  dropTree(): void {
    this.parsed = undefined;
  }
}

export interface Project {
  /** That of its queries, and of the files that it walks. */
  readonly language: Language;
  readonly graph: ModuleGraph;
  /** The files under the paths that were given, in path order. */
  readonly sources: () => readonly ProjectFile[];
  /** The other files under the working directory. */
  readonly others: () => readonly ProjectFile[];
  /** The files there that may hold code, and are not parsed. */
  readonly templates: () => readonly ProjectFile[];
  /** Opens any file, or gives nothing if it cannot be read. */
  readonly open: (file: string) => ProjectFile | undefined;
  /** Joins what `visit` gives for each file. A file that fails is reported, and gives nothing. */
  readonly gather: <T>(
    sources: readonly ProjectFile[],
    visit: (source: ProjectFile) => readonly T[],
  ) => T[];
}

/** A node, remembered without its tree. */
export interface Spot extends Range {
  readonly source: ProjectFile;
  readonly type: string;
}

/** All that a message needs of a spot. */
export type SpotStart = Pick<Spot, 'source' | 'start'>;

/** A node, with the script and the file that it is in. */
export interface Code {
  readonly source: ProjectFile;
  readonly script: Script;
  readonly node: Node;
}

export function spotOf({ source, script, node }: Code): Spot {
  const { start, end, type } = node.type === 'Identifier' ? nameAlone(node, script.file()) : node;
  return { source, type, start: start + script.offset, end: end + script.offset };
}

/**
 * Finds the node of a spot again. With no type, it is the smallest node at the range. Of a
 * shorthand such as `{ a }`, it is the side that is a variable.
 */
export function codeAt(source: ProjectFile, range: Range, type?: string): Code | undefined {
  const script = source
    .document()
    .scripts()
    .find(({ offset, text }) => contains({ start: offset, end: offset + text.length }, range));
  if (!script) {
    return undefined;
  }
  const inScript = { start: range.start - script.offset, end: range.end - script.offset };
  return { source, script, node: nodeAt(script.file(), inScript, type, source.language) };
}

const SHORTHAND_KEYS: ReadonlySet<string> = new Set(['key', 'imported', 'exported']);

function nodeAt(
  file: SourceFile,
  range: Range,
  type: string | undefined,
  language: Language,
): Node {
  // A match may leave out the attributes or the decorators of its node.
  const prefixKey = grammarOf(language)?.prefixKey;
  const selectedPartOf = (node: Node): Node =>
    prefixKey === undefined ? nameAlone(node, file) : withoutPrefix(node, prefixKey, file);
  const comment = holding(file.comments, range.start);
  if (comment && comment.type === type) {
    return comment;
  }
  const inner = file.innermost(range);
  for (let node: Node | undefined = inner; node; node = file.parent(node)) {
    if (!sameRange(node, range) && !sameRange(selectedPartOf(node), range)) {
      break;
    }
    if (type !== undefined && node.type !== type) {
      continue;
    }
    const isKey = SHORTHAND_KEYS.has(file.seatOf(node)?.key ?? '');
    const variable = isKey ? otherSideOfShorthand(node, file) : undefined;
    return variable ?? node;
  }
  return adopt({ type: 'Text', ...range }, inner);
}

function byPath({ source: a }: Spot, { source: b }: Spot): number {
  if (a.path === b.path) {
    return 0;
  }
  return a.path < b.path ? -1 : 1;
}

/** Sorts spots by path and then by position, and keeps one for each range. */
export function inOrder(spots: readonly Spot[]): Spot[] {
  const compare = (a: Spot, b: Spot): number => byPath(a, b) || bySourceOrder(a, b);
  const sorted = spots.toSorted(compare);
  return sorted.filter((spot, index) => {
    const previous = sorted[index - 1];
    return !previous || compare(previous, spot) !== 0;
  });
}

export function remarkAt({ source, start }: SpotStart, message: string): Problem {
  const { line, column } = source.lines().position(start);
  return { file: source.path, line, column, message };
}

export function placeText(spot: SpotStart): string {
  const { file, line, column } = remarkAt(spot, '');
  return [file, line, column].join(':');
}
