// `api.syng`. The tree is printed as it now stands and searched, and each match is traced back to
// its path.
import { mayMatch } from '../../../core/query/match/screen';
import type { Query } from '../../../core/query/query';
import { search } from '../../../core/query/searching/search';
import { SyngError } from '../../../core/text/error';
import { entryOf } from '../../../core/text/lazy';
import { ParseError } from '../../../core/tree/parse-result';
import { recast } from '../../../languages/javascript/packages';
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
import { MatchPaths, type SelectedPath } from './match-paths';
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

export function createSyng(options: SyngOptions): Syng {
  const capturesByPath = new WeakMap<AstPath, CapturedPaths>();

  const select = (root: object, input: QueryInput): Collection => {
    const query =
      typeof input === 'string'
        ? entryOf(queries, input, () => compile(input, options))
        : compile(input, options);
    if (query.soughtText) {
      throw new SyngError(
        'api.syng gives paths, and (:text …) alone selects text. Name a node too.',
      );
    }
    const collection = 'paths' in root ? (root as Collection) : options.j(root);
    const roots = new Set(collection.paths());
    const isUnderRoot = underOneOf(roots);
    const selected: AstPath[] = [];
    for (const top of new Set([...roots].map(topOf))) {
      for (const { path, captures } of selectIn(top, query, options)) {
        if (isUnderRoot(path)) {
          capturesByPath.set(path, captures);
          selected.push(path);
        }
      }
    }
    // `map` keeps the class of the collection, and so the methods that were registered on it.
    const [first] = roots;
    return collection.map((path) => (path === first ? selected : null));
  };

  const captures = (path: AstPath): CapturedPaths => {
    const found = capturesByPath.get(path);
    if (!found) {
      throw new SyngError(
        'api.syng.captures takes a path that api.syng selected, and this is not one.',
      );
    }
    return found;
  };

  return Object.assign(select, { captures });
}

/** Gives a test of whether a path is one of the roots, or lies below one. */
function underOneOf(roots: ReadonlySet<AstPath>): (path: AstPath) => boolean {
  // A path goes stale when its list is changed directly, and its node does not.
  const values = [...roots].map(({ value }) => value);
  const rootNodes = new Set<unknown>(values.filter((value) => typeof value === 'object'));
  return (path) => ancestryOf(path).some((each) => roots.has(each) || rootNodes.has(each.value));
}

/** The path and all above it. */
function ancestryOf(path: AstPath): AstPath[] {
  const ancestry: AstPath[] = [];
  for (let each: AstPath | null = path; each; each = each.parentPath) {
    ancestry.push(each);
  }
  return ancestry;
}

function topOf(path: AstPath): AstPath {
  const top = ancestryOf(path).findLast(({ value }) => isAstNode(value));
  if (top?.node.type === 'File' || top?.node.type === 'Program') {
    return top;
  }
  throw new SyngError(
    'api.syng needs the whole file, for its imports and scopes. Give it j(path), not j(path.node).',
  );
}

function selectIn(
  top: AstPath,
  query: Query,
  { path, parser, parserName }: SyngOptions,
): SelectedPath[] {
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
    if (!tree) {
      continue;
    }
    try {
      return new MatchPaths(top, tree as AstNode, file).select(matches);
    } catch (error) {
      if (!(error instanceof SyngError)) {
        throw error;
      }
      failure = error;
    }
  }
  throw failure;
}
