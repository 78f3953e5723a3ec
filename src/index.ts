// The declarations mention Buffer.
/// <reference types="node" preserve="true" />
// With this, `Node` takes in JavaScript's nodes in the declarations that users get.
import './languages/javascript/syntax/estree';

// Queries.
export { compile, type CompileOptions, type QueryInput } from './project/workspace/compile';
export type { QueryJson } from './core/query/read/json';
export type { LanguageName } from './project/workspace/languages';
export type { Query } from './core/query/query';

// Searching and rewriting one source text.
export {
  find,
  type FindOptions,
  type LibraryCapture as Capture,
  type LibraryMatch as Match,
} from './apps/library/find';
export {
  rewrite,
  type LibraryRewriteOptions as RewriteOptions,
  type RewriteResult,
} from './apps/library/rewrite';
export type { Replacer } from './apps/library/replacer';
export type { Found, Span } from './core/query/searching/found';
export { SyngError } from './core/text/error';
export type { Position } from './core/text/lines';
export type { PlacedEdit, Remark } from './project/runner/changes';

// The same on many files.
export {
  runOnFiles,
  type FileResult,
  type RunOptions,
  type RunResult,
} from './apps/library/run-on-files';
export type { Problem } from './project/workspace/problem';

// A rewrite as a jscodeshift transform.
export { toTransform, type JscodeshiftTransform } from './apps/library/to-transform';
export { SCRIPT_NAME } from './project/workspace/script-name';

// Writing a migration.
export type {
  Conversion,
  GeneratedText as Generated,
  Migration,
  MigrationOption,
  MigrationOptions,
  MigrationRun as Run,
  PlanSetting as Setting,
  SummaryNotes as Notes,
  MigrationSurroundings as Surroundings,
  Survey,
} from './apps/migration/migration';
export type { MigrationScript as Script } from './apps/migration/script';
export type {
  Additions,
  CodeStyle,
  HoleContent as Filling,
  MigrationFinding as Finding,
  NodeReplacement as Replacement,
  RewrittenScript as Rewritten,
  ScriptHit as Hit,
  ScriptInsertion as Insertion,
} from './apps/migration/script-types';
export { relativePathOf } from './core/text/paths';

// Questions about nodes.
export type { Node, NodeOf } from './core/tree/nodes';
export type { Binding } from './languages/javascript/scopes/scopes';
export { keyName } from './languages/javascript/syntax/accesses';
export { withoutCasts } from './languages/javascript/syntax/operands';
export { someNode } from './languages/javascript/syntax/walk';

// Questions about modules.
export { moduleKindOf } from './apps/library/module-kind';
export type { ModuleKind } from './languages/javascript/modules/module-kind';
export { isSameModule } from './languages/javascript/modules/same-module';

// Questions about pages and server templates.
export { isPage } from './languages/javascript/markup/embedded';
export { isServerTemplate, templateTagsOf } from './languages/javascript/markup/server-templates';
export type { TagKind, TemplateTag } from './languages/javascript/markup/templates/tags';
