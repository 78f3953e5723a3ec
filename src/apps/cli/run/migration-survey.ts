// A migration's first pass. It looks at the given files and at their surroundings, and may stop the
// run.
import fs from 'node:fs';
import path from 'node:path';
import { isPage } from '../../../languages/javascript/markup/embedded';
import { runJob } from '../../../project/runner/pool';
import { chooseFiles } from '../../../project/workspace/files';
import type { PrintedNote } from '../../jscodeshift';
import {
  type FileSurvey,
  type Migration,
  type MigrationOptions,
  surveyJob,
  type SurveySpec,
} from '../../migration';
import type { Arguments } from '../arguments';
import type { Session } from '../session';

const UNREAD_ADVICE =
  'Nothing was converted, since a file that could not be surveyed may hold something that forbids it. ' +
  'Mend the errors above, or leave those files out with --ignore.';

/** Standard output is the patch's, so what a user's migration prints goes to standard error. */
export function printing({ terminal }: Session): (note: PrintedNote) => void {
  return ({ data }) => {
    terminal.err.write(data);
    terminal.err.flush();
  };
}

/** The HTML pages that no path or glob names outright. */
export function walkedPagesOf(args: Arguments, session: Session): string[] {
  if (session.options.content !== undefined || args.string('files-from') !== undefined) {
    return [];
  }
  const pagePaths = args.rest().filter((given) => /\bhtml?\b/i.test(path.extname(given)));
  const named = new Set(chooseFiles({ paths: pagePaths }).files);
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
  await session.run(surveyJob({ ...spec, isOutside: false }), result, {
    files: session.allFiles,
    note: printing(session),
  });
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
  for (const problem of problems) {
    // A folder inside the given paths has been reported already.
    if (!session.problems.some(({ file }) => file === problem.file)) {
      session.report(problem);
    }
  }
  // These come from the disk, even if the source comes from standard input.
  const options = { ...session.options, content: undefined };
  await runJob(surveyJob({ ...spec, isOutside: true }), outside, options, {
    result,
    problem: (problem) => session.report(problem),
    note: printing(session),
  });
  return surveys;
}

/** Reports the obstacles, and gives the advice to end with. If there is none, the run may go on. */
export function reasonsToStop(
  migration: Migration,
  options: MigrationOptions,
  surveys: ReadonlyMap<string, FileSurvey>,
  session: Session,
): string[] {
  const advice: string[] = [];
  // A path that does not exist cannot hide an obstacle.
  const hasUnreadFile = session.problems.some(({ file }) => fs.existsSync(file));
  let hasObstacle = false;
  for (const [file, { obstacles }] of surveys) {
    for (const { start, message } of obstacles) {
      session.report({ file, line: start.line, column: start.column, message });
      hasObstacle = true;
    }
  }
  if (hasUnreadFile && !migration.ignoresObstacles?.(options)) {
    advice.push(UNREAD_ADVICE);
  }
  if (hasObstacle) {
    advice.push(migration.obstacleAdvice);
  }
  return advice;
}
