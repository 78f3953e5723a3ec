import { templateSource } from '../../../core/template/parts';
import type { Terminal } from '../../../project/report/terminal';
import { createTask, rewriteJob, type RewriteSpec } from '../../../project/runner/tasks/rewrite';
import { languagesOfRules } from '../../../project/workspace/rule-files';
import type { Arguments } from '../arguments';
import { CHANGE_FLAGS, checkChangeFlags, onlyPreviews } from '../change-flags';
import { ChangeCollector } from '../changes';
import type { Command } from '../command';
import { FILE_FLAGS } from '../file-flags';
import { OtherReadings } from '../other-readings';
import {
  QUERY_FLAGS,
  queryForm,
  queryLanguage,
  queryReference,
  REWRITE_FLAGS,
  rewriteOptions,
} from '../query-flags';
import { reviewMatches } from '../review';
import { Session } from '../session';

export async function runRewrites(
  spec: RewriteSpec,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  // The task is made here too, so a bad query or template is reported before any file is read.
  const task = createTask(spec);
  checkChangeFlags(args);
  const languages = 'rules' in spec ? languagesOfRules(spec.rules) : [task.language];
  const session = new Session(args, terminal, { languages });
  const changes = new ChangeCollector(args, session, reviewMatches(task, session.options.parser));
  const readings = new OtherReadings(args, task.language);
  const job = rewriteJob({ ...spec, probes: readings.probes });
  await session.search(job, (change) => changes.add(change), readings);
  readings.report(terminal);
  return changes.finish();
}

export const command: Command = {
  name: 'rewrite',
  operands: 'QUERY [-r TEMPLATE] [paths]',
  summary:
    'Replace the code that a query selects. It prints a patch, and writes only with --write.',
  flags: {
    replace: { alias: 'r', value: 'TEMPLATE', describe: "what replaces each match; '' deletes it" },
    ...QUERY_FLAGS,
    ...REWRITE_FLAGS,
    ...CHANGE_FLAGS,
    ...FILE_FLAGS,
  },
  examples: [
    ["rewrite '(call ajax $url)' -r 'fetch($url)' src", 'Preview a patch'],
    [
      `rewrite '(call (:replace ajax "request"))' src --write`,
      'Replace one part of each match, and write',
    ],
    [
      `rewrite -p 'ajax($url)' -r 'get($url)' --import 'import { get } from "kit"' src`,
      'Add the import that the template needs',
    ],
  ],
  epilogue: queryReference,
  onlyPrints: onlyPreviews,

  run(args, terminal) {
    const text = args.string('replace');
    const language = queryLanguage(args);
    const spec = {
      language: language.name,
      form: queryForm(args, language),
      template: text === undefined ? undefined : templateSource('template', text),
      options: rewriteOptions(args, language),
    };
    return runRewrites(spec, args, terminal);
  },
};
