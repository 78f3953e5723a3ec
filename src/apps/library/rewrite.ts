import { rewriteDocument } from '../../core/edit/documents';
import { type Chooser, Rewrite } from '../../core/edit/rewrite';
import type { Query } from '../../core/query/query';
import { templateSource, type TemplateSource } from '../../core/template/parts';
import { applyEdits } from '../../core/text/edits';
import { Document } from '../../core/tree/document';
import { type PlacedEdit, placedEdits, type Remark, remarksOf } from '../../project/runner/changes';
import { compile, type QueryInput } from '../../project/workspace/compile';
import { BOM } from '../../project/workspace/encoding';
import { importsOption } from '../../project/workspace/imports-option';
import { jsxFactoriesFor } from '../../project/workspace/jsx-factories';
import { javascript } from '../../project/workspace/languages';
import { withDocument } from '../../project/workspace/source-text';
import type { FindOptions } from './find';
import { chooserFor, type Replacer } from './replacer';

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
  const imports = importsOption(options.imports ?? []);
  return withDocument(source, options, (document) => {
    const replacement = replacementFor(template, compiled, document);
    const rewriting = new Rewrite(javascript, compiled, replacement, { ...options, imports });
    const setting = { jsxFactories: () => jsxFactoriesFor(document.path) };
    const { edits, refused, warnings } = rewriteDocument([rewriting], document, setting);
    const bom = source.startsWith(BOM) ? BOM : '';
    return {
      code: bom + applyEdits(document.text, edits),
      edits: placedEdits(edits, document.lines()),
      refused: remarksOf(refused, document),
      warnings: remarksOf(warnings, document),
    };
  });
}

function replacementFor(
  template: string | Replacer | null | undefined,
  query: Query,
  document: Document,
): TemplateSource | Chooser | undefined {
  if (typeof template === 'function') {
    return chooserFor(template, query, document);
  }
  return typeof template === 'string' ? templateSource('template', template) : undefined;
}
