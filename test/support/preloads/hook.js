// Preloaded into the command. HOOK names one of the functions below, which steps in when
// a file called a.js is written.
const fs = require('node:fs');
const path = require('node:path');

const { renameSync, writeFileSync, fsyncSync } = fs;
const signal = (name) => path.join(process.env.HOOK_FOLDER, name);

function beforeRename(action) {
  fs.renameSync = (from, to) => {
    if (path.basename(to) === 'a.js') {
      action(from, to);
    }
    renameSync(from, to);
  };
}

function beforeWriteInPlace(action) {
  fs.writeFileSync = (target, data, ...rest) => {
    if (typeof target === 'number' && fs.fstatSync(target).nlink > 1) {
      action(target, data);
    }
    writeFileSync(target, data, ...rest);
  };
}

function waitForGo() {
  writeFileSync(signal('waiting'), '');
  while (!fs.existsSync(signal('go'))) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}

const hooks = {
  stall() {
    beforeRename(waitForGo);
    beforeWriteInPlace(waitForGo);
  },

  /** A run pauses only when it has met another's lock. */
  tellWaiting() {
    const { wait } = Atomics;
    Atomics.wait = (...args) => {
      writeFileSync(signal('blocked'), '');
      return wait(...args);
    };
  },

  killInPlace() {
    beforeWriteInPlace((descriptor, data) => {
      writeFileSync(descriptor, data.subarray(0, data.length >> 1));
      process.kill(process.pid, 'SIGKILL');
    });
  },

  busyTwice() {
    const codes = ['EPERM', 'EBUSY'];
    beforeRename(() => {
      if (codes.length > 0) {
        throw Object.assign(new Error('busy'), { code: codes.shift() });
      }
    });
  },

  requireFlush() {
    const flushed = new Set();
    fs.fsyncSync = (descriptor) => {
      flushed.add(fs.fstatSync(descriptor).ino);
      fsyncSync(descriptor);
    };
    beforeRename((from) =>
      writeFileSync(signal('flushed'), String(flushed.has(fs.statSync(from).ino))),
    );
  },

  /** Only root can give a file away, so this stands in for any other user. */
  refuseChown() {
    const { fstatSync } = fs;
    fs.fstatSync = (descriptor) => Object.assign(fstatSync(descriptor), { uid: 61001 });
    fs.fchownSync = () => {
      throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
    };
  },

  forbidThreads() {
    require('node:worker_threads').Worker = class {
      constructor() {
        throw new Error('a thread was started');
      }
    };
  },
};

hooks[process.env.HOOK]();
