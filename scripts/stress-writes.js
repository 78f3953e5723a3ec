// Checks on the built command that no change is lost to a kill or to a second run, and measures
// what flushing costs. Each check gives a list of faults.
//   node scripts/stress-writes.js [kills] [pairs] [sync]        with none named, all three
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

const COMMAND = path.join(__dirname, '../bin/syngmod.js');
const KILLS = 100;
const PAIRS = 50;
const FILES = 500;
const FILES_TO_FLUSH = 5000;
const FLUSH_ROUNDS = 3;
const FILES_PER_FOLDER = 25;
/** One file in this many has a second name, and so is written in place. */
const HARD_LINK_EVERY = 10;

const rename = (from, to) => ['rewrite', '-p', `${from}($a)`, '-r', `${to}($a)`, '--write'];

/** A scratch folder of scripts, each with a call of `ping` and one of `tick`. */
class Sample {
  constructor(count, { withHardLinks }) {
    this.root = fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-stress-'));
    this.names = Array.from(
      { length: count },
      (_, index) => `src/${Math.floor(index / FILES_PER_FOLDER)}/${index}.js`,
    );
    for (const [index, name] of this.names.entries()) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), Sample.textOf(name));
      if (withHardLinks && index % HARD_LINK_EVERY === 0) {
        fs.linkSync(this.path(name), this.path(`${name}.link`));
      }
    }
  }

  static textOf(name, first = 'ping', second = 'tick') {
    return `// ${name}\n${first}(1);\n${second}(2);\n`;
  }

  path(name) {
    return path.join(this.root, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  changedNames() {
    return this.names.filter((name) => this.read(name) !== Sample.textOf(name));
  }

  leftovers() {
    return fs
      .readdirSync(this.root, { recursive: true })
      .filter((name) => name.includes('.syngmod-'));
  }

  start(args, { cwd = '.', nodeArgs = [] } = {}) {
    const child = spawn(process.execPath, [...nodeArgs, COMMAND, ...args], {
      cwd: this.path(cwd),
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
    });
    const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, stderr }));
    return { child, ended };
  }

  remove() {
    fs.rmSync(this.root, { recursive: true });
  }
}

/** Starts a write, and waits until it has begun to change the disk. */
async function startWrite(sample) {
  const run = sample.start(rename('ping', 'pong'));
  while (!fs.existsSync(sample.path('.syngmod')) && run.child.exitCode === null) {
    await sleep(1);
  }
  return run;
}

async function timeOfWrite() {
  const sample = new Sample(FILES, { withHardLinks: true });
  const { ended } = await startWrite(sample);
  const start = performance.now();
  await ended;
  const elapsed = performance.now() - start;
  sample.remove();
  return elapsed;
}

const MOMENTS = {
  early: 'before the first file',
  midway: 'between the first and the last',
  late: 'after the last',
};

function momentOfKill(changedCount) {
  if (changedCount === 0) {
    return 'early';
  }
  return changedCount < FILES ? 'midway' : 'late';
}

/** Each file must be whole, and `undo` must bring all of them back. */
async function faultsAfterKill(sample) {
  const broken = sample
    .changedNames()
    .filter((name) => sample.read(name) !== Sample.textOf(name, 'pong'));
  await sample.start(['undo']).ended;
  return [
    ...broken.map((name) => `${name} was neither old nor new`),
    ...sample.changedNames().map((name) => `undo did not restore ${name}`),
    ...sample.leftovers().map((name) => `${name} was left behind`),
  ];
}

async function kills() {
  const writeMs = await timeOfWrite();
  const faults = [];
  const landed = { early: 0, midway: 0, late: 0 };
  let done = 0;
  while (done < KILLS) {
    const sample = new Sample(FILES, { withHardLinks: true });
    const { child, ended } = await startWrite(sample);
    await sleep(Math.random() * writeMs);
    child.kill('SIGKILL');
    const { signal } = await ended;
    // A run that was faster than the kill does not count.
    if (signal === 'SIGKILL') {
      done += 1;
      landed[momentOfKill(sample.changedNames().length)] += 1;
      const found = await faultsAfterKill(sample);
      faults.push(...found.map((fault) => `kill ${done}: ${fault}`));
    }
    sample.remove();
  }
  const moments = Object.entries(landed).map(([moment, count]) => `${count} ${MOMENTS[moment]}`);
  console.log(
    `${KILLS} kills in a write of ${FILES} files (${moments.join(', ')}): ${faults.length} faults`,
  );
  return faults;
}

/** A change must be on disk, or else its run must have failed and named the file. */
function faultsOfRun(sample, word, { code, stderr }) {
  const isReported = (name) =>
    code !== 0 && stderr.includes(`${path.relative('src', name)}: error`);
  return sample.names.flatMap((name) => {
    const isOnDisk = sample.read(name).includes(word);
    if (isOnDisk !== isReported(name)) {
      return [];
    }
    return [`${name}: ${word} is ${isOnDisk ? 'reported' : 'lost'} wrongly`];
  });
}

async function pairs() {
  const faults = [];
  // These count the pairs in which no run, one run and both runs succeeded.
  const successes = [0, 0, 0];
  for (let round = 1; round <= PAIRS; round++) {
    const sample = new Sample(FILES, { withHardLinks: true });
    // In every other pair, the runs have different working directories, and so different journals.
    const cwd = round % 2 === 0 ? 'src' : '.';
    const [first, second] = await Promise.all([
      sample.start(rename('ping', 'pong')).ended,
      sample.start(rename('tick', 'tock'), { cwd }).ended,
    ]);
    const succeeded = [first, second].filter(({ code }) => code === 0);
    successes[succeeded.length] += 1;
    const found = [
      ...faultsOfRun(sample, 'pong', first),
      ...faultsOfRun(sample, 'tock', second),
      ...sample.leftovers(),
    ];
    faults.push(...found.map((fault) => `pair ${round}: ${fault}`));
    sample.remove();
  }
  const [neither, one, both] = successes;
  console.log(
    `${PAIRS} pairs of runs on ${FILES} files (both succeeded in ${both}, one in ${one}, neither in ${neither}): ` +
      `${faults.length} faults`,
  );
  return faults;
}

async function sync() {
  const withoutFlushing = [
    '--import',
    'data:text/javascript,import fs from "node:fs"; fs.fsyncSync = () => {};',
  ];
  const seconds = { flushed: [], unflushed: [] };
  const faults = [];
  for (let round = 0; round < FLUSH_ROUNDS; round++) {
    for (const [kind, nodeArgs] of Object.entries({ flushed: [], unflushed: withoutFlushing })) {
      const sample = new Sample(FILES_TO_FLUSH, { withHardLinks: false });
      const start = performance.now();
      const { code, stderr } = await sample.start(rename('ping', 'pong'), { nodeArgs }).ended;
      seconds[kind].push(((performance.now() - start) / 1000).toFixed(2));
      if (code !== 0) {
        faults.push(`the ${kind} write failed: ${stderr}`);
      }
      sample.remove();
    }
  }
  console.log(
    `A write of ${FILES_TO_FLUSH} files took ${seconds.flushed.join(', ')} s, ` +
      `and with fsync turned off ${seconds.unflushed.join(', ')} s`,
  );
  return faults;
}

async function main(names) {
  const checks = { kills, pairs, sync };
  const unknown = names.find((name) => !Object.hasOwn(checks, name));
  if (unknown !== undefined) {
    console.error(
      `There is no check called ${unknown}. The checks: ${Object.keys(checks).join(', ')}.`,
    );
    return 2;
  }
  const faults = [];
  for (const name of names.length > 0 ? names : Object.keys(checks)) {
    faults.push(...(await checks[name]()));
  }
  for (const fault of faults) {
    console.error(fault);
  }
  return faults.length > 0 ? 1 : 0;
}

main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
