// The REPL evaluates here. A worker has the deep stack that deep code needs, and leaves the main
// thread free for Ctrl-C.
import { parentPort, workerData } from 'node:worker_threads';
import type { NamedText } from '../../core/text/error';
import { Evaluator, type EvaluatorOptions } from './evaluator';

const evaluator = new Evaluator(workerData as EvaluatorOptions);

parentPort?.on('message', (input: NamedText) => parentPort?.postMessage(evaluator.run(input)));
