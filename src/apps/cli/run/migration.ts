// Takes a migration through its steps: survey every file, plan, convert, review, and generate what the edits need.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import type { Terminal } from '../../../project/report/terminal';
import type { FileChange } from '../../../project/runner/changes';
import { decode, type Decoded, PLAIN_UTF8 } from '../../../project/workspace/encoding';
import { causeOf, isMissing } from '../../../project/workspace/system-errors';
import { openDocument } from '../../../project/workspace/languages';
import {
  convertJob,
  type ConvertSpec,
  type FileConversion,
  type GeneratedText,
  type Migration,
  type MigrationOptions,
  migrationTask,
} from '../../migration';
import { Changes, checkChangeFlags } from '../changes';
import { type Arguments, EXIT } from '../command';
import { Reviewer } from '../review';
import { Session } from '../session';
import { reportMigration } from './migration-report';
import { reasonsToStop, surveyAll, walkedPagesOf } from './migration-survey';

export async function runMigration(
  migration: Migration,
  name: string,
  options: MigrationOptions,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  checkChangeFlags(args);
  const session = new Session(args, terminal);
  const walkedPages = walkedPagesOf(args, session);
  const surveys = await surveyAll(migration, { name, options, walkedPages }, args, session);
  const advice = reasonsToStop(migration, options, surveys, session);
  if (advice.length > 0) {
    // The reports still end properly: JSON lists the obstacles, and standard input comes back as it was.
    new Changes(args, session).finish();
    advice.forEach((line) => terminal.say(line));
    return EXIT.error;
  }

  const isAlone = session.options.content !== undefined;
  const plan = migration.plan(
    [...surveys.values()].flatMap(({ facts }) => facts),
    { options, isAlone, read: (file) => readText(file, session)?.text },
  );
  // The first shard makes the generated files whole, so it has to learn what every shard needs.
  const generates = (session.shard?.index ?? 1) === 1;
  const work = (generates ? session.allFiles : session.files).filter(
    (file) => surveys.get(file)?.hasWork,
  );
  const converting = {
    name,
    plan,
    walkedPages,
    keepImports: args.switch('keep-imports'),
    strict: args.switch('strict'),
  };
  const all: FileConversion[] = [];
  await session.run(convertJob(converting), (conversion) => all.push(conversion), work);

  const ownFiles = new Set(session.files);
  const isOwn = ({ change }: FileConversion): boolean => ownFiles.has(change.file);
  const reviewer = args.switch('interactive') ? new Reviewer(terminal) : undefined;
  const own = all
    .filter(isOwn)
    .map((each) => (reviewer ? reviewed(each, reviewer, converting, session) : each));
  const needs = [...own, ...all.filter((each) => !isOwn(each))].flatMap(
    (conversion) => conversion.needs,
  );
  let changes = own.map(({ change }) => change);
  for (const generated of generates ? migration.generate(needs, plan) : []) {
    changes = withGenerated(changes, generated, session);
  }

  // What lies outside the given paths belongs to no shard, so the first one lists it.
  const givenFiles = new Set(session.allFiles);
  const lists = (file: string): boolean =>
    ownFiles.has(file) || (generates && !isAlone && !givenFiles.has(file));
  const left = [
    ...own.map(({ change, left: remarks }) => ({ file: change.file, remarks })),
    ...[...surveys]
      .filter(([file]) => lists(file))
      .map(([file, survey]) => ({ file, remarks: survey.left })),
  ];
  return reportMigration({ changes, left, needs, plan }, migration, args, session);
}

function readText(file: string, { options }: Session): Decoded | undefined {
  try {
    return decode(fs.readFileSync(file), { file, named: options.encoding });
  } catch (error) {
    if (isMissing(error)) {
      return undefined;
    }
    throw new SyngError(`${file} cannot be read: ${causeOf(error)}.`);
  }
}

/** The changes, with one more for a new file or for the end of an old one. That file may have edits already. */
function withGenerated(
  changes: readonly FileChange[],
  { path: file, text }: GeneratedText,
  session: Session,
): FileChange[] {
  const { text: before, encoding = PLAIN_UTF8 } = readText(file, session) ?? {};
  const earlier = changes.find((change) => path.resolve(change.file) === path.resolve(file));
  const change = earlier ?? {
    file,
    before,
    encoding,
    edits: [],
    count: 0,
    refused: [],
    warnings: [],
  };
  const end = change.before?.length ?? 0;
  const added = before?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  const edits = [...change.edits, { start: end, end, text: added }];
  return [...changes.filter((other) => other !== earlier), { ...change, edits }];
}

/** The file is converted again with only the accepted places, so that its imports and helpers follow from those. */
function reviewed(
  whole: FileConversion,
  reviewer: Reviewer,
  spec: ConvertSpec,
  session: Session,
): FileConversion {
  const { file, before = '', encoding } = whole.change;
  const input = { document: openDocument(file, before, session.options.parser), encoding };
  const { convertFile } = migrationTask();
  const accepted = whole.converted.filter((place) =>
    reviewer.accepts(file, before, () =>
      convertFile(spec, input, [place]).change.edits.filter(
        ({ start, end }) => start <= place.end && end >= place.start,
      ),
    ),
  );
  if (accepted.length === whole.converted.length) {
    return whole;
  }
  return { ...convertFile(spec, input, accepted), left: whole.left };
}
