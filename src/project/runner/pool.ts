// Runs a job over files on workers. It starts one, adds more while that pays, and replaces any that
// crashes or runs out of time.
import { availableParallelism } from 'node:os';
import { messageOf, SyngError } from '../../core/text/error';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { DEFAULT_LIMITS, type Job, type JobListener, type Limits } from './job';
import { OrderedResults } from './ordered-results';
import { type Assignment, ENDING, FileStatus, IDLE, type WorkerMessage } from './protocol';
import { threadsThatFit } from './spawn';
import { startProcess, startThread, type StopWorker, type WorkerEvents } from './start-worker';

export interface PoolOptions extends Partial<Limits> {
  readonly parser?: ParserName | undefined;
  /** The encoding of files that have no BOM, by its WHATWG name. */
  readonly encoding?: string | undefined;
  /** Stands in for the only file, as with standard input. */
  readonly content?: Uint8Array | undefined;
  /**
   * The most worker threads to use, which is one for each core by default. With 0, one child
   * process does the work.
   */
  readonly workers?: number | undefined;
}

/** The pool looks at its workers this often. */
const TICK_MS = 25;
/** A new worker takes about this long to warm up, so it pays only if more work is left. */
const WORTH_A_WORKER_MS = 400;
/** Loading gets a fair time, however short the limit for a file is. */
const LEAST_SECONDS_TO_LOAD = DEFAULT_LIMITS.timeout / 4;
/** A timer that a job never clears must not hold up the run for long. */
const SECONDS_TO_END = 3;

interface WatchedWorker {
  readonly stop: StopWorker;
  /** The cell in which it shows the file that it is on. */
  readonly current: Int32Array;
  /** What the cell held at the last look, and since when it has held that. */
  lastSeen: number;
  since: number;
}

/** Rejects if the job cannot be started at all, or if the listener throws. */
export function runJob<Spec, Result, Note = never>(
  job: Job<Spec, Result>,
  files: readonly string[],
  options: PoolOptions,
  listener: JobListener<Result, Note>,
): Promise<void> {
  if (files.length === 0) {
    return Promise.resolve();
  }
  return new Promise((resolve, reject) => {
    const settle = (error?: Error): void => (error ? reject(error) : resolve());
    new Pool(job, files, options, listener, settle).start();
  });
}

class Pool<Result, Note> {
  private readonly workers = new Set<WatchedWorker>();
  private readonly next = sharedCell();
  private readonly statuses: Uint8Array;
  private readonly results: OrderedResults<Result, Note>;
  private readonly mostThreads: number;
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
    this.results = new OrderedResults(files, this.statuses, listener);
    this.mostThreads = Math.min(options.workers ?? availableParallelism(), threadsThatFit());
  }

  start(): void {
    this.timer = setInterval(() => this.guarded(() => this.tick()), TICK_MS);
    this.guarded(() => this.addWorker());
  }

  private get isRunning(): boolean {
    return this.timer !== undefined;
  }

  /** How many files the workers have started on. */
  private get filesTaken(): number {
    return Math.min(Atomics.load(this.next, 0), this.files.length);
  }

  private get hasFilesLeft(): boolean {
    return this.filesTaken < this.files.length;
  }

  private addWorker(): void {
    const { job, files, next, statuses, options } = this;
    const { content, parser, encoding, maxFileSize = DEFAULT_LIMITS.maxFileSize } = options;
    const assignment: Assignment = { job, files, content, parser, encoding, maxFileSize };
    const current = sharedCell().fill(IDLE);
    const events: WorkerEvents = {
      message: (message) => this.guarded(() => this.receive(message, worker)),
      gone: (cause, isCrash) => this.guarded(() => this.lose(worker, cause, isCrash)),
    };
    const startWorker = this.mostThreads > 0 ? startThread : startProcess;
    const stop = startWorker(assignment, { next, statuses, current }, events);
    const worker: WatchedWorker = { stop, current, lastSeen: IDLE, since: performance.now() };
    this.workers.add(worker);
  }

  private receive(message: WorkerMessage, worker: WatchedWorker): void {
    switch (message.kind) {
      case 'fatal':
        throw new SyngError(message.message);
      case 'finished':
        this.dismiss(worker);
        break;
      case 'note':
        this.results.addNote(message.index, message.note as Note);
        break;
      case 'quiet':
        Atomics.store(this.statuses, message.index, FileStatus.Quiet);
        break;
      case 'result':
      case 'problem':
        this.results.add(message.index, message);
        break;
    }
    this.handOn();
  }

  /** A worker died or ran out of time. Its file is reported, and another worker goes on. */
  private lose(worker: WatchedWorker, cause: string, isCrash: boolean): void {
    if (!this.workers.has(worker)) {
      return;
    }
    this.dismiss(worker);
    const index = currentFileOf(worker);
    if (index === IDLE && this.hasFilesLeft) {
      throw new SyngError(`the work could not be started: ${cause}`);
    }
    if (index === ENDING && isCrash) {
      this.listener.failedLate?.(cause);
    }
    this.results.addLoss(index, cause);
    if (this.hasFilesLeft) {
      this.addWorker();
    }
    this.handOn();
  }

  private dismiss(worker: WatchedWorker): void {
    this.workers.delete(worker);
    worker.stop();
  }

  private tick(): void {
    const now = performance.now();
    for (const worker of [...this.workers]) {
      this.checkTime(worker, now);
    }
    const { filesTaken } = this;
    if (filesTaken > 0) {
      // The first file was taken at some time since the last tick.
      this.firstFileAt ??= now - TICK_MS;
      const wanted = this.workersWanted(filesTaken, now - this.firstFileAt);
      while (this.isRunning && this.workers.size < wanted) {
        this.addWorker();
      }
    }
    this.listener.progress?.(filesTaken, this.files.length);
    this.handOn();
  }

  private checkTime(worker: WatchedWorker, now: number): void {
    const index = currentFileOf(worker);
    if (index !== worker.lastSeen) {
      worker.lastSeen = index;
      worker.since = now;
      return;
    }
    const seconds = this.secondsAllowedFor(index);
    if (now - worker.since > seconds * 1000) {
      this.lose(worker, `it timed out after ${seconds} s (--timeout)`, false);
    }
  }

  private secondsAllowedFor(index: number): number {
    const { timeout = DEFAULT_LIMITS.timeout } = this.options;
    switch (index) {
      case IDLE:
        return Math.max(timeout, LEAST_SECONDS_TO_LOAD);
      case ENDING:
        return SECONDS_TO_END;
      default:
        return timeout;
    }
  }

  /** How many workers the remaining files are worth, at the pace so far. */
  private workersWanted(filesTaken: number, elapsedMs: number): number {
    const isPaceKnown = elapsedMs > 2 * TICK_MS;
    if (!isPaceKnown) {
      return this.workers.size;
    }
    const filesLeft = this.files.length - filesTaken;
    const msLeft = (elapsedMs / filesTaken) * filesLeft;
    const worthStarting = Math.ceil(msLeft / WORTH_A_WORKER_MS);
    const couldHaveFile = this.workers.size + filesLeft;
    return Math.min(this.mostThreads, couldHaveFile, worthStarting);
  }

  /** Hands on the results whose turn has come, and ends the run after the last. */
  private handOn(): void {
    this.results.handOn();
    if (!this.results.isComplete) {
      return;
    }
    // A user's code may still have work pending after its last file.
    const isBusy = (worker: WatchedWorker): boolean => currentFileOf(worker) !== IDLE;
    const mustWait = this.job.isForeign && [...this.workers].some(isBusy);
    if (!mustWait) {
      this.stop();
    }
  }

  /** Every event is handled within this, so that what it throws ends the run and is not lost. */
  private guarded(action: () => void): void {
    if (!this.isRunning) {
      return;
    }
    try {
      action();
    } catch (error) {
      this.stop(error instanceof Error ? error : new Error(messageOf(error)));
    }
  }

  private stop(error?: Error): void {
    if (!this.isRunning) {
      return;
    }
    clearInterval(this.timer);
    this.timer = undefined;
    for (const worker of [...this.workers]) {
      this.dismiss(worker);
    }
    this.settle(error);
  }
}

function sharedCell(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** The index of the file that the worker is on, or `IDLE` or `ENDING`. */
function currentFileOf({ current }: WatchedWorker): number {
  return Atomics.load(current, 0);
}
