// `run` for a migration, bundled or a user's own, and `run --list`.
// A migration is loaded only when it is asked for.
import { Console } from 'node:console';
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { didYouMean } from '../../../core/text/nearest';
import type { Terminal } from '../../../project/report/terminal';
import {
  bundledNames,
  bundledRuleFile,
  loadBundled,
  loadMigration,
  type Migration,
  type MigrationOptions,
  type MigrationSource,
  summaryOfRuleFile,
} from '../../migration';
import type { Arguments } from '../arguments';
import { EXIT } from '../command';
import { optionPairs } from './options';

/** Only a run of a migration loads the code that drives one. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const driver = lazy(() => require('./migration') as typeof import('./migration'));

export function listBundled(terminal: Terminal): number {
  for (const name of bundledNames()) {
    const ruleFile = bundledRuleFile(name);
    const { summary, options } = ruleFile
      ? { summary: summaryOfRuleFile(ruleFile), options: {} }
      : loadBundled(name);
    const rows = Object.entries(options).map(([key, { value, describe }]) => ({
      flag: `${key}=${value}`,
      describe,
    }));
    const width = Math.max(...rows.map(({ flag }) => flag.length));
    terminal.out.write(`${terminal.out.colors.bold(name)}  ${summary}\n`);
    for (const { flag, describe } of rows) {
      terminal.out.write(`  --option ${flag.padEnd(width)}  ${describe}\n`);
    }
  }
  return EXIT.done;
}

function readOptions(name: string, { options }: Migration, args: Arguments): MigrationOptions {
  const values: Record<string, string[]> = {};
  const known = Object.keys(options);
  for (const [key, value] of optionPairs(args)) {
    const option = known.includes(key) ? options[key] : undefined;
    if (!option) {
      throw new SyngError(
        `${name} has no option ${key}.${didYouMean(key, known)} Its options: ${known.join(', ') || 'none'}.`,
      );
    }
    const isOffered = option.choices?.includes(value) ?? true;
    if (value === '' || !isOffered) {
      const expected = option.choices?.join(' or ') ?? option.value;
      throw new SyngError(`--option ${key} takes ${expected}, and got ${value || 'nothing'}.`);
    }
    if (values[key] && !option.repeats) {
      throw new SyngError(`--option ${key} is given twice.`);
    }
    values[key] = [...(values[key] ?? []), value];
  }
  return values;
}

export async function loadAndRunMigration(
  source: MigrationSource,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  const name = source.file ?? source.name;
  const unused = args.firstGiven(['import', 'macros', 'allow-shadowed']);
  if (unused) {
    throw new SyngError(`--${unused} is for rule files, and ${name} does not take it.`);
  }
  if (source.file !== undefined) {
    // `plan` and `generate` run on this thread, and what they print must not land in the patch.
    globalThis.console = new Console(process.stderr);
  }
  const migration = await loadMigration(source);
  const options = readOptions(name, migration, args);
  return driver().runMigration(migration, source, options, args, terminal);
}
