// The declarations mention Buffer.
/// <reference types="node" preserve="true" />
export { compile, type CompileOptions, type QueryInput } from './library/compile';
export { find, type Capture, type FindOptions, type Match } from './library/find';
export { rewrite, type Replacer, type RewriteOptions, type RewriteResult } from './library/rewrite';
export type { Query } from './query/query';
export type { PlacedEdit, Remark } from './runner/changes';
export type { Node } from './source/nodes';
export { SyngError } from './text/error';
export type { Position } from './text/lines';
export * from './library/exploring';
export * from './library/migrations';
export * from './library/modules';
export * from './library/server-templates';
export * from './library/transforms';
