// The main thread's handle on the worker that evaluates.
import { once } from 'node:events';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { messageOf, type NamedText } from '../../core/text/error';
import { STACK_MEGABYTES, threadsThatFit } from '../../project/runner/spawn';
import type { EvaluatorOptions } from './evaluator';
import { NOTHING_KNOWN, type Reply } from './reply';

export type EngineOptions = Omit<EvaluatorOptions, 'interrupt'>;

export interface Engine {
  run(input: NamedText): Promise<Reply>;
  /** Stops the input at its next file. It tells whether that had been asked for already. */
  interrupt(): boolean;
  stop(): void;
}

/**
 * Where no thread fits, the main thread evaluates. `--timeout` holds there too, but Ctrl-C is heard
 * only between inputs.
 */
export async function startEngine(options: EngineOptions): Promise<Engine> {
  if (threadsThatFit() > 0) {
    return new ThreadEngine(options);
  }
  const { Evaluator } = await import('./evaluator.js');
  const evaluator = new Evaluator({ ...options, interrupt: new Int32Array(1) });
  return {
    run: (input) => Promise.resolve(evaluator.run(input)),
    interrupt: () => false,
    stop: () => undefined,
  };
}

class ThreadEngine implements Engine {
  private readonly interrupted = new Int32Array(
    new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT),
  );
  private worker: Worker;

  constructor(private readonly options: EngineOptions) {
    // With hundreds of megabytes of trees alive, V8 would let several times as much garbage pile
    // up.
    setFlagsFromString('--heap-growing-percent=20');
    this.worker = this.start();
  }

  async run(input: NamedText): Promise<Reply> {
    Atomics.store(this.interrupted, 0, 0);
    this.worker.postMessage(input);
    try {
      const [reply] = (await once(this.worker, 'message')) as [Reply];
      return reply;
    } catch (error) {
      this.worker = this.start();
      return {
        error: `the REPL had to start again, without its results: ${messageOf(error)}`,
        remarks: [],
        dropsPreview: true,
        known: NOTHING_KNOWN,
      };
    }
  }

  interrupt(): boolean {
    return Atomics.exchange(this.interrupted, 0, 1) === 1;
  }

  stop(): void {
    this.worker.unref();
    void this.worker.terminate();
  }

  private start(): Worker {
    return new Worker(path.join(__dirname, 'worker.js'), {
      workerData: { ...this.options, interrupt: this.interrupted } satisfies EvaluatorOptions,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      execArgv: [],
    });
  }
}
