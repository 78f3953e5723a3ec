// What other apps may use of migrations.
import { lazy } from '../../core/text/lazy';

export { bundledNames, bundledRuleFile, loadBundled, summaryOfRuleFile } from './bundled';
export { exportsMigration, loadMigration, type MigrationSource } from './load';
export {
  convertJob,
  surveyJob,
  type ConvertSpec,
  type FileConversion,
  type FileSurvey,
  type SurveySpec,
} from './jobs';
export type { GeneratedText, Migration, MigrationOptions } from './migration';

/** The main thread needs this only to convert a file again in a review. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const converter = lazy(() => require('./convert-file') as typeof import('./convert-file'));
