/* eslint-disable @typescript-eslint/no-require-imports */
// Only a run that calls a transform pays for loading these.
import { lazy } from '../../core/text/lazy';
import type { Jscodeshift, TransformParser } from './types';

interface Babel {
  transformSync(code: string, options: object): { code: string };
}

export const jscodeshift = lazy(() => require('jscodeshift') as Jscodeshift);
export const getParser = lazy(
  () => require('jscodeshift/src/getParser') as (name: string, config?: object) => TransformParser,
);
export const flowParser = lazy(() => require('flow-parser') as TransformParser);
export const newerFlowParser = lazy(() => require('flow-parser-newer') as TransformParser);
export const jiti = lazy(() => require('jiti') as typeof import('jiti'));
export const stripFlowTypes = lazy(
  () => (require('@babel/plugin-transform-flow-strip-types') as { default: unknown }).default,
);

export const babel = lazy(() => require('@babel/core') as Babel);

export const versionOf = (name: string): string =>
  (require(`${name}/package.json`) as { version: string }).version;
