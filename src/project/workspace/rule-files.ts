import fs from 'node:fs';
import type { Language } from '../../core/language';
import type { MacroOptions } from '../../core/query/read/expand';
import { readRules, type RuleSource } from '../../core/rules/read';
import { SyngError } from '../../core/text/error';
import { extensionOf } from '../../core/text/paths';
import { chooseFiles } from './files';
import { javascript, LANGUAGE_NAMES, languageNamed } from './languages';
import { loadMacros, readSyngFile } from './syng-files';

export function isRuleFile(file: string): boolean {
  return extensionOf(file) === 'syng';
}

/** The rules of a file, or of every `.syng` file below a folder, in path order. */
export function loadRules(given: string, options: MacroOptions = {}): RuleSource[] {
  const isFolder = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const files = isFolder ? ruleFilesIn(given) : [given];
  const rules = files.flatMap((file) =>
    readRules(languageNamed, readSyngFile(file), { loadMacros, ...options }),
  );
  if (rules.length === 0) {
    throw new SyngError(`${given} has no rules. Write one as (:rule name (:match query)).`);
  }
  return rules;
}

/**
 * The languages that the rules are for, each once. A file whose extension does not tell is in the
 * first.
 */
export function languagesOfRules(rules: readonly RuleSource[]): [Language, ...Language[]] {
  const names = LANGUAGE_NAMES.filter((name) => rules.some(({ language }) => language === name));
  const [first = javascript, ...others] = names.map((name) => languageNamed(name));
  return [first, ...others];
}

function ruleFilesIn(folder: string): readonly string[] {
  const { files, problems } = chooseFiles({ paths: [folder], takes: isRuleFile, gitignore: false });
  const [problem] = problems;
  // With some of its rules missing, a check would pass that should fail.
  if (problem) {
    throw new SyngError(`${problem.file}: ${problem.message}.`);
  }
  return files;
}
