// Runs the built command inside the test's own process, and waits for it as `spawnSync` does.
// A process costs far more than most commands, so one thread loads the code and serves all tests.
// Node loads this file, and jest does not, so that the thread outlives each file of tests.
const path = require('node:path');
const { MessageChannel, receiveMessageOnPort, Worker } = require('node:worker_threads');

const TIMEOUT_MS = 120_000;
/** As much as the command gives its own workers. */
const STACK_MEGABYTES = 64;

let thread;

function startThread() {
  const { port1: port, port2: threadPort } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(path.join(__dirname, 'thread.js'), {
    workerData: { port: threadPort, isDone },
    transferList: [threadPort],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  worker.unref();
  return { worker, port, isDone };
}

function stopThread() {
  void thread.worker.terminate();
  thread = undefined;
}

function ask(request) {
  thread ??= startThread();
  const { port, isDone } = thread;
  Atomics.store(isDone, 0, 0);
  port.postMessage(request);
  while (Atomics.wait(isDone, 0, 0, TIMEOUT_MS) === 'ok') {
    // The wake-up for the last reply may come late, so only the flag itself ends the wait.
  }

  const reply = receiveMessageOnPort(port)?.message ?? { crash: 'it did not end' };
  if (reply.crash) {
    stopThread();
    throw new Error(`syngmod ${request.args.join(' ')}: ${reply.crash}`);
  }
  return reply;
}

function runInProcess(args, { cwd, input, env }) {
  // All threads share the working directory, and only the main one may change it.
  const formerCwd = process.cwd();
  process.chdir(cwd);
  try {
    const { status, stdout, stderr } = ask({ args, input, env });
    return { status, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr) };
  } finally {
    process.chdir(formerCwd);
  }
}

module.exports = { runInProcess };
