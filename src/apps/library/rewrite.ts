import { rewriteDocument } from '../../core/edit/documents';
import { type Chooser, Rewrite } from '../../core/edit/rewrite';
import type { Query } from '../../core/query/query';
import { searchDocument } from '../../core/query/searching/found';
import { templateSource } from '../../core/template/parts';
import { Template } from '../../core/template/template';
import { applyEdits } from '../../core/text/edits';
import { entryOf, lazy } from '../../core/text/lazy';
import { Document } from '../../core/tree/document';
import { templateForNode } from '../../languages/javascript/edit/plan/print';
import { readImports } from '../../languages/javascript/imports/wanted';
import { type PlacedEdit, placedEdits, type Remark, remarksOf } from '../../project/runner/changes';
import { compile, type QueryInput } from '../../project/workspace/compile';
import { jsxFactoriesFor } from '../../project/workspace/file-setting';
import { javascript } from '../../project/workspace/languages';
import { BOM, withDocument } from '../../project/workspace/source-text';
import { type FindOptions, type LibraryMatch, libraryMatchOf } from './find';

/** Gives a template, an ESTree node or a list of them, or nothing to leave the match alone. */
export type Replacer = (match: LibraryMatch) => string | object | undefined | null;

export interface LibraryRewriteOptions extends FindOptions {
  /** As `--import`: each is added if the source is edited and lacks it. */
  readonly imports?: readonly string[] | undefined;
  readonly keepImports?: boolean | undefined;
  readonly allowShadowed?: boolean | undefined;
  /** As `--strict`: a match that would get a warning is refused. */
  readonly strict?: boolean | undefined;
}

export interface RewriteResult {
  readonly code: string;
  /** Their positions are in the source. */
  readonly edits: readonly PlacedEdit[];
  readonly refused: readonly Remark[];
  readonly warnings: readonly Remark[];
}

/** Leave `template` out for a query that has a `:replace`. */
export function rewrite(
  source: string,
  query: QueryInput,
  template?: string | Replacer | null,
  options: LibraryRewriteOptions = {},
): RewriteResult {
  const compiled = compile(query, options);
  const imports = (options.imports ?? []).flatMap((text) =>
    readImports(templateSource('import', text), '.'),
  );
  return withDocument(source, options, (document) => {
    const replacement =
      typeof template === 'function'
        ? chooser(template, compiled, document)
        : typeof template === 'string'
          ? templateSource('template', template)
          : undefined;
    const { edits, refused, warnings } = rewriteDocument(
      [new Rewrite(javascript, compiled, replacement, { ...options, imports })],
      document,
      { jsxFactories: () => jsxFactoriesFor(document.path) },
    );
    return {
      code: (source.startsWith(BOM) ? BOM : '') + applyEdits(document.text, edits),
      edits: placedEdits(edits, document.lines()),
      refused: remarksOf(refused, document),
      warnings: remarksOf(warnings, document),
    };
  });
}

function chooser(replacer: Replacer, query: Query, document: Document): Chooser {
  // The function is given the nodes of a second tree, which it is free to change.
  const twins = lazy(
    () =>
      new Map(
        searchDocument(query, document.withText(document.text)).map((found) => [
          keyOf(found.script.offset, found.match.node),
          found,
        ]),
      ),
  );
  const templates = new Map<string, Template>();
  return ({ node }, file) => {
    const offset =
      document.scripts().find((script) => script.text === file.text && script.file() === file)
        ?.offset ?? 0;
    const twin = twins().get(keyOf(offset, node));
    const result = twin && replacer(libraryMatchOf(twin, document));
    if (result === undefined || result === null) {
      return undefined;
    }
    if (typeof result !== 'string') {
      return templateForNode(result, file);
    }
    return {
      template: entryOf(
        templates,
        result,
        () => new Template(javascript, templateSource('template', result), query),
      ),
    };
  };
}

const keyOf = (offset: number, { start, end }: { start: number; end: number }): string =>
  `${offset + start}-${offset + end}`;
