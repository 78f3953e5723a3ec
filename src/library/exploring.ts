export type { QueryJson } from '../query/json';
export type { Found, Span } from '../query/found';
export type { Problem } from '../runner/errors';
export { runOnFiles, type FileResult, type RunOptions, type RunResult } from './run-on-files';
