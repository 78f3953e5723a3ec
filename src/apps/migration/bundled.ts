// What comes with syngmod, in transforms/. It is a rule file, or a folder whose index exports
// `migration`.
import fs from 'node:fs';
import path from 'node:path';
import { isRuleFile } from '../../project/workspace/rule-files';
import { readSyngFile } from '../../project/workspace/syng-files';
import type { Migration } from './migration';

const BUILT = path.join(__dirname, '../../../transforms');

/** The build does not copy rule files, so they are read from where they are written. */
const WRITTEN = path.join(BUILT, '../../transforms');

export function bundledNames(): string[] {
  const ruleFiles = fs.readdirSync(WRITTEN).filter(isRuleFile);
  return [...fs.readdirSync(BUILT), ...ruleFiles.map((file) => path.parse(file).name)].sort();
}

/** Nothing, if the name is that of a migration with code of its own. */
export function bundledRuleFile(name: string): string | undefined {
  const file = path.join(WRITTEN, `${name}.syng`);
  return fs.existsSync(file) ? file : undefined;
}

/** A bundled rule file starts with a comment that says what it does. */
export function summaryOfRuleFile(file: string): string {
  return /^;+ *(.*)/.exec(readSyngFile(file).text)?.[1] ?? '';
}

export function loadBundled(name: string): Migration {
  /* eslint-disable-next-line @typescript-eslint/no-require-imports -- only the one that runs is loaded */
  return (require(path.join(BUILT, name)) as { migration: Migration }).migration;
}
