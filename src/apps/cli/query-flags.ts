// The flags that give a query, and those that shape a rewrite.
import { STYLES } from '../../core/edit/plan/model';
import type { RewriteOptions } from '../../core/edit/rewriter';
import type { Language } from '../../core/language';
import { signatureOf } from '../../core/query/compile/declaration';
import type { Form } from '../../core/query/forms';
import { snippetForm } from '../../core/query/query';
import { type MacroOptions, macrosFor, readQuery, withTables } from '../../core/query/read/expand';
import { SyngError } from '../../core/text/error';
import { importsOption } from '../../project/workspace/imports-option';
import { loadMacros, readSyngFile } from '../../project/workspace/syng-files';
import type { Arguments } from './arguments';
import type { Flags } from './command';
import { LANGUAGE_FLAG, languageOption } from './language-flag';

export const MACRO_FLAGS: Flags = {
  macros: { value: 'FILE', repeats: true, describe: 'load macros from a .syng file; may repeat' },
};

export const QUERY_FLAGS: Flags = {
  pattern: { alias: 'p', value: 'SNIPPET', describe: 'code with $holes, in place of QUERY' },
  as: {
    value: 'KIND',
    describe: 'what to read the -p snippet as, such as type, member, property or parameter',
  },
  file: { alias: 'f', value: 'FILE', describe: 'read the query from a file, in place of QUERY' },
  ...LANGUAGE_FLAG,
  ...MACRO_FLAGS,
};

export const REWRITE_FLAGS: Flags = {
  import: {
    value: 'IMPORT',
    repeats: true,
    describe: 'add this import to each edited file; may repeat',
  },
  'keep-imports': { describe: 'Keep imports whose last use is removed' },
  'allow-shadowed': {
    describe: 'Rewrite even where a declaration shadows a global or import that the template uses',
  },
  strict: { describe: 'Refuse each match that would get a warning' },
  style: { value: 'STYLE', choices: STYLES, describe: 'How new code is laid out' },
};

export function macroOptions(args: Arguments): MacroOptions {
  return { macroFiles: args.strings('macros').map(readSyngFile), loadMacros };
}

/** The language of the query. Ask before `queryForm`, which takes it from the positionals. */
export function queryLanguage(args: Arguments): Language {
  const isInFlag = args.string('pattern') !== undefined || args.string('file') !== undefined;
  return languageOption(args, args.rest().slice(isInFlag ? 0 : 1));
}

/** Takes the query from `-p`, `-f` or the first positional. */
export function queryForm(args: Arguments, language: Language): Form {
  args.exclusive('pattern', 'file');
  const options = macroOptions(args);
  const snippet = args.string('pattern');
  if (snippet !== undefined) {
    // A snippet calls no macros, but its template may look up a table from a file of them.
    const form = snippetForm({ name: 'query', text: snippet }, args.string('as'));
    return withTables(form, macrosFor(options));
  }
  if (args.string('as') !== undefined) {
    throw new SyngError(
      '--as says how to read a -p snippet. In a query, write (:code "snippet" type).',
    );
  }
  const file = args.string('file');
  const source =
    file === undefined ? { name: 'query', text: args.operand('the query') } : readSyngFile(file);
  return readQuery(language, source, options);
}

export function rewriteOptions(args: Arguments, language: Language): RewriteOptions {
  return {
    imports: importsOption(language, args.strings('import')),
    keepImports: args.switch('keep-imports'),
    allowShadowed: args.switch('allow-shadowed'),
    strict: args.switch('strict'),
    style: STYLES.find((style) => style === args.string('style')),
  };
}

export function queryReference(args: Arguments): string {
  const rows = [...languageOption(args, []).forms.values()].map(
    (declaration) => `  ${signatureOf(declaration).padEnd(32)}${declaration.summary}`,
  );
  return `Selectors and operators:\n${rows.join('\n')}`;
}
