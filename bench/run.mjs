// `npm run bench -- [--rounds N] [TEXT…]` runs the jobs whose names have one of the texts, or all.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { JOBS } from './jobs.mjs';
import { median, peakMemory, timeInTurns } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' } },
});
const spread = (times) =>
  `${median(times).toFixed(2)} s (${Math.min(...times).toFixed(2)}–${Math.max(...times).toFixed(2)})`;

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}\n`);
console.log(
  '| job | result | syngmod | peer | share | limit | syngmod MB | peer MB |\n|---|---|---|---|---|---|---|---|',
);
for (const { name, commands, agree, limit, isSlow } of JOBS) {
  if (positionals.length > 0 && !positionals.some((text) => name.includes(text))) {
    continue;
  }
  const pair = commands();
  // The check also brings the files into the system's cache.
  const result = agree(...pair);
  const [ours, theirs] = timeInTurns(pair, Number(values.rounds ?? (isSlow ? 3 : 7)));
  const share = median(ours.map((seconds, round) => seconds / theirs[round]));
  const memory = [await peakMemory(pair[0]), await peakMemory(pair[1])].map((megabytes) =>
    megabytes > 0 ? megabytes.toFixed(0) : '',
  );
  const verdict = limit === undefined ? '' : `${limit}${share > limit ? ', missed' : ''}`;
  console.log(
    `| ${[name, result, spread(ours), spread(theirs), share.toFixed(2), verdict, ...memory].join(' | ')} |`,
  );
  if (share > limit) {
    process.exitCode = 1;
  }
}
