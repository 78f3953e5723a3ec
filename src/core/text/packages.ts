/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than a whole short run, so each waits for its first use.
import { lazy } from './lazy';

export const changeCase = lazy(() => require('change-case') as typeof import('change-case'));
export const diff = lazy(() => require('diff') as typeof import('diff'));
export const levenshtein = lazy(
  () => require('fastest-levenshtein') as typeof import('fastest-levenshtein'),
);
export const picomatch = lazy(() => require('picomatch') as typeof import('picomatch'));
