// What other apps may use to run jscodeshift transforms. The package's own entry points are
// runner.ts and test-utils.ts.
import { lazy } from '../../core/text/lazy';

export {
  checkTransformFile,
  runTransformJob,
  Stats,
  type TransformNote,
  type TransformSpec,
} from './job';
export { DEFAULT_OPTIONS, optionsFrom } from './options';
export type { TransformOptions } from './types';

/** jscodeshift's own command line, which `syngmod run` has no need to load. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const dropIn = lazy(() => require('./drop-in') as typeof import('./drop-in'));

/** It changes Node's loader, so only a run of a user's own code loads it. */
/* eslint-disable-next-line @typescript-eslint/no-require-imports */
export const moduleLoader = lazy(() => require('./user-module') as typeof import('./user-module'));

export type { PrintedNote } from './contain';
