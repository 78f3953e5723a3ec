/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than a whole short run, so each waits for its first use.
import { lazy } from '../../core/text/lazy';

export const iconv = lazy(() => require('iconv-lite') as typeof import('iconv-lite'));
export const ignore = lazy(() => require('ignore') as typeof import('ignore'));
export const tsconfigReader = lazy(() => require('get-tsconfig') as typeof import('get-tsconfig'));
export const oxcResolver = lazy(() => require('oxc-resolver') as typeof import('oxc-resolver'));
