// What a worker runs for the jobs of jobs.ts.
import type { CreateTask } from '../../project/runner/job';
import { moduleLoader, type PrintedNote } from '../jscodeshift';
import { convertFile } from './convert-file';
import type { ConvertSpec, FileConversion, FileSurvey, SurveySpec } from './jobs';
import { loadMigration } from './load';
import { surveyFile } from './survey-file';

export const createTask: CreateTask<
  SurveySpec | ConvertSpec,
  FileSurvey | FileConversion,
  PrintedNote
> = async (spec, note) => {
  if (spec.file !== undefined) {
    moduleLoader().captureOutput(note);
  }
  const migration = await loadMigration(spec);
  return {
    run: (input) =>
      'plan' in spec ? convertFile(migration, spec, input) : surveyFile(migration, spec, input),
  };
};
