// Runs commands as whole processes. A command is `{ file, args, cwd, input }`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

export function run({ file, args, cwd, input = '' }) {
  const started = performance.now();
  const result = spawnSync(file, args, { cwd, input, maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - started) / 1000;
  // Exit code 1 is "no match" or "found an error".
  if (result.status !== 0 && result.status !== 1) {
    throw new Error(`${args.join(' ')} failed: ${result.error ?? result.stderr}`);
  }
  return { seconds, stdout: result.stdout.toString(), stderr: result.stderr.toString() };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)];
}

/** The times of each command. They take turns, in an order that flips each round. */
export function timeInTurns(commands, rounds) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const order = [...commands.keys()];
    for (const index of round % 2 === 0 ? order : order.reverse()) {
      times[index].push(run(commands[index]).seconds);
    }
  }
  return times;
}

function recordPeaks(pid, peaks) {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (kilobytes) {
      peaks.set(pid, Number(kilobytes));
    }
    const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8');
    for (const child of children.match(/\d+/g) ?? []) {
      recordPeaks(child, peaks);
    }
  } catch {
    // The process has just ended, or this is not Linux.
  }
}

/** The sum of the peaks of all its processes, in MB. Watching is slow, so this run is not timed. */
export async function peakMemory({ file, args, cwd, input = '' }) {
  const child = spawn(file, args, { cwd, stdio: ['pipe', 'ignore', 'ignore'] });
  child.stdin.on('error', () => {}).end(input);
  const peaks = new Map();
  const timer = setInterval(() => recordPeaks(child.pid, peaks), 2);
  await once(child, 'close');
  clearInterval(timer);
  return [...peaks.values()].reduce((sum, kilobytes) => sum + kilobytes, 0) / 1000;
}
