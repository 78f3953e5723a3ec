// The properties of Python and Rust at length: `npm run fuzz:languages -- LANGUAGE [EDITS] [SEED]`.
const { rewrite } = require('..');
const { checkPythonEdits } = require('./support/generators/python-edits');
const { checkRustEdits } = require('./support/generators/rust-edits');

const MOST_SHOWN = 12;
const [language, ...numbers] = process.argv.slice(2);
const [wanted = 10_000, firstSeed = 1] = numbers.map(Number);
const check = { python: checkPythonEdits, rust: checkRustEdits }[language];
if (!check) {
  throw new Error('Name the language: python or rust.');
}

const counts = { right: 0, wrong: 0, refused: 0, needless: 0, invalid: 0 };
for (let seed = firstSeed; counts.right + counts.wrong < wanted; seed++) {
  for (const { verdict, source, template, code, reason } of check(rewrite, { seed, runs: 1000 })) {
    counts[verdict] += 1;
    if ((verdict === 'wrong' || verdict === 'needless') && counts[verdict] <= MOST_SHOWN) {
      console.log(`${verdict}, seed ${seed}, with ${template}\n${source}\n${reason ?? code}\n`);
    }
  }
}
console.log(
  `${counts.right} edits right, ${counts.wrong} wrong, ${counts.refused} rightly refused, ` +
    `${counts.needless} needlessly refused; ${counts.invalid} cases were not valid code`,
);
process.exitCode = counts.wrong > 0 ? 1 : 0;
