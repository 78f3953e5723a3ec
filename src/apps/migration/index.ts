// What other apps may use of migrations.
import { lazy } from '../../core/text/lazy';

export { bundledNames, loadBundled } from './bundled';
export {
  convertJob,
  surveyJob,
  type ConvertSpec,
  type FileConversion,
  type FileSurvey,
  type SurveySpec,
} from './jobs';
export type { GeneratedText, Migration, MigrationOptions } from './migration';

/** The workers' code. The main thread needs it only to convert a file again in a review. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const migrationTask = lazy(() => require('./task') as typeof import('./task'));
