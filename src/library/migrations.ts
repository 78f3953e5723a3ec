export type {
  Conversion,
  Finding,
  Generated,
  Migration,
  MigrationOption,
  MigrationOptions,
  Setting,
  Survey,
} from '../migration/migration';
export type { Additions, CodeStyle, Filling, Hit, Replacement, Rewritten, Script } from '../migration/script';
export type { NodeOf } from '../source/nodes';
export type { Binding } from '../source/scopes';
export { keyName, withoutCasts } from '../source/syntax';
export { someNode } from '../source/walk';
