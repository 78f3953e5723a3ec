// Shows or writes a migration's changes, and sums the run up.
import { plural, sayAt } from '../../../project/report/messages';
import { oneLine } from '../../../project/report/terminal';
import type { FileChange, Remark } from '../../../project/runner/changes';
import { PLAIN_UTF8 } from '../../../project/workspace/encoding';
import type { Migration } from '../../migration';
import { Changes } from '../changes';
import type { Arguments } from '../command';
import type { Session } from '../session';

export interface MigrationResult {
  readonly changes: readonly FileChange[];
  /** The places that were left. A file may have more than one entry. */
  readonly left: readonly { readonly file: string; readonly remarks: readonly Remark[] }[];
  readonly needs: readonly unknown[];
  readonly plan: unknown;
}

const byFile = (a: { file: string }, b: { file: string }): number =>
  Number(a.file > b.file) - Number(a.file < b.file);

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** In JSON, the places that were left go among the warnings of their file. */
function withLeftAsWarnings({ changes, left }: MigrationResult): FileChange[] {
  const all = new Map(changes.map((change) => [change.file, change]));
  for (const { file, remarks } of left) {
    const unchanged = {
      file,
      before: '',
      encoding: PLAIN_UTF8,
      edits: [],
      count: 0,
      refused: [],
      warnings: [],
    };
    const change = all.get(file) ?? unchanged;
    const warnings = remarks.map((remark) => ({ ...remark, message: `left: ${remark.message}` }));
    all.set(file, { ...change, warnings: [...change.warnings, ...warnings] });
  }
  return [...all.values()];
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
  // The review is over by now.
  const changes = new Changes(args, session, (change) => change);
  for (const change of (isJson ? withLeftAsWarnings(result) : result.changes).toSorted(byFile)) {
    if (change.edits.length + change.warnings.length > 0) {
      changes.add(change);
    }
  }
  const command = ['syngmod', ...process.argv.slice(2)].map(shellWord).join(' ');
  const notes = migration.notes?.(result.needs, result.plan, {
    command,
    isWritten: args.switch('write') === true,
  });
  const say = (note: string): void => terminal.say(oneLine(note));
  notes?.opening.forEach(say);
  const left = result.left
    .toSorted(byFile)
    .flatMap(({ file, remarks }) =>
      remarks.map(({ start, message }) => ({ file, ...start, message })),
    );
  for (const place of isJson ? [] : left) {
    sayAt(terminal, 'left', place);
  }
  const code = changes.finish();
  const converted = result.changes.reduce((sum, { count }) => sum + count, 0);
  if (converted > 0 && migration.closingNote) {
    terminal.say(migration.closingNote);
  }
  notes?.closing.forEach(say);
  terminal.say(`${plural(converted, 'site')} converted, ${left.length} left.`);
  return code;
}
