/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than a whole short run, so each waits for its first use.
import { lazy } from './lazy';

export const babelParser = lazy(() => require('@babel/parser') as typeof import('@babel/parser'));
export const babelTypes = lazy(() => require('@babel/types') as typeof import('@babel/types'));
export const changeCase = lazy(() => require('change-case') as typeof import('change-case'));
export const confusingGlobals = lazy(() => require('confusing-browser-globals') as string[]);
export const diff = lazy(() => require('diff') as typeof import('diff'));
export const entities = lazy(() => require('entities') as typeof import('entities'));
export const globals = lazy(() => require('globals') as typeof import('globals'));
export const htmlParser = lazy(() => require('htmlparser2') as typeof import('htmlparser2'));
export const iconv = lazy(() => require('iconv-lite') as typeof import('iconv-lite'));
export const ignore = lazy(() => require('ignore') as typeof import('ignore'));
export const levenshtein = lazy(
  () => require('fastest-levenshtein') as typeof import('fastest-levenshtein'),
);
export const picomatch = lazy(() => require('picomatch') as typeof import('picomatch'));
export const recast = lazy(() => require('recast') as typeof import('recast'));
export const scopeManager = lazy(
  () =>
    require('@typescript-eslint/scope-manager') as typeof import('@typescript-eslint/scope-manager'),
);
export const tsconfigReader = lazy(() => require('get-tsconfig') as typeof import('get-tsconfig'));
export const yargs = lazy(() => require('yargs') as typeof import('yargs'));
export const yargsParser = lazy(() => require('yargs-parser') as typeof import('yargs-parser'));
