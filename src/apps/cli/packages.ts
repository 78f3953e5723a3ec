/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than a whole short run, so each waits for its first use.
import { lazy } from '../../core/text/lazy';

export const yargs = lazy(() => require('yargs') as typeof import('yargs'));
export const yargsParser = lazy(() => require('yargs-parser') as typeof import('yargs-parser'));
