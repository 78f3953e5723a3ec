export type {
  Conversion,
  Finding,
  Generated,
  Migration,
  MigrationOption,
  MigrationOptions,
  Notes,
  Run,
  Setting,
  Surroundings,
  Survey,
} from '../migration/migration';
export type {
  Additions,
  CodeStyle,
  Filling,
  Hit,
  Insertion,
  Replacement,
  Rewritten,
  Script,
} from '../migration/script';
export type { NodeOf } from '../source/nodes';
export type { Binding } from '../source/scopes';
export { isPage } from '../source/embedded';
export { isServerTemplate } from '../source/server-templates';
export { keyName, withoutCasts } from '../source/syntax';
export { someNode } from '../source/walk';
export { relativePathOf } from '../text/paths';
