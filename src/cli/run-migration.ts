// Takes a migration through its steps: survey every file, plan, convert, review, and generate what the edits need.
import fs from 'node:fs';
import type { Generated, Migration } from '../migration/migration';
import { convertFile, convertJob, surveyJob } from '../migration/tasks';
import type { ConvertSpec, FileConversion, FileSurvey, SurveySpec } from '../migration/tasks';
import { plural, sayAt } from '../report/report';
import type { Terminal } from '../report/terminal';
import type { FileChange } from '../runner/changes';
import { decode, PLAIN_UTF8, type Encoding } from '../runner/encoding';
import { causeOf, isMissing } from '../runner/errors';
import { Document } from '../source/document';
import { SyngError } from '../text/error';
import { Changes, checkChangeFlags } from './changes';
import { EXIT, type Arguments } from './command';
import { Reviewer } from './review';
import { Session } from './session';

export async function runMigration(
  migration: Migration,
  spec: SurveySpec,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  checkChangeFlags(args);
  const session = new Session(args, terminal);
  const surveys = new Map<string, FileSurvey>();
  await session.run(surveyJob(spec), (survey, file) => surveys.set(file, survey), session.allFiles);
  if (reportObstacles(surveys, session)) {
    // The reports still end properly: JSON lists the obstacles, and standard input comes back as it was.
    new Changes(args, session).finish();
    terminal.say(migration.obstacleAdvice);
    return EXIT.error;
  }

  const plan = migration.plan(
    [...surveys.values()].flatMap(({ facts }) => facts),
    { options: spec.options, isAlone: session.options.content !== undefined, read: (file) => readText(file)?.text },
  );
  // The first shard makes the generated files whole, so it has to learn what every shard needs.
  const generates = (session.shard?.index ?? 1) === 1;
  const work = (generates ? session.allFiles : session.files).filter((file) => surveys.get(file)?.hasWork);
  const converting = { name: spec.name, plan, keepImports: args.switch('keep-imports') };
  const all: FileConversion[] = [];
  await session.run(convertJob(converting), (conversion) => all.push(conversion), work);

  const ownFiles = new Set(session.files);
  const isOwn = ({ change }: FileConversion): boolean => ownFiles.has(change.file);
  const reviewer = args.switch('interactive') ? new Reviewer(terminal) : undefined;
  const own = all.filter(isOwn).map((each) => (reviewer ? reviewed(each, reviewer, converting, session) : each));
  const needs = [...own, ...all.filter((each) => !isOwn(each))].flatMap((conversion) => conversion.needs);
  const generated = generates ? migration.generate(needs, plan).map(changeFor) : [];
  return report(own, generated, migration, args, session);
}

function reportObstacles(surveys: ReadonlyMap<string, FileSurvey>, session: Session): boolean {
  const problems = [...surveys].flatMap(([file, { obstacles }]) =>
    obstacles.map(({ start: { line, column }, message }) => ({ file, line, column, message })),
  );
  for (const problem of problems) session.report(problem);
  return problems.length > 0;
}

function readText(file: string): { text: string; encoding: Encoding } | undefined {
  try {
    return decode(fs.readFileSync(file));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new SyngError(`${file} cannot be read: ${causeOf(error)}.`);
  }
}

function changeFor({ path, text }: Generated): FileChange {
  const { text: before, encoding = PLAIN_UTF8 } = readText(path) ?? {};
  const end = before?.length ?? 0;
  const added = before?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  const edits = [{ start: end, end, text: added }];
  return { file: path, before, encoding, edits, count: 0, refused: [], warnings: [] };
}

/** The file is converted again with only the accepted places, so that its imports and helpers follow from those. */
function reviewed(whole: FileConversion, reviewer: Reviewer, spec: ConvertSpec, session: Session): FileConversion {
  const { file, before = '', encoding } = whole.change;
  const input = { document: new Document(file, before, session.options.parser), encoding };
  const accepted = whole.converted.filter((place) =>
    reviewer.accepts(file, before, () =>
      convertFile(spec, input, [place]).change.edits.filter(
        ({ start, end }) => start <= place.end && end >= place.start,
      ),
    ),
  );
  if (accepted.length === whole.converted.length) return whole;
  return { ...convertFile(spec, input, accepted), left: whole.left };
}

function report(
  conversions: readonly FileConversion[],
  generated: readonly FileChange[],
  { closingNote }: Migration,
  args: Arguments,
  session: Session,
): number {
  const { terminal } = session;
  // In JSON, the places that were left go among the warnings.
  const isJson = args.string('format') === 'json';
  const edited = conversions.map(({ change, left }): FileChange => {
    if (!isJson)
      for (const { start, message } of left) sayAt(terminal, 'left', { file: change.file, ...start, message });
    const asWarnings = isJson ? left.map((remark) => ({ ...remark, message: `left: ${remark.message}` })) : [];
    return { ...change, warnings: [...change.warnings, ...asWarnings] };
  });
  // The review is over by now.
  const changes = new Changes(args, session, (change) => change);
  for (const change of [...edited, ...generated].sort((a, b) => (a.file < b.file ? -1 : 1))) {
    if (change.edits.length + change.warnings.length > 0) changes.add(change);
  }
  const code = changes.finish();
  const converted = conversions.reduce((sum, { converted }) => sum + converted.length, 0);
  const left = conversions.reduce((sum, { left }) => sum + left.length, 0);
  if (converted > 0 && closingNote) terminal.say(closingNote);
  terminal.say(`${plural(converted, 'site')} converted, ${left} left.`);
  return code;
}
