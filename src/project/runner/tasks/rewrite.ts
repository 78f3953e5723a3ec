import { type DocumentOptions, rewriteDocument } from '../../../core/edit/documents';
import { Rewrite } from '../../../core/edit/rewrite';
import { type RewriteOptions, Rewriter } from '../../../core/edit/rewriter';
import type { Form } from '../../../core/query/forms';
import { type Need, needAny } from '../../../core/query/match/needs';
import { Query } from '../../../core/query/query';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, rewritesFor } from '../../../core/rules/rule';
import type { TemplateSource } from '../../../core/template/parts';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { fileSettingOf } from '../../workspace/file-setting';
import { javascript } from '../../workspace/languages';
import { changeOf, type FileChange } from '../changes';
import type { Job, SendNote, Task, TaskInput } from '../job';
import { type Probe, proberFor } from './probes';

/** One query with its template, or the rules of a file. */
export type RewriteSpec = {
  readonly options: RewriteOptions;
  readonly probes?: readonly Probe[];
} & (
  | { readonly form: Form; readonly template: TemplateSource | undefined }
  | { readonly rules: readonly RuleSource[]; readonly listsLeft?: boolean }
);

export interface RewriteTask extends Task<FileChange> {
  readonly need: Need;
  /** With `accepts`, each match is offered to it first, as for `--interactive`. */
  readonly run: (input: TaskInput, accepts?: DocumentOptions['accepts']) => FileChange | undefined;
}

interface CompiledRewrites {
  readonly all: readonly Rewriter[];
  /** A rule may apply to some paths only. */
  readonly forFile: (path: string) => readonly Rewriter[];
}

export function rewriteJob(spec: RewriteSpec): Job<RewriteSpec, FileChange> {
  return { module: 'rewrite', spec };
}

/** Throws if a query or a template is wrong. */
export function createTask(spec: RewriteSpec, note?: SendNote<string>): RewriteTask {
  const probe = proberFor(spec.probes, note);
  const rewrites = compileRewrites(spec);
  return {
    need: needAny(rewrites.all.map(({ query }) => query.need)),
    run(input, accepts) {
      const { document, encoding } = input;
      const options = { ...fileSettingOf(document.path, encoding), accepts, skims: !accepts };
      const outcome = rewriteDocument(rewrites.forFile(document.path), document, options);
      probe(document);
      return changeOf(outcome, input);
    },
  };
}

function compileRewrites(spec: RewriteSpec): CompiledRewrites {
  if ('rules' in spec) {
    const rules = compileRules(javascript, spec.rules, {
      ...spec.options,
      listsLeft: spec.listsLeft,
      exists: existsOnDisk,
    });
    return {
      all: rewritesFor(rules),
      forFile: (path) => rewritesFor(rules, path),
    };
  }
  const query = new Query(javascript, spec.form);
  const all = [new Rewrite(javascript, query, spec.template, spec.options)];
  return { all, forFile: () => all };
}
