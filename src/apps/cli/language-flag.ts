// `--lang`, and what stands in for it.
import type { Language } from '../../core/language';
import type { MacroOptions } from '../../core/query/read/expand';
import type { RuleSource } from '../../core/rules/read';
import { SyngError } from '../../core/text/error';
import { languageOfPaths } from '../../project/workspace/choosing/path-language';
import { javascript, LANGUAGE_NAMES, languageNamed } from '../../project/workspace/languages';
import { loadRules } from '../../project/workspace/rule-files';
import type { Arguments } from './arguments';
import type { Flags } from './command';

export const LANGUAGE_FLAG: Flags = {
  lang: {
    value: 'NAME',
    choices: LANGUAGE_NAMES,
    describe: 'The language of the query and the files',
  },
};

export const RULE_LANGUAGE_FLAG: Flags = {
  lang: {
    value: 'NAME',
    choices: LANGUAGE_NAMES,
    describe: 'Take only the rules for this language',
  },
};

/** Without the flag, the paths decide if they are all files or globs of one language. */
export function languageOption(args: Arguments, paths: readonly string[]): Language {
  const name = args.string('lang');
  if (name !== undefined) {
    return languageNamed(name);
  }
  // A program makes such a list, and it may happen to hold only Python files one day.
  if (args.string('files-from') !== undefined) {
    return javascript;
  }
  const files = paths.map((path) => (path === '-' ? (args.string('stdin-filename') ?? '') : path));
  return languageOfPaths(files) ?? javascript;
}

/** The rules of a file or a folder. With `--lang`, only those for that language. */
export function rulesOption(path: string, args: Arguments, macros: MacroOptions): RuleSource[] {
  const name = args.string('lang');
  const rules = loadRules(path, macros).filter(
    ({ language }) => name === undefined || language === name,
  );
  if (rules.length === 0) {
    throw new SyngError(
      `${path} has no rule for ${name ?? ''}. Such a rule has the clause (:language ${name ?? ''}).`,
    );
  }
  return rules;
}

/** What to say if a walk took no file, and passed some that are in another language. */
export function otherLanguageHint(
  wanted: readonly Language[],
  seen: ReadonlySet<string>,
): string | undefined {
  const others = [...seen]
    .filter((name) => !wanted.some((language) => language.name === name))
    .sort();
  if (others.length === 0) {
    return undefined;
  }
  const titles = wanted.map(({ title }) => title).join(' or ');
  const flags = others.map((name) => `--lang ${name}`).join(' or ');
  return `No ${titles} file was found. For the files that are there, add ${flags}, or a :language to a rule.`;
}
