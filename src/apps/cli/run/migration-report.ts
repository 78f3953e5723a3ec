// Shows or writes a migration's changes, and sums the run up.
import { plural, sayAt } from '../../../project/report/messages';
import { oneLine } from '../../../project/report/terminal';
import { type FileChange, leftAsWarning, type Remark } from '../../../project/runner/changes';
import type { Problem } from '../../../project/workspace/problem';
import type { Migration } from '../../migration';
import type { Arguments } from '../arguments';
import { ChangeCollector } from '../changes';
import type { Session } from '../session';
import { emptyChange } from './generated';

export interface FileRemarks {
  readonly file: string;
  readonly remarks: readonly Remark[];
}

export interface MigrationResult {
  readonly changes: readonly FileChange[];
  /** The places that were left. A file may have more than one entry. */
  readonly left: readonly FileRemarks[];
  readonly needs: readonly unknown[];
  readonly plan: unknown;
}

const byFile = (a: { file: string }, b: { file: string }): number =>
  Number(a.file > b.file) - Number(a.file < b.file);

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function withLeftAsWarnings({ changes, left }: MigrationResult): FileChange[] {
  const all = new Map(changes.map((change) => [change.file, change]));
  for (const { file, remarks } of left) {
    const change = all.get(file) ?? emptyChange(file, '');
    const warnings = remarks.map(leftAsWarning);
    all.set(file, { ...change, warnings: [...change.warnings, ...warnings] });
  }
  return [...all.values()];
}

function collectChanges(
  changes: readonly FileChange[],
  args: Arguments,
  session: Session,
): ChangeCollector {
  // The review is over by now, so every change is accepted.
  const collector = new ChangeCollector(args, session, (change) => change);
  for (const change of changes.toSorted(byFile)) {
    if (change.edits.length > 0 || change.warnings.length > 0) {
      collector.add(change);
    }
  }
  return collector;
}

function asProblems({ file, remarks }: FileRemarks): Problem[] {
  return remarks.map(({ start, message }) => ({ file, ...start, message }));
}

/** Gives the exit code. */
export function reportMigration(
  result: MigrationResult,
  migration: Migration,
  args: Arguments,
  session: Session,
): number {
  const { terminal } = session;
  const isJson = args.string('format') === 'json';
  const changes = isJson ? withLeftAsWarnings(result) : result.changes;
  const collector = collectChanges(changes, args, session);
  const notes = migration.notes?.(result.needs, result.plan, {
    command: ['syngmod', ...process.argv.slice(2)].map(shellWord).join(' '),
    isWritten: args.switch('write') === true,
  });
  const sayNote = (note: string): void => terminal.say(oneLine(note));

  notes?.opening.forEach(sayNote);
  const left = result.left.toSorted(byFile).flatMap(asProblems);
  if (!isJson) {
    for (const place of left) {
      sayAt(terminal, 'left', place);
    }
  }
  const exitCode = collector.finish();

  const converted = result.changes.reduce((sum, { count }) => sum + count, 0);
  if (converted > 0 && migration.closingNote) {
    terminal.say(migration.closingNote);
  }
  notes?.closing.forEach(sayNote);
  terminal.say(`${plural(converted, 'site')} converted, ${left.length} left.`);
  return exitCode;
}
