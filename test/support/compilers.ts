import { spawnSync } from 'node:child_process';

/** Gives `test`, or `test.skip` if the program is missing and CI has not asked for it. */
export function testWith(program: string) {
  const isThere = spawnSync(program, ['--version']).status === 0;
  if (isThere || process.env.SYNGMOD_REQUIRE_COMPILERS === '1') {
    return test;
  }
  console.warn(`A test is skipped: there is no ${program} on PATH.`);
  return test.skip;
}
