// A `Worker` that starts no thread: its file runs on this one, where the parsers are loaded.
// Messages are still copied through a channel, as they are between threads. It cannot be stopped in
// the middle of a file, so tests of time limits and crashes need `Project.spawn`.
const { EventEmitter } = require('node:events');
const path = require('node:path');
const threads = require('node:worker_threads');

const DIST = path.join(__dirname, '../../../dist');
const BUNDLED_WORKER = path.join(DIST, 'worker.js');
const PLAIN_WORKER = path.join(DIST, 'src/project/runner/worker.js');

/** Only the file itself runs again. What it requires stays loaded, which a bundle would prevent. */
function runAgain(file) {
  const entry = file === BUNDLED_WORKER ? PLAIN_WORKER : file;
  delete require.cache[entry];
  require(entry);
}

class InlineWorker extends EventEmitter {
  #port;

  constructor(file, { workerData }) {
    super();
    const { port1, port2 } = new threads.MessageChannel();
    this.#port = port1.on('message', (message) => this.emit('message', message));
    Object.assign(threads, { parentPort: port2, workerData: structuredClone(workerData) });
    runAgain(file);
  }

  postMessage(message) {
    if (message.assignment?.job.isForeign) {
      const advice = 'A transform changes how its thread loads modules. Use Project.spawn.';
      process.emit('uncaughtException', new Error(advice));
      return;
    }
    this.#port.postMessage(message);
  }

  unref() {}

  async terminate() {
    this.#port.close();
  }
}

module.exports = { InlineWorker };
