// Finds the migration that a run is about: a bundled one, or a user's own module.
import fs from 'node:fs';

import { linksOf, NO_LINKS } from '../../languages/javascript/modules/links';
import { decode } from '../../project/workspace/encoding';
import { openDocument } from '../../project/workspace/languages';
import { moduleLoader } from '../jscodeshift';
import { loadBundled } from './bundled';
import type { Migration } from './migration';
import { checkedMigration } from './user-migration';

export interface MigrationSource {
  /** What messages and ignore comments call it. */
  readonly name: string;
  /** The path of a user's module. A bundled migration has none. */
  readonly file?: string | undefined;
}

/** It reads the module without running it. One with a default export is a jscodeshift transform. */
export function exportsMigration(file: string): boolean {
  try {
    const { text } = decode(fs.readFileSync(file));
    const { exports } = text.includes('migration') ? linksOf(openDocument(file, text)) : NO_LINKS;
    return exports.has('migration') && !exports.has('default');
  } catch {
    // Loading it as a transform reports what is wrong.
    return false;
  }
}

export async function loadMigration({ name, file }: MigrationSource): Promise<Migration> {
  if (file === undefined) {
    return loadBundled(name);
  }
  const { migration } = Object(await moduleLoader().loadUserModule(file)) as {
    migration?: Partial<Migration>;
  };
  return checkedMigration(migration, file);
}
