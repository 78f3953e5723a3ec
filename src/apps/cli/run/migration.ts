// Takes a migration through its steps: survey every file, plan, convert, review, and generate what
// the edits need.
import type { Edit } from '../../../core/text/edits';
import type { Range } from '../../../core/text/range';
import type { Terminal } from '../../../project/report/terminal';
import { javascript, openDocument } from '../../../project/workspace/languages';
import {
  converter,
  convertJob,
  type ConvertSpec,
  type FileConversion,
  type FileSurvey,
  type Migration,
  type MigrationOptions,
  type MigrationSource,
} from '../../migration';
import type { Arguments } from '../arguments';
import { checkChangeFlags } from '../change-flags';
import { ChangeCollector } from '../changes';
import { EXIT } from '../command';
import { rewriteOptions } from '../query-flags';
import { Reviewer } from '../review';
import { Session } from '../session';
import { readText, withGenerated } from './generated';
import { type FileRemarks, reportMigration } from './migration-report';
import { printing, reasonsToStop, surveyAll, walkedPagesOf } from './migration-survey';

export async function runMigration(
  migration: Migration,
  source: MigrationSource,
  options: MigrationOptions,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  checkChangeFlags(args);
  const session = new Session(args, terminal);
  const walkedPages = walkedPagesOf(args, session);
  const surveys = await surveyAll(migration, { ...source, options, walkedPages }, args, session);
  const advice = reasonsToStop(migration, options, surveys, session);
  if (advice.length > 0) {
    return stop(advice, args, session);
  }

  const facts = [...surveys.values()].flatMap((survey) => survey.facts);
  const plan = migration.plan(facts, {
    options,
    isAlone: readsStandardInput(session),
    read: (file) => readText(file, session)?.text,
  });

  const { keepImports, strict, style } = rewriteOptions(args, javascript);
  const spec = { ...source, plan, walkedPages, keepImports, strict, style };
  const { own, ofOtherShards } = await convertAll(spec, surveys, session);
  const kept = args.switch('interactive') ? reviewAll(own, migration, spec, session) : own;

  const needs = [...kept, ...ofOtherShards].flatMap((conversion) => conversion.needs);
  let changes = kept.map(({ change }) => change);
  if (isFirstShard(session)) {
    for (const generated of migration.generate(needs, plan)) {
      changes = withGenerated(changes, generated, session);
    }
  }

  const left = placesLeft(kept, surveys, session);
  return reportMigration({ changes, left, needs, plan }, migration, args, session);
}

function isFirstShard({ shard }: Session): boolean {
  return shard === undefined || shard.index === 1;
}

function readsStandardInput({ options }: Session): boolean {
  return options.content !== undefined;
}

/** The reports still end properly: JSON lists the obstacles, and standard input comes back. */
function stop(advice: readonly string[], args: Arguments, session: Session): number {
  new ChangeCollector(args, session).finish();
  for (const line of advice) {
    session.terminal.say(line);
  }
  return EXIT.error;
}

/** The first shard makes the generated files whole, so it has to learn what every shard needs. */
async function convertAll(
  spec: ConvertSpec,
  surveys: ReadonlyMap<string, FileSurvey>,
  session: Session,
): Promise<{ own: FileConversion[]; ofOtherShards: FileConversion[] }> {
  const files = isFirstShard(session) ? session.allFiles : session.files;
  const withWork = files.filter((file) => surveys.get(file)?.hasWork);
  const all: FileConversion[] = [];
  await session.run(convertJob(spec), (conversion) => all.push(conversion), {
    files: withWork,
    note: printing(session),
  });
  const ownFiles = new Set(session.files);
  return {
    own: all.filter(({ change }) => ownFiles.has(change.file)),
    ofOtherShards: all.filter(({ change }) => !ownFiles.has(change.file)),
  };
}

function reviewAll(
  conversions: readonly FileConversion[],
  migration: Migration,
  spec: ConvertSpec,
  session: Session,
): FileConversion[] {
  const reviewer = new Reviewer(session.terminal);
  return conversions.map((conversion) => review(conversion, reviewer, migration, spec, session));
}

/**
 * The file is converted again with only the accepted places, so that its imports and helpers follow
 * from those.
 */
function review(
  whole: FileConversion,
  reviewer: Reviewer,
  migration: Migration,
  spec: ConvertSpec,
  session: Session,
): FileConversion {
  const { convertFile } = converter();
  const { file, before = '', encoding } = whole.change;
  const input = { document: openDocument(file, before, session.options.parser), encoding };
  const editsAt = (place: Range): Edit[] => {
    const { edits } = convertFile(migration, spec, input, [place]).change;
    return edits.filter(({ start, end }) => start <= place.end && end >= place.start);
  };
  const accepted = whole.converted.filter((place) =>
    reviewer.accepts(file, before, () => editsAt(place)),
  );
  if (accepted.length === whole.converted.length) {
    return whole;
  }
  return { ...convertFile(migration, spec, input, accepted), left: whole.left };
}

/** What the conversions and the surveys left as it was, as far as this shard is to list it. */
function placesLeft(
  conversions: readonly FileConversion[],
  surveys: ReadonlyMap<string, FileSurvey>,
  session: Session,
): FileRemarks[] {
  const ownFiles = new Set(session.files);
  const givenFiles = new Set(session.allFiles);
  // What lies outside the given paths belongs to no shard, so the first one lists it.
  const listsOutside = isFirstShard(session) && !readsStandardInput(session);
  const places = conversions.map(({ change, left }) => ({ file: change.file, remarks: left }));
  for (const [file, { left }] of surveys) {
    if (ownFiles.has(file) || (listsOutside && !givenFiles.has(file))) {
      places.push({ file, remarks: left });
    }
  }
  return places;
}
