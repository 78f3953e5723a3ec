// The migrations that come with syngmod. Each is a folder of transforms/ whose index exports
// `migration`.
import fs from 'node:fs';
import path from 'node:path';
import type { Migration } from './migration';

const FOLDER = path.join(__dirname, '../../../transforms');

export function bundledNames(): string[] {
  return fs.readdirSync(FOLDER).sort();
}

export function loadBundled(name: string): Migration {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only the one that runs is loaded
  return (require(path.join(FOLDER, name)) as { migration: Migration }).migration;
}
