// The flags of every command that edits.
import { SyngError } from '../../core/text/error';
import { formatNames } from '../../project/report/formats';
import type { Arguments } from './arguments';
import type { Flags } from './command';

export const CHANGE_FLAGS: Flags = {
  write: { describe: 'Write the changes. Without it, nothing is written' },
  check: { describe: 'Exit with 1 if anything would change' },
  interactive: { alias: 'i', describe: 'Ask about each change: yes, no, rest of file, all, quit' },
  format: { value: 'FORMAT', choices: formatNames('changes'), describe: 'What to print' },
  html: { value: 'FILE', describe: 'also save a page that shows the changes side by side' },
};

export function onlyPreviews(args: Arguments): boolean {
  return !args.switch('write') && !args.switch('check') && args.string('html') === undefined;
}

/** Call it before any file is read. */
export function checkChangeFlags(args: Arguments): void {
  args.exclusive('write', 'check');
  const readsSource = args.rest().includes('-');
  if (args.switch('write') && readsSource) {
    throw new SyngError('--write cannot write to standard input. The new source is printed.');
  }
  const readsInput = readsSource || args.string('files-from') === '-';
  if (args.switch('interactive') && readsInput) {
    throw new SyngError(
      '-i reads its answers from standard input, so the source or the list of files cannot come from there.',
    );
  }
}
