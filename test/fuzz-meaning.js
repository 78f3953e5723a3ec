// The property of meaning at length: `npm run fuzz:meaning -- [PROGRAMS] [FIRST_SEED]`.
const { rewrite } = require('..');
const { checkPrograms } = require('./support/generators/programs');

const MOST_FAILURES = 5;
const [wanted = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
const totals = { same: 0, warned: 0, refused: 0 };
const matched = () => totals.same + totals.warned + totals.refused;
let failures = 0;
for (let seed = firstSeed; matched() < wanted && failures < MOST_FAILURES; seed++) {
  try {
    const outcomes = checkPrograms(rewrite, { seed, runs: 1000 });
    for (const outcome of Object.keys(totals)) {
      totals[outcome] += outcomes[outcome];
    }
  } catch (error) {
    failures += 1;
    console.log(`seed ${seed}: ${error.message}\n`);
  }
  if (seed % 25 === 0) {
    console.log(`${matched()} programs so far`);
  }
}
console.log(
  `${matched()} programs had a match: ${totals.same} were edited and gave the same output, ` +
    `${totals.warned} got a warning, ${totals.refused} were refused. ${failures} seeds failed.`,
);
process.exitCode = failures > 0 ? 1 : 0;
