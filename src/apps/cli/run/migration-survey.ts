// A migration's first pass: it looks at the given files and at their surroundings, and may stop the run.
import fs from 'node:fs';
import path from 'node:path';
import { isPage } from '../../../languages/javascript/markup/embedded';
import { runJob } from '../../../project/runner/pool';
import { chooseFiles } from '../../../project/workspace/files';
import type { Problem } from '../../../project/workspace/problem';
import {
  type FileSurvey,
  type Migration,
  type MigrationOptions,
  surveyJob,
  type SurveySpec,
} from '../../migration';
import type { Arguments } from '../command';
import type { Session } from '../session';

const UNREAD_ADVICE =
  'Nothing was converted, since a file that could not be surveyed may hold something that forbids it. ' +
  'Mend the errors above, or leave those files out with --ignore.';

/** The HTML pages that no path or glob names outright. */
export function walkedPagesOf(args: Arguments, session: Session): string[] {
  if (session.options.content !== undefined || args.string('files-from') !== undefined) {
    return [];
  }
  const naming = args.rest().filter((given) => /\bhtml?\b/i.test(path.extname(given)));
  const named = new Set(chooseFiles({ paths: naming }).files);
  return session.allFiles.filter((file) => isPage(file) && !named.has(file));
}

/** Gives the survey of each file that has something to tell. */
export async function surveyAll(
  { surroundings }: Migration,
  spec: Omit<SurveySpec, 'isOutside'>,
  args: Arguments,
  session: Session,
): Promise<Map<string, FileSurvey>> {
  const surveys = new Map<string, FileSurvey>();
  const result = (survey: FileSurvey, file: string): void => void surveys.set(file, survey);
  await session.run(surveyJob({ ...spec, isOutside: false }), result, session.allFiles);
  if (!surroundings) {
    return surveys;
  }
  const { files, problems } = chooseFiles({
    paths: ['.'],
    ignore: args.strings('ignore'),
    gitignore: args.switch('gitignore'),
    takes: (file) => surroundings.takes(file),
  });
  const given = new Set(session.allFiles.map((file) => path.resolve(file)));
  const outside = files.filter((file) => !given.has(path.resolve(file)));
  const problem = (found: Problem): void => session.report(found);
  // A folder inside the given paths has been reported already.
  problems
    .filter(({ file }) => session.problems.every((known) => known.file !== file))
    .forEach(problem);
  // These come from the disk, even if the source comes from standard input.
  const options = { ...session.options, content: undefined };
  await runJob(surveyJob({ ...spec, isOutside: true }), outside, options, { result, problem });
  return surveys;
}

/** Reports the obstacles, and gives the advice to end with. If there is none, the run may go on. */
export function reasonsToStop(
  migration: Migration,
  options: MigrationOptions,
  surveys: ReadonlyMap<string, FileSurvey>,
  session: Session,
): string[] {
  // A path that names nothing hides nothing.
  const hasUnread = session.problems.some(({ file }) => fs.existsSync(file));
  const obstacles = [...surveys].flatMap(([file, survey]) =>
    survey.obstacles.map(({ start: { line, column }, message }) => ({
      file,
      line,
      column,
      message,
    })),
  );
  for (const obstacle of obstacles) {
    session.report(obstacle);
  }
  return [
    ...(hasUnread && !migration.ignoresObstacles?.(options) ? [UNREAD_ADVICE] : []),
    ...(obstacles.length > 0 ? [migration.obstacleAdvice] : []),
  ];
}
