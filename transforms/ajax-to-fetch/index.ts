// Moves a repository from jQuery's ajax to fetch. docs/ajax-to-fetch.md is its manual.
import type { Migration } from 'syngmod';
import { generateInto } from './helper/files';
import { hookModeOf } from './hooks/policy';
import { convertScript, type Needs } from './run/convert';
import { notesFor } from './run/notes';
import { planRun, type Facts, type Plan } from './run/plan';
import { isSurrounding, surveySurrounding } from './run/surroundings';
import { surveyScript } from './run/survey';

export const migration: Migration<Facts, Plan, Needs> = {
  summary: "Move from jQuery's ajax, get, post and getJSON to fetch, with the same behaviour",
  options: {
    helpers: { value: 'PATH', describe: 'the module that holds the helper, for modules to import' },
    from: {
      value: 'MODULE',
      repeats: true,
      describe: "a module whose ajax takes jQuery's settings; may repeat",
    },
    globalHooks: {
      value: 'port|ignore',
      choices: ['stop', 'ignore', 'port'],
      describe: 'port the global hooks that only set headers or defaults, or go ahead without any',
    },
    shared: {
      value: 'PATH',
      describe: 'the one script that holds the helper, for classic scripts',
    },
    name: { value: 'NAME', describe: 'what the helper is called; apiFetch by default' },
  },
  obstacleAdvice:
    'Nothing was converted. If every hook can be ported, run again with --option globalHooks=port. ' +
    'Otherwise run with --option globalHooks=ignore, and move what the hooks do (credentials, CSRF tokens, messages) into the helper.',
  surroundings: { takes: isSurrounding, survey: surveySurrounding },
  ignoresObstacles: (options) => hookModeOf(options) === 'ignore',
  survey: surveyScript,
  plan: planRun,
  convert: convertScript,
  generate: (needs, plan) =>
    (['module', 'shared'] as const).flatMap((kind) =>
      needs.some((each) => each?.home === kind) ? generateInto(plan[kind], plan) : [],
    ),
  notes: notesFor,
};
