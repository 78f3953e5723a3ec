// Prettier's interface is asynchronous, and `rewrite()` is not. So it is asked on another thread,
// and this one waits for the answer.
import path from 'node:path';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import type { FormatReply, FormatRequest, ThreadData } from './thread';

const TIMEOUT_SECONDS = 60;

interface Link {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly replied: Int32Array;
}

let link: Link | undefined;

function startThread(): Link {
  const { port1, port2 } = new MessageChannel();
  const replied = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: ThreadData = { port: port2, replied };
  // What a plugin prints must not land in a patch.
  const worker = new Worker(path.join(__dirname, 'thread.js'), {
    workerData,
    transferList: [port2],
    stdout: true,
  });
  // A thread that dies gives no answer, and that is reported.
  worker.on('error', () => undefined);
  worker.unref();
  return { worker, port: port1, replied };
}

export function formatWithPrettier(request: FormatRequest): FormatReply {
  link ??= startThread();
  const { worker, port, replied } = link;
  Atomics.store(replied, 0, 0);
  port.postMessage(request);
  while (Atomics.wait(replied, 0, 0, TIMEOUT_SECONDS * 1000) === 'ok') {
    // The wake-up for the last answer may come late, so only the flag itself ends the wait.
  }

  const reply = receiveMessageOnPort(port)?.message as FormatReply | undefined;
  if (!reply) {
    void worker.terminate();
    link = undefined;
  }
  return reply ?? { kind: 'failed', message: `it gave no answer in ${TIMEOUT_SECONDS} seconds` };
}
