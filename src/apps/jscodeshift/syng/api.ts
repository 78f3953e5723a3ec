// `api.syng`. The tree is printed as it now stands and searched, and each match is traced back to its path.
import type { Captured } from '../../../core/query/match/captures';
import { mayMatch } from '../../../core/query/match/screen';
import type { Query } from '../../../core/query/query';
import { type Match, search } from '../../../core/query/searching/search';
import { SyngError } from '../../../core/text/error';
import { entryOf, lazy } from '../../../core/text/lazy';
import { sameRange } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { ParseError } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import { recast } from '../../../languages/javascript/packages';
import { listUnder } from '../../../languages/javascript/syntax/lists';
import { compile, type QueryInput } from '../../../project/workspace/compile';
import { PARSER_NAMES, parserNamed } from '../parsers';
import { readScript } from '../read-script';
import { treeOf } from '../tree-of';
import type {
  AstNode,
  AstPath,
  CapturedPaths,
  Collection,
  Jscodeshift,
  Syng,
  TransformParser,
} from '../types';
import { commentPaths } from './comments';
import { MirrorPaths } from './mirror-paths';
import { isParameterNamed, MirrorTree } from './mirror-tree';
import { isAstNode } from './shapes';

export interface SyngOptions {
  readonly j: Jscodeshift;
  readonly path: string;
  readonly parser: TransformParser;
  readonly parserName: string | undefined;
  readonly macros?: readonly string[] | undefined;
}

/** A transform asks the same of every file. The macros are the same for a whole run. */
const queries = new Map<QueryInput, Query>();

export function createSyng(surroundings: SyngOptions): Syng {
  const captured = new WeakMap<AstPath, () => CapturedPaths>();

  const select = (root: object, input: QueryInput): Collection => {
    const query =
      typeof input === 'string'
        ? entryOf(queries, input, () => compile(input, surroundings))
        : compile(input, surroundings);
    if (query.soughtText) {
      throw new SyngError(
        'api.syng gives paths, and (:text …) alone selects text. Name a node too.',
      );
    }
    const collection = 'paths' in root ? (root as Collection) : surroundings.j(root);
    const roots = new Set(collection.paths());
    // A path goes stale when its list is changed directly, and its node does not.
    const rootNodes = new Set<unknown>(
      [...roots].map(({ value }) => value).filter((value) => typeof value === 'object'),
    );
    const selected: AstPath[] = [];
    for (const top of new Set([...roots].map(topOf))) {
      for (const { path, captures } of selectionsIn(top, query, surroundings)) {
        if (!lineOf(path).some((each) => roots.has(each) || rootNodes.has(each.value))) {
          continue;
        }
        captured.set(path, captures);
        selected.push(path);
      }
    }
    // `map` keeps the class of the collection, and so the methods that were registered on it.
    const [first] = roots;
    return collection.map((path) => (path === first ? selected : null));
  };

  const captures = (path: AstPath): CapturedPaths => {
    const found = captured.get(path);
    if (!found) {
      throw new SyngError(
        'api.syng.captures takes a path that api.syng selected, and this is not one.',
      );
    }
    return found();
  };

  return Object.assign(select, { captures });
}

/** The path and all above it. */
function lineOf(path: AstPath): AstPath[] {
  const line: AstPath[] = [];
  for (let each: AstPath | null = path; each; each = each.parentPath) {
    line.push(each);
  }
  return line;
}

function topOf(path: AstPath): AstPath {
  const top = lineOf(path).findLast(({ value }) => isAstNode(value));
  if (top && /^(File|Program)$/.test(top.node.type)) {
    return top;
  }
  throw new SyngError(
    'api.syng needs the whole file, for its imports and scopes. Give it j(path), not j(path.node).',
  );
}

interface Selection {
  readonly path: AstPath;
  readonly captures: () => CapturedPaths;
}

function selectionsIn(
  top: AstPath,
  query: Query,
  { path, parser, parserName }: SyngOptions,
): Selection[] {
  const text = recast().print(top.node, { lineTerminator: '\n' }).code;
  if (!mayMatch(query.need, text)) {
    return [];
  }
  const file = readScript(path, text, parserName);
  if (file instanceof ParseError) {
    throw new SyngError(`api.syng cannot parse the tree as it stands: ${file.message}`);
  }
  const matches = search(query, file);
  if (matches.length === 0) {
    return [];
  }
  let failure: unknown = new SyngError(
    "api.syng cannot parse the tree as it stands with any of jscodeshift's parsers",
  );
  // The transform may have parsed with another parser than the runner's.
  for (const candidate of [parser, ...PARSER_NAMES.map((name) => parserNamed(name))]) {
    const tree = treeOf(text, candidate);
    try {
      if (tree) {
        return new Tracer(top, tree as AstNode, file).selections(matches);
      }
    } catch (error) {
      if (!(error instanceof SyngError)) {
        throw error;
      }
      failure = error;
    }
  }
  throw failure;
}

class Tracer {
  private readonly twin: MirrorTree;
  private readonly follower: MirrorPaths;
  private readonly comments = lazy(() => commentPaths(this.top, this.file.comments));

  constructor(
    private readonly top: AstPath,
    tree: AstNode,
    private readonly file: SourceFile,
  ) {
    this.twin = new MirrorTree(tree, file);
    this.follower = new MirrorPaths(top.node.type === 'File' ? top.get('program') : top);
  }

  /** Captures are traced now, before the transform moves anything. One that cannot be fails only if it is read. */
  selections(matches: readonly Match[]): Selection[] {
    return matches.flatMap(({ node, captures }) => {
      const paths: Record<string, CapturedPaths[string]> = {};
      for (const [name, captured] of captures) {
        try {
          paths[name] = this.captured(captured);
        } catch (error) {
          const get = (): never => {
            throw error;
          };
          Object.defineProperty(paths, name, { get, enumerable: true });
        }
      }
      const nodes = node.type === 'Neighbours' ? node.items : [node];
      return nodes.map((each) => ({ path: this.pathOf(each), captures: () => paths }));
    });
  }

  private captured(captured: Captured): CapturedPaths[string] {
    if (captured.kind === 'text') {
      return captured.text;
    }
    if (captured.kind === 'run') {
      return captured.items.map((item) => this.pathOf(item));
    }
    const { node } = captured;
    if (node.type === 'Neighbours') {
      return node.items.map((item) => this.pathOf(item));
    }
    return node.type === 'Absent' ? undefined : this.pathOf(node);
  }

  private pathOf(node: Node): AstPath {
    const path = this.trace(node);
    if (path) {
      return path;
    }
    const { line, column } = this.file.lines.position(node.start);
    throw new SyngError(
      `api.syng selects a ${node.type} at ${line}:${column}, which the transform's tree does not have. ` +
        "Name a parser that reads this file's language, or call api.syng before changing the tree",
    );
  }

  private trace(node: Node): AstPath | undefined {
    if (node.type === 'Line' || node.type === 'Block') {
      return this.comments().get(node);
    }
    if (node.type === 'Elision') {
      return this.elision(node);
    }
    const twin = this.twin.find(node);
    const path = twin && this.follower.pathOf(twin);
    const isPartOfParameter = twin && isParameterNamed(twin, node) && !sameRange(twin, node);
    if (isPartOfParameter) {
      return path?.get('name');
    }
    return node.type === 'Word' && path?.node['operator'] === node.name
      ? path.get('operator')
      : path;
  }

  /** The gap in `[, a]` is a `null` in the list. */
  private elision(node: Node): AstPath | undefined {
    const owner = this.file.parent(node);
    const index =
      owner &&
      listUnder(owner, 'elements').items.findIndex(
        ({ type, start }) => type === 'Elision' && start === node.start,
      );
    return owner && index !== undefined && index >= 0
      ? this.trace(owner)?.get('elements', index)
      : undefined;
  }
}
