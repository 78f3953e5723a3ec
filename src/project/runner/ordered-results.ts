// Workers finish their files in any order. This holds back what they send until its turn comes.
import { entryOf } from '../../core/text/lazy';
import type { Problem } from '../workspace/problem';
import type { JobListener } from './job';
import { FileStatus } from './protocol';

/** What became of a file that was not quiet. */
type FileResult =
  | { readonly kind: 'result'; readonly result: unknown }
  | { readonly kind: 'problem' | 'lost'; readonly problem: Problem };

export class OrderedResults<Result, Note> {
  private readonly waitingResults = new Map<number, FileResult>();
  private readonly waitingNotes = new Map<number, Note[]>();
  /** The index of the first file that the listener has not been told of. */
  private turn = 0;

  constructor(
    private readonly files: readonly string[],
    private readonly statuses: Uint8Array,
    private readonly listener: JobListener<Result, Note>,
  ) {}

  get isComplete(): boolean {
    return this.turn === this.files.length;
  }

  add(index: number, result: FileResult): void {
    if (index >= this.turn) {
      this.waitingResults.set(index, result);
    }
  }

  /** For a worker that is gone. It may have sent its file's result first, or have had no file. */
  addLoss(index: number, message: string): void {
    if (!this.waitingResults.has(index)) {
      this.add(index, { kind: 'lost', problem: { file: this.files[index] ?? '', message } });
    }
  }

  /** A note that belongs to no file has a negative index, and so is handed on at once. */
  addNote(index: number, note: Note): void {
    if (index < this.turn) {
      this.listener.note?.(note);
    } else {
      entryOf(this.waitingNotes, index, () => []).push(note);
    }
  }

  /** Tells the listener of each file up to the first that is not done. */
  handOn(): void {
    while (!this.isComplete) {
      this.handOnNotes(this.turn);
      const isDone = this.handOnResult(this.turn);
      if (!isDone) {
        return;
      }
      this.turn += 1;
    }
  }

  private handOnNotes(index: number): void {
    for (const note of this.waitingNotes.get(index) ?? []) {
      this.listener.note?.(note);
    }
    this.waitingNotes.delete(index);
  }

  /** Gives false if the file is not done yet. */
  private handOnResult(index: number): boolean {
    const { listener } = this;
    const file = this.files[index] ?? '';
    const waiting = this.waitingResults.get(index);
    this.waitingResults.delete(index);

    const isQuiet = Atomics.load(this.statuses, index) === (FileStatus.Quiet as number);
    if (isQuiet) {
      listener.quiet?.(file);
      return true;
    }
    switch (waiting?.kind) {
      case undefined:
        return false;
      case 'result':
        listener.result(waiting.result as Result, file);
        return true;
      case 'problem':
        listener.problem(waiting.problem);
        return true;
      case 'lost':
        (listener.lost ?? listener.problem)(waiting.problem);
        return true;
    }
  }
}
