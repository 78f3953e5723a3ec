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
export type { NodeOf } from '../../core/tree/nodes';
export type { Binding } from '../../languages/javascript/scopes/scopes';
export { isPage } from '../../languages/javascript/markup/embedded';
export { isServerTemplate } from '../../languages/javascript/markup/server-templates';
export { keyName } from '../../languages/javascript/syntax/accesses';
export { withoutCasts } from '../../languages/javascript/syntax/operands';
export { someNode } from '../../languages/javascript/syntax/walk';
export { relativePathOf } from '../../core/text/paths';
