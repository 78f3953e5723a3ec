export type { QueryJson } from '../../core/query/json';
export type { Found, Span } from '../../core/query/found';
export type { Problem } from '../../project/workspace/errors';
export { runOnFiles, type FileResult, type RunOptions, type RunResult } from './run-on-files';
