// The thread that runs the command for command.js. It has its own `fs` and `process`, so what is
// replaced here is not replaced for jest.
const path = require('node:path');
const v8 = require('node:v8');
const threads = require('node:worker_threads');
const { InlineWorker } = require('./inline-worker');
const { captureStreams } = require('./streams');

const MAIN = path.join(__dirname, '../../../dist/src/apps/cli/main.js');
const { port, isDone } = threads.workerData;

threads.Worker = InlineWorker;
// V8's flags hold for the whole process, and so they would stay set for all later tests.
v8.setFlagsFromString = () => undefined;

function reply(message) {
  port.postMessage(message);
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
}

port.on('message', async ({ args, input, env }) => {
  process.argv = [process.execPath, 'syngmod', ...args];
  process.env = env;
  const endCapture = captureStreams(Buffer.from(input));
  const status = await require(MAIN).main(args);
  reply({ status, ...endCapture() });
});

process.on('uncaughtException', (error) => reply({ crash: error.stack }));
