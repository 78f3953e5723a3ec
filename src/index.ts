// The declarations mention Buffer.
/// <reference types="node" preserve="true" />
// With this, `Node` takes in JavaScript's nodes in the declarations that users get.
import './languages/javascript/syntax/estree';

export { compile, type CompileOptions, type QueryInput } from './project/workspace/compile';
export { find, type Capture, type FindOptions, type Match } from './apps/library/find';
export {
  rewrite,
  type Replacer,
  type RewriteOptions,
  type RewriteResult,
} from './apps/library/rewrite';
export type { Query } from './core/query/query';
export type { PlacedEdit, Remark } from './project/runner/changes';
export type { Node } from './core/tree/nodes';
export { SyngError } from './core/text/error';
export type { Position } from './core/text/lines';
export * from './apps/library/exploring';
export * from './apps/library/migrations';
export * from './apps/library/module-kind';
export * from './apps/library/server-templates';
export * from './apps/library/to-transform';
