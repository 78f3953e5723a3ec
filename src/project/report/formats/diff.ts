// The preview: a patch that `git apply` takes when piped, and a coloured diff on a terminal.
import type { FileChange } from '../../runner/changes';
import { patchOf } from '../patch';
import { readableDiff } from '../readable-diff';
import type { Report } from '../report';
import type { Stream } from '../terminal';
import type { Format } from './format';

export const diffFormat: Format = { name: 'diff', changes: patchReport };

export function patchReport(out: Stream): Report<FileChange> {
  return {
    add(change) {
      const { file, before = '', edits } = change;
      if (edits.length === 0) {
        return;
      }
      out.write(out.isTerminal ? readableDiff(file, before, edits, out.colors) : patchOf(change));
    },
    end: () => undefined,
  };
}
