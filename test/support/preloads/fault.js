// Preloaded into the command. FAULT=kill:N kills it at the Nth call that changes the disk.
// From that call on, FAULT=full:N fails each write with ENOSPC.
const fs = require('node:fs');
const { constants } = require('node:os');

const [fault, step] = process.env.FAULT.split(':');
let calls = 0;
for (const name of ['writeFileSync', 'renameSync', 'fchmodSync', 'fsyncSync']) {
  const original = fs[name];
  fs[name] = (target, data, ...rest) => {
    calls += 1;
    if (calls < Number(step) || (fault === 'full' && name !== 'writeFileSync')) {
      return original(target, data, ...rest);
    }
    // Half of the data gets through.
    if (name === 'writeFileSync') {
      original(target, data.slice(0, data.length >> 1), ...rest);
    }
    if (fault === 'kill') {
      process.kill(process.pid, 'SIGKILL');
    }
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', errno: -constants.errno.ENOSPC });
  };
}
