import { Rewrite } from '../../core/edit/rewrite';
import { templateSource } from '../../core/template/parts';
import { SyngError } from '../../core/text/error';
import type { Remark } from '../../project/runner/changes';
import { compile, languageOfQuery, type QueryInput } from '../../project/workspace/compile';
import { SCRIPT_NAME } from '../../project/workspace/script-name';
import type { Replacer } from './replacer';
import { type LibraryRewriteOptions, rewrite, rewriteOptionsOf } from './rewrite';

export type JscodeshiftTransform = (
  file: {
    readonly path?: string | undefined;
    readonly source: string;
    readonly [SCRIPT_NAME]?: string;
  },
  api?: { readonly report?: (message: string) => void },
  options?: object,
) => string;

const remarkText = ({ start, message }: Remark): string =>
  `${start.line}:${start.column}: ${message}`;

/**
 * A rewrite as a transform that jscodeshift can run. Warnings go to `api.report`. A refused edit is
 * thrown, since that is the only way for a transform to fail, and so its file is left alone.
 */
export function toTransform(
  query: QueryInput,
  template?: string | Replacer | null,
  options: LibraryRewriteOptions = {},
): JscodeshiftTransform {
  const compiled = compile(query, options);
  const language = languageOfQuery(compiled);
  // This is made only so that a bad template is reported once, and not for every file.
  if (typeof template === 'string') {
    new Rewrite(
      language,
      compiled,
      templateSource('template', template),
      rewriteOptionsOf(language, options),
    );
  }
  return ({ path, source, [SCRIPT_NAME]: scriptName }, api) => {
    // The markup round a script may use its imports, and cannot be seen from here.
    const defaults =
      scriptName === undefined ? { filename: path } : { filename: scriptName, keepImports: true };
    const { code, refused, warnings } = rewrite(source, compiled, template, {
      ...defaults,
      ...options,
    });
    if (refused.length > 0) {
      throw new SyngError(refused.map((remark) => `refused at ${remarkText(remark)}`).join('\n'));
    }
    for (const warning of warnings) {
      api?.report?.(`warning at ${remarkText(warning)}`);
    }
    // jscodeshift takes an empty result for a skipped file.
    return code === '' && source !== '' ? '\n' : code;
  };
}
