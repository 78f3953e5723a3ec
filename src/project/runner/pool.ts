// Runs a job over files on workers, and hands the results on in the files' order.
import { availableParallelism } from 'node:os';
import { messageOf, SyngError } from '../../core/text/error';
import { entryOf } from '../../core/text/lazy';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import type { Problem } from '../workspace/problem';
import { DEFAULT_LIMITS, type Job, type Limits } from './job';
import { type Assignment, ENDING, FileStatus, IDLE, type WorkerMessage } from './protocol';
import { threadsThatFit } from './spawn';
import { hireProcess, hireThread } from './start-worker';

export interface PoolOptions extends Partial<Limits> {
  readonly parser?: ParserName | undefined;
  /** The encoding of files that have no BOM, by its WHATWG name. */
  readonly encoding?: string | undefined;
  /** Stands in for the only file, as with standard input. */
  readonly content?: Uint8Array | undefined;
  /** The most worker threads to use; one for each core by default. With 0, one child process does the work. */
  readonly workers?: number | undefined;
}

export interface JobListener<Result, Note = never> {
  readonly result: (result: Result, file: string) => void;
  readonly problem: (problem: Problem) => void;
  /** For a file whose worker died or ran out of time. Without it, `problem` is told. */
  readonly lost?: (problem: Problem) => void;
  /** For work of a foreign job that was still pending after a worker's last file, and failed. */
  readonly failedLate?: (message: string) => void;
  /** A file's notes come before its result. One that belongs to no file comes at once. */
  readonly note?: (note: Note) => void;
  /** For a file that gave nothing. */
  readonly quiet?: (file: string) => void;
  readonly progress?: (done: number, total: number) => void;
}

const TICK_MS = 25;
/** A new worker takes about this long to load and warm up, so it pays only if more work than that is left. */
const WORTH_A_WORKER_MS = 400;
/** In seconds. A timer that a job never clears must not hold up the run for long. */
const TIME_TO_END = 3;

type Arrival =
  | Extract<WorkerMessage, { kind: 'result' | 'problem' }>
  | { readonly kind: 'lost'; readonly problem: Problem };

interface Hand {
  readonly stop: () => void;
  readonly current: Int32Array;
  /** The file that it was last seen on, and since when. */
  seen: number;
  since: number;
}

const sharedCell = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/** Rejects if the job cannot be started at all, or if the listener throws. */
export function runJob<Spec, Result, Note = never>(
  job: Job<Spec, Result>,
  files: readonly string[],
  options: PoolOptions,
  listener: JobListener<Result, Note>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    if (files.length === 0) {
      resolve();
    } else {
      new Pool(job, files, options, listener, (error) =>
        error ? reject(error) : resolve(),
      ).start();
    }
  });
}

class Pool<Result, Note> {
  private readonly hands = new Set<Hand>();
  private readonly next = sharedCell();
  private readonly statuses: Uint8Array;
  private readonly arrived = new Map<number, Arrival>();
  private readonly notes = new Map<number, Note[]>();
  private readonly mostThreads: number;
  private handedOn = 0;
  private firstFileAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly job: Job<unknown, Result>,
    private readonly files: readonly string[],
    private readonly options: PoolOptions,
    private readonly listener: JobListener<Result, Note>,
    private readonly settle: (error?: Error) => void,
  ) {
    this.statuses = new Uint8Array(new SharedArrayBuffer(files.length));
    this.mostThreads = Math.min(options.workers ?? availableParallelism(), threadsThatFit());
  }

  start(): void {
    this.timer = setInterval(() => this.guarded(() => this.tick()), TICK_MS);
    this.guarded(() => this.hire());
  }

  private get taken(): number {
    return Math.min(Atomics.load(this.next, 0), this.files.length);
  }

  private hire(): void {
    const { job, files, next, statuses, options } = this;
    const { content, parser, encoding, maxFileSize = DEFAULT_LIMITS.maxFileSize } = options;
    const assignment: Assignment = { job, files, content, parser, encoding, maxFileSize };
    const current = sharedCell().fill(IDLE);
    const hire = this.mostThreads > 0 ? hireThread : hireProcess;
    const stop = hire(
      assignment,
      { next, statuses, current },
      {
        message: (message) => this.guarded(() => this.receive(message, hand)),
        gone: (cause, isCrash) => this.guarded(() => this.lose(hand, cause, isCrash)),
      },
    );
    const hand: Hand = { stop, current, seen: IDLE, since: performance.now() };
    this.hands.add(hand);
  }

  private receive(message: WorkerMessage, hand: Hand): void {
    if (message.kind === 'fatal') {
      throw new SyngError(message.message);
    }
    if (message.kind === 'finished') {
      this.dismiss(hand);
    } else if (message.kind === 'note' && message.index < this.handedOn) {
      this.listener.note?.(message.note as Note);
    } else if (message.kind === 'note') {
      entryOf(this.notes, message.index, () => []).push(message.note as Note);
    } else if (message.index >= this.handedOn) {
      this.arrived.set(message.index, message);
    }
    this.handOn();
  }

  /** A worker died or ran out of time: its file is reported, and another worker goes on. */
  private lose(hand: Hand, message: string, isCrash: boolean = false): void {
    if (!this.hands.has(hand)) {
      return;
    }
    this.dismiss(hand);
    const index = Atomics.load(hand.current, 0);
    if (index === IDLE && this.taken < this.files.length) {
      throw new SyngError(`the work could not be started: ${message}`);
    }
    if (index === ENDING && isCrash) {
      this.listener.failedLate?.(message);
    }
    if (index >= this.handedOn && !this.arrived.has(index)) {
      this.arrived.set(index, {
        kind: 'lost',
        problem: { file: this.files[index] ?? '', message },
      });
    }
    if (this.taken < this.files.length) {
      this.hire();
    }
    this.handOn();
  }

  private dismiss(hand: Hand): void {
    this.hands.delete(hand);
    hand.stop();
  }

  private tick(): void {
    const { timeout = DEFAULT_LIMITS.timeout } = this.options;
    const now = performance.now();
    for (const hand of [...this.hands]) {
      const index = Atomics.load(hand.current, 0);
      // Loading gets a fair time, however short the limit for a file.
      const limit =
        index === IDLE
          ? Math.max(timeout, DEFAULT_LIMITS.timeout / 4)
          : index === ENDING
            ? TIME_TO_END
            : timeout;
      if (index !== hand.seen) {
        [hand.seen, hand.since] = [index, now];
      } else if (now - hand.since > limit * 1000) {
        this.lose(hand, `it timed out after ${limit} s (--timeout)`);
      }
    }
    const { taken } = this;
    if (taken > 0) {
      this.firstFileAt ??= now - TICK_MS;
    }
    const timeLeft =
      ((now - (this.firstFileAt ?? now)) / Math.max(1, taken)) * (this.files.length - taken);
    const wanted = Math.min(
      this.mostThreads,
      this.hands.size + this.files.length - taken,
      Math.ceil(timeLeft / WORTH_A_WORKER_MS),
    );
    while (
      this.timer &&
      now - (this.firstFileAt ?? now) > 2 * TICK_MS &&
      this.hands.size < wanted
    ) {
      this.hire();
    }
    this.listener.progress?.(taken, this.files.length);
    this.handOn();
  }

  private handOn(): void {
    for (; this.timer && this.handedOn < this.files.length; this.handedOn++) {
      const file = this.files[this.handedOn] ?? '';
      const message = this.arrived.get(this.handedOn);
      this.arrived.delete(this.handedOn);
      for (const note of this.notes.get(this.handedOn) ?? []) {
        this.listener.note?.(note);
      }
      this.notes.delete(this.handedOn);
      if (Atomics.load(this.statuses, this.handedOn) === (FileStatus.Quiet as number)) {
        this.listener.quiet?.(file);
      } else if (message?.kind === 'result') {
        this.listener.result(message.result as Result, file);
      } else if (message?.kind === 'lost') {
        (this.listener.lost ?? this.listener.problem)(message.problem);
      } else if (message) {
        this.listener.problem(message.problem);
      } else {
        return;
      }
    }
    const isBusy = ({ current }: Hand): boolean => Atomics.load(current, 0) !== IDLE;
    if (!this.job.isForeign || ![...this.hands].some(isBusy)) {
      this.stop();
    }
  }

  private guarded(action: () => void): void {
    try {
      if (this.timer) {
        action();
      }
    } catch (error) {
      this.stop(error instanceof Error ? error : new Error(messageOf(error)));
    }
  }

  private stop(error?: Error): void {
    if (!this.timer) {
      return;
    }
    clearInterval(this.timer);
    this.timer = undefined;
    for (const hand of [...this.hands]) {
      this.dismiss(hand);
    }
    this.settle(error);
  }
}
