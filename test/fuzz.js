// The substitution property at length: `npm run fuzz -- [EDITS] [FIRST_SEED]`.
const { rewrite } = require('..');
const { checkSubstitution } = require('./support/generators/substitution');

const MOST_FAILURES = 5;
const [wanted = 1_000_000, firstSeed = 1] = process.argv.slice(2).map(Number);
let edits = 0;
let refusals = 0;
let failures = 0;
for (let seed = firstSeed; edits < wanted && failures < MOST_FAILURES; seed++) {
  try {
    const totals = checkSubstitution(rewrite, { seed, runs: 1000 });
    edits += totals.edits;
    refusals += totals.refusals;
    if (seed % 25 === 0) {
      console.log(`${edits} edits so far`);
    }
  } catch (error) {
    failures += 1;
    console.log(`seed ${seed}: ${error.message}\n`);
  }
}
console.log(
  `${edits} edits checked, ${refusals} refused for moving await or yield, ${failures} failing seeds`,
);
process.exitCode = failures > 0 ? 1 : 0;
