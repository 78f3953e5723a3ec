/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than a whole short run, so each waits for its first use.
import { lazy } from '../../core/text/lazy';

export const babelParser = lazy(() => require('@babel/parser') as typeof import('@babel/parser'));
export const babelTypes = lazy(() => require('@babel/types') as typeof import('@babel/types'));
export const confusingGlobals = lazy(() => require('confusing-browser-globals') as string[]);
export const entities = lazy(() => require('entities') as typeof import('entities'));
export const globals = lazy(() => require('globals') as typeof import('globals'));
export const htmlParser = lazy(() => require('htmlparser2') as typeof import('htmlparser2'));
export const recast = lazy(() => require('recast') as typeof import('recast'));
export const scopeManager = lazy(
  () =>
    require('@typescript-eslint/scope-manager') as typeof import('@typescript-eslint/scope-manager'),
);
