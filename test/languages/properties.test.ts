import { rewrite } from '../../src';
import { testWith } from '../support/compilers';
import { checkPythonEdits } from '../support/generators/python-edits';
import { checkRustEdits } from '../support/generators/rust-edits';

function expectRight(cases: { verdict: string }[], leastRight: number) {
  const having = (wanted: string) => cases.filter(({ verdict }) => verdict === wanted);
  expect(having('wrong')).toEqual([]);
  expect(having('right').length).toBeGreaterThan(leastRight);
}

testWith('python3')('an edit of Python gives the tree of substitution', () => {
  expectRight(checkPythonEdits(rewrite, { seed: 1, runs: 400 }), 300);
});

testWith('rustc')('an edit of Rust compiles, and gives the value of substitution', () => {
  expectRight(checkRustEdits(rewrite, { seed: 1, runs: 300 }), 290);
});
