import { rewriteDocument } from '../../core/edit/documents';
import { type ReplacementStyle, STYLES } from '../../core/edit/plan/model';
import type { Chooser } from '../../core/edit/requests';
import { Rewrite } from '../../core/edit/rewrite';
import type { RewriteOptions } from '../../core/edit/rewriter';
import type { Language } from '../../core/language';
import type { Query } from '../../core/query/query';
import { templateSource, type TemplateSource } from '../../core/template/parts';
import { applyEdits } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { Document } from '../../core/tree/document';
import {
  asFileChange,
  type PlacedEdit,
  placedEdits,
  type Remark,
} from '../../project/runner/changes';
import { Formatter } from '../../project/runner/formatting';
import { languageOfQuery, type QueryInput } from '../../project/workspace/compile';
import { BOM, PLAIN_UTF8 } from '../../project/workspace/encoding';
import { importsOption } from '../../project/workspace/imports-option';
import { jsxFactoriesFor } from '../../project/workspace/jsx-factories';
import { compileForSource, withDocument } from '../../project/workspace/source-text';
import type { FindOptions } from './find';
import { chooserFor, type Replacer } from './replacer';

export interface LibraryRewriteOptions extends FindOptions {
  /** As `--import`: each is added if the source is edited and lacks it. */
  readonly imports?: readonly string[] | undefined;
  readonly keepImports?: boolean | undefined;
  readonly allowShadowed?: boolean | undefined;
  /** As `--strict`: a match that would get a warning is refused. */
  readonly strict?: boolean | undefined;
  /** As `--style`. For `prettier`, `filename` says which project's Prettier and settings to use. */
  readonly style?: ReplacementStyle | undefined;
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
  const compiled = compileForSource(query, options);
  const language = languageOfQuery(compiled);
  const rewriteOptions = rewriteOptionsOf(language, options);
  return withDocument(source, language, options, (document) => {
    const replacement = replacementFor(template, compiled, document);
    const rewriting = new Rewrite(language, compiled, replacement, rewriteOptions);
    const setting = { jsxFactories: () => jsxFactoriesFor(document.path) };
    const outcome = rewriteDocument([rewriting], document, setting);
    const change = asFileChange(outcome, { document, encoding: PLAIN_UTF8 });
    const { edits, refused, warnings } = new Formatter().format(change);
    const bom = source.startsWith(BOM) ? BOM : '';
    return {
      code: bom + applyEdits(document.text, edits),
      edits: placedEdits(edits, document.lines()),
      refused,
      warnings,
    };
  });
}

/** Throws if an option is wrong. */
export function rewriteOptionsOf(
  language: Language,
  options: LibraryRewriteOptions,
): RewriteOptions {
  const { imports = [], keepImports, allowShadowed, strict, style } = options;
  if (style !== undefined && !STYLES.includes(style)) {
    throw new SyngError(`the style is ${STYLES.join(', ')}, and not ${JSON.stringify(style)}.`);
  }
  return { imports: importsOption(language, imports), keepImports, allowShadowed, strict, style };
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
