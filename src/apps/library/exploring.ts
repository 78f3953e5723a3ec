export type { QueryJson } from '../../core/query/read/json';
export type { Found, Span } from '../../core/query/searching/found';
export type { Problem } from '../../project/workspace/errors';
export { runOnFiles, type FileResult, type RunOptions, type RunResult } from './run-on-files';
