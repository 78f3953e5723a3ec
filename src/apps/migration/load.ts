// Finds the migration that a run is about: a bundled one, or a user's own module.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { linksOf, NO_LINKS } from '../../languages/javascript/modules/links';
import { decode } from '../../project/workspace/encoding';
import { openDocument } from '../../project/workspace/languages';
import { moduleLoader } from '../jscodeshift';
import { loadBundled } from './bundled';
import type { Migration } from './migration';

export interface MigrationSource {
  /** What messages and ignore comments call it. */
  readonly name: string;
  /** The path of a user's module. A bundled migration has none. */
  readonly file?: string | undefined;
}

const STEPS = ['survey', 'plan', 'convert', 'generate'] as const;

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
  const missing = STEPS.filter((step) => typeof migration?.[step] !== 'function');
  if (missing.length > 0) {
    throw new SyngError(
      `the migration in ${file} needs a function for each step, and has none for ${missing.join(', ')}.`,
    );
  }
  return withPlacedErrors(withDefaults(migration as Migration), file);
}

function withPlacedErrors(migration: Migration, file: string): Migration {
  const { callUserStep } = moduleLoader();
  const steps: Pick<Migration, (typeof STEPS)[number]> = {
    survey: (...args) => callUserStep(file, 'survey', () => migration.survey(...args)),
    plan: (...args) => callUserStep(file, 'plan', () => migration.plan(...args)),
    convert: (...args) => callUserStep(file, 'convert', () => migration.convert(...args)),
    generate: (...args) => callUserStep(file, 'generate', () => migration.generate(...args)),
  };
  return Object.create(migration, Object.getOwnPropertyDescriptors(steps)) as Migration;
}

/** In JavaScript, no type asks for the parts that a simple migration has no use for. */
function withDefaults(migration: Migration): Migration {
  const { options = {}, obstacleAdvice = '' } = migration as Partial<Migration>;
  return Object.create(migration, {
    options: { value: options },
    obstacleAdvice: { value: obstacleAdvice },
  }) as Migration;
}
