import { type DocumentOptions, rewriteDocument } from '../../../core/edit/documents';
import { Rewrite } from '../../../core/edit/rewrite';
import { type RewriteOptions, Rewriter } from '../../../core/edit/rewriter';
import type { Language } from '../../../core/language';
import type { Form } from '../../../core/query/forms';
import { type Need, needAny } from '../../../core/query/match/needs';
import { Query } from '../../../core/query/query';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, rewritesFor } from '../../../core/rules/rule';
import type { TemplateSource } from '../../../core/template/parts';
import type { Document } from '../../../core/tree/document';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { fileSettingOf } from '../../workspace/file-setting';
import { checkLanguage, languageNamed } from '../../workspace/languages';
import { languagesOfRules } from '../../workspace/rule-files';
import { changeOf, type FileChange } from '../changes';
import type { Job, SendNote, Task, TaskInput } from '../job';
import { noteUnsearched, type SearchNote } from './notes';
import { type Probe, proberFor } from './probes';

/** One query with its template, or the rules of a file. */
export type RewriteSpec = {
  readonly options: RewriteOptions;
  readonly probes?: readonly Probe[];
} & (
  | {
      readonly language: string;
      readonly form: Form;
      readonly template: TemplateSource | undefined;
    }
  | { readonly rules: readonly RuleSource[]; readonly listsLeft?: boolean }
);

export interface RewriteTask extends Task<FileChange> {
  readonly need: Need;
  readonly language: Language;
  /** With `accepts`, each match is offered to it first, as for `--interactive`. */
  readonly run: (input: TaskInput, accepts?: DocumentOptions['accepts']) => FileChange | undefined;
}

interface CompiledRewrites {
  readonly all: readonly Rewriter[];
  /** That of a file whose extension does not tell. */
  readonly language: Language;
  /** A rule may apply to some files only. */
  readonly forFile: (document: Document) => readonly Rewriter[];
}

export function rewriteJob(spec: RewriteSpec): Job<RewriteSpec, FileChange> {
  return { module: 'rewrite', spec };
}

/** Throws if a query or a template is wrong. */
export function createTask(spec: RewriteSpec, note?: SendNote<SearchNote>): RewriteTask {
  const probe = proberFor(spec.probes, note);
  const rewrites = compileRewrites(spec);
  return {
    need: needAny(rewrites.all.map(({ query }) => query.need)),
    language: rewrites.language,
    run(input, accepts) {
      const { document, encoding } = input;
      const options = { ...fileSettingOf(document.path, encoding), accepts, skims: !accepts };
      const applying = rewrites.forFile(document);
      const outcome = rewriteDocument(applying, document, options);
      noteUnsearched(
        document,
        applying.map(({ query }) => query.need),
        note,
      );
      probe(document);
      return changeOf(outcome, input);
    },
  };
}

function compileRewrites(spec: RewriteSpec): CompiledRewrites {
  if ('rules' in spec) {
    const rules = compileRules(languageNamed, spec.rules, {
      ...spec.options,
      listsLeft: spec.listsLeft,
      exists: existsOnDisk,
    });
    return {
      all: rewritesFor(rules),
      language: languagesOfRules(spec.rules)[0],
      forFile: (document) => rewritesFor(rules, document),
    };
  }
  const language = languageNamed(spec.language);
  const query = new Query(language, spec.form);
  const all = [new Rewrite(language, query, spec.template, spec.options)];
  const forFile = (document: Document): readonly Rewriter[] => {
    checkLanguage(document, language);
    return all;
  };
  return { all, language, forFile };
}
