// What the test helpers are given: a transform's module, or the path of one or of a rule file.
import fs from 'node:fs';
import path from 'node:path';
import { rewriteDocument } from '../../core/edit/documents';
import { compileRules } from '../../core/rules/rule';
import { applyEdits } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { languageNamed, languageOf } from '../../project/workspace/languages';
import { isRuleFile, languagesOfRules, loadRules } from '../../project/workspace/rule-files';
import { withDocument } from '../../project/workspace/source-text';
import { readExports, type TransformExports } from './exports';
import type { Transform } from './types';

export type Testable = object | string;

export function subjectOf(module: Testable): TransformExports {
  if (typeof module !== 'string') {
    return readExports(module);
  }
  if (isRuleFile(module)) {
    return readExports(ruleFileAsTransform(module));
  }
  const ruleFile = `${module}.syng`;
  if (fs.existsSync(ruleFile) && !isModule(module)) {
    return readExports(ruleFileAsTransform(ruleFile));
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the test framework's loader compiles it
  return readExports(require(path.resolve(module)));
}

function isModule(name: string): boolean {
  try {
    return Boolean(require.resolve(path.resolve(name)));
  } catch {
    return false;
  }
}

/** A rule's `:files` is not heeded, since a fixture is not where the rule's files are. */
function ruleFileAsTransform(ruleFile: string): Transform {
  const sources = loadRules(ruleFile);
  const rules = compileRules(languageNamed, sources);
  const [fallback] = languagesOfRules(sources);
  return ({ path: filename, source }) =>
    withDocument(source, languageOf(filename ?? '', fallback), { filename }, (document) => {
      const ownRules = rules.filter(({ language }) => language === document.language);
      const rewrites = ownRules.flatMap(({ rewrite }) => rewrite ?? []);
      const { edits, refused } = rewriteDocument(rewrites, document);
      if (refused[0]) {
        throw new SyngError(`${ruleFile}: an edit is refused: ${refused[0].message}`);
      }
      return applyEdits(document.text, edits);
    });
}
