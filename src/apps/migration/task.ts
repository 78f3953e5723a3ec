// What a worker runs for the jobs of jobs.ts.
import type { CreateTask } from '../../project/runner/job';
import { convertFile } from './convert-file';
import type { ConvertSpec, FileConversion, FileSurvey, SurveySpec } from './jobs';
import { surveyFile } from './survey-file';

export const createTask: CreateTask<SurveySpec | ConvertSpec, FileSurvey | FileConversion> = (
  spec,
) => ({
  run: (input) => ('plan' in spec ? convertFile(spec, input) : surveyFile(spec, input)),
});
