// Parses an edited text, and tells its own faults from those that the file had already.
import { oncePer } from '../text/lazy';
import type { Fault } from './parse-result';
import type { Focus } from './skim';
import type { SourceFile } from './source-file';

export interface Reparsed {
  /** The new file, if it parses. */
  readonly file: SourceFile | undefined;
  readonly faults: readonly Fault[];
}

/** Parses `text` as `like` was parsed, and reports every fault that the parser knows of. */
export type ParseLike = (text: string, like: SourceFile, focus?: Focus) => Reparsed;

export interface ReparseOptions {
  /** The faults that are not the edits' doing. By default, they are those of the old file. */
  readonly baseline?: (() => readonly Fault[]) | undefined;
  readonly focus?: Focus | undefined;
}

/** Parses `text` as `before` was parsed, and reports only the faults that are new. */
export type Reparse = (text: string, before: SourceFile, options?: ReparseOptions) => Reparsed;

export function reparserFor(parseLike: ParseLike): Reparse {
  const faultsOf = oncePer(
    (file: SourceFile) => parseLike(file.text, file, { offsets: [] }).faults,
  );
  return (text, before, { baseline, focus } = {}) => {
    const { file, faults } = parseLike(text, before, focus);
    if (faults.length === 0) {
      return { file, faults };
    }
    return { file, faults: newFaults(faults, baseline?.() ?? faultsOf(before)) };
  };
}

/** Edits move faults about, so they are compared by how often each message comes up. */
function newFaults(faults: readonly Fault[], old: readonly Fault[]): Fault[] {
  const surplus = new Map<string, number>();
  for (const { message } of faults) {
    surplus.set(message, (surplus.get(message) ?? 0) + 1);
  }
  for (const { message } of old) {
    surplus.set(message, (surplus.get(message) ?? 0) - 1);
  }
  return faults.filter(({ message }) => (surplus.get(message) ?? 0) > 0);
}
