// Moves a repository from jQuery's ajax to fetch. docs/ajax-to-fetch.md is its manual.
import type { Migration } from 'syngmod';
import { convertScript } from './convert-script';
import { sharedModule } from './helpers/home';
import type { HelperName } from './helpers/print';
import { planRun, type Facts, type Plan } from './plan';
import { surveyScript } from './survey';

export const migration: Migration<Facts, Plan, HelperName[]> = {
  summary: "Move from jQuery's ajax, get, post and getJSON to fetch, with the same behaviour",
  options: {
    helpers: { value: 'PATH', describe: 'where the module of helpers goes' },
    from: { value: 'MODULE', repeats: true, describe: "a module whose ajax takes jQuery's settings; may repeat" },
    globalHooks: {
      value: 'ignore',
      choices: ['stop', 'ignore'],
      describe: 'go ahead though there are global hooks, once they are ported',
    },
  },
  obstacleAdvice:
    'Nothing was converted. Port what these hooks do (credentials, CSRF tokens, messages), then run again with --option globalHooks=ignore.',
  closingNote: 'Note: jQuery 3 runs a JavaScript response by itself, and fetch will not.',
  survey: surveyScript,
  plan: planRun,
  convert: convertScript,
  generate: (needs, { helpersModule }) => (helpersModule ? sharedModule(needs.flat(), helpersModule) : []),
};
