import { type DocumentOptions, rewriteDocument } from '../../../core/edit/documents';
import { Rewrite, type RewriteOptions } from '../../../core/edit/rewrite';
import type { Form } from '../../../core/query/forms';
import { type Need, needAny } from '../../../core/query/match/screen';
import { Query } from '../../../core/query/query';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, rewritesFor } from '../../../core/rules/rule';
import type { TemplateSource } from '../../../core/template/parts';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { fileSettingOf } from '../../workspace/file-setting';
import { javascript } from '../../workspace/languages';
import { changeOf, type FileChange } from '../changes';
import type { CreateTask, Job, TaskInput } from '../job';

/** One query with its template, or the rules of a file. */
export type RewriteSpec = { readonly options: RewriteOptions } & (
  | { readonly form: Form; readonly template: TemplateSource | undefined }
  | { readonly rules: readonly RuleSource[] }
);

export interface RewriteTask {
  readonly need: Need;
  readonly run: (input: TaskInput, accepts?: DocumentOptions['accepts']) => FileChange | undefined;
}

export const rewriteJob = (spec: RewriteSpec): Job<RewriteSpec, FileChange> => ({
  module: 'rewrite',
  spec,
});

/** Making it checks the queries and templates. */
export const createTask = ((spec: RewriteSpec): RewriteTask => {
  const rules =
    'rules' in spec
      ? compileRules(javascript, spec.rules, { ...spec.options, exists: existsOnDisk })
      : undefined;
  const all =
    'rules' in spec
      ? (rules ?? []).flatMap(({ rewrite }) => rewrite ?? [])
      : [new Rewrite(javascript, new Query(javascript, spec.form), spec.template, spec.options)];
  return {
    need: needAny(all.map(({ query }) => query.need)),
    run(input, accepts) {
      const { document, encoding } = input;
      const rewrites = rules ? rewritesFor(rules, document.path) : all;
      return changeOf(
        rewriteDocument(rewrites, document, {
          ...fileSettingOf(document.path, encoding),
          accepts,
          skims: !accepts,
        }),
        input,
      );
    },
  };
}) satisfies CreateTask<RewriteSpec, FileChange>;
