// The style `prettier`: a file that Prettier accepted before an edit is still accepted after it.

import path from 'node:path';
import { editsBetween } from '../../core/text/blocks';
import { applyEdits } from '../../core/text/edits';
import { lazy } from '../../core/text/lazy';
import type { Position } from '../../core/text/lines';
import { javascript, languageOf } from '../workspace/languages';
import type { FileChange } from './changes';

const prettier = lazy(
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs format
  () => require('../workspace/prettier/format') as typeof import('../workspace/prettier/format'),
);

const START_OF_FILE: Position = { line: 1, column: 1, offset: 0 };

/** Formats the changes of one run. */
export class Formatter {
  private hasSaidNotInstalled = false;

  /** With `formatsAll`, a change need not ask for it, as that of a transform cannot. */
  constructor(private readonly formatsAll: boolean = false) {}

  format(change: FileChange): FileChange {
    const { file, before, edits } = change;
    // Prettier knows neither Python nor Rust.
    const isForPrettier = languageOf(file, javascript) === javascript;
    if (edits.length === 0 || !isForPrettier || !(this.formatsAll || change.awaitsFormatting)) {
      return change;
    }
    const after = applyEdits(before ?? '', edits);
    const reply = prettier().formatWithPrettier({ file: path.resolve(file), before, after });
    switch (reply.kind) {
      case 'formatted':
        return reply.text === after
          ? change
          : { ...change, edits: editsBetween(before ?? '', reply.text) };
      case 'unaccepted':
        return change;
      case 'failed':
        return withWarning(
          change,
          `Prettier failed, so the file is not formatted: ${reply.message}`,
        );
      case 'not installed':
        return this.sayNotInstalled(change);
    }
  }

  private sayNotInstalled(change: FileChange): FileChange {
    const hasSaid = this.hasSaidNotInstalled;
    this.hasSaidNotInstalled = true;
    const message =
      'the style is prettier, and the project has no Prettier installed, so nothing is formatted.';
    return hasSaid ? change : withWarning(change, message);
  }
}

function withWarning(change: FileChange, message: string): FileChange {
  const warning = { message, start: START_OF_FILE, end: START_OF_FILE };
  return { ...change, warnings: [...change.warnings, warning] };
}
