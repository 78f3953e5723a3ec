// `npm run bench -- [--rounds N] [TEXT…]` runs the jobs whose names have one of the texts, or all.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { JOBS } from './jobs.mjs';
import { median, peakMemory, timeInTurns } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' } },
});

const COLUMNS = ['job', 'result', 'syngmod', 'peer', 'share', 'limit', 'syngmod MB', 'peer MB'];

const isChosen = ({ name }) =>
  positionals.length === 0 || positionals.some((text) => name.includes(text));
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

function timeCell(times) {
  const least = Math.min(...times).toFixed(2);
  const most = Math.max(...times).toFixed(2);
  return `${median(times).toFixed(2)} s (${least}–${most})`;
}

async function memoryCell(command) {
  const megabytes = await peakMemory(command);
  return megabytes > 0 ? megabytes.toFixed(0) : '';
}

async function runJob({ name, commands, agree, limit, isSlow }) {
  const [ours, theirs] = commands();
  // The check also brings the files into the system's cache.
  const result = agree(ours, theirs);
  const usualRounds = isSlow ? 3 : 7;
  const [ourTimes, theirTimes] = timeInTurns([ours, theirs], Number(values.rounds ?? usualRounds));
  const share = median(ourTimes.map((seconds, round) => seconds / theirTimes[round]));
  const isMissed = limit !== undefined && share > limit;
  printRow([
    name,
    result,
    timeCell(ourTimes),
    timeCell(theirTimes),
    share.toFixed(2),
    isMissed ? `${limit}, missed` : (limit ?? ''),
    await memoryCell(ours),
    await memoryCell(theirs),
  ]);
  if (isMissed) {
    process.exitCode = 1;
  }
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}\n`);
printRow(COLUMNS);
console.log(`|${'---|'.repeat(COLUMNS.length)}`);
for (const job of JOBS.filter(isChosen)) {
  await runJob(job);
}
