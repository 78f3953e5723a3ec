// Moves a repository from jQuery's ajax to fetch. docs/ajax-to-fetch.md is its manual.
//
// Each folder imports only those above it in this list:
//
//   code/     answers questions about any JavaScript, such as which values a name may have
//   calls/    reads one ajax call, and refuses it if fetch cannot do the same
//   helper/   has the text of `apiFetch`, and decides its names and where it goes
//   hooks/    finds what changes every call, such as `$.ajaxSetup`, and ports it
//   write/    writes the code that replaces one call
//   run/      has the stages of a run: survey, plan, convert and notes
import type { Generated, Migration } from 'syngmod';
import { generateInto } from './helper/files';
import { hookModeOf } from './hooks/policy';
import { convertScript, type Needs } from './run/convert';
import type { Facts } from './run/facts';
import { notesFor } from './run/notes';
import { type Plan, planRun } from './run/plan';
import { isSurrounding, surveySurrounding } from './run/surroundings';
import { surveyScript } from './run/survey';

/** A file is written only if some converted script has come to depend on it. */
function generateHelperFiles(needs: readonly Needs[], plan: Plan): Generated[] {
  const homes = new Set(needs.map((use) => use?.home));
  const neededKinds = (['module', 'shared'] as const).filter((kind) => homes.has(kind));
  return neededKinds.flatMap((kind) => generateInto(plan[kind], plan.features));
}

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
  generate: generateHelperFiles,
  notes: notesFor,
};
