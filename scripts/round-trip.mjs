// Wraps each argument of each call in a marker call, and unwraps it again, in the benchmark's
// Python
// and Rust code. Every file has to parse, and to come back byte for byte. It needs a fresh build.
//   node scripts/round-trip.mjs
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pythonCorpus, rustCorpus } from '../bench/corpus.mjs';

const COMMAND = path.join(import.meta.dirname, '../bin/syngmod.js');
const WRAP = ['(call _ (arg _ (:replace $a "marker_($a)")))'];
const UNWRAP = ['(call marker_ $a)', '-r', '$a'];

/** Gives whether every file could be read. */
function rewrite(language, cwd, query) {
  const args = [COMMAND, 'rewrite', ...query, '--lang', language, '--write'];
  const { stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const remarks = stderr.match(/^.*(: (refused|warning|error): |changes in).*/gm) ?? [];
  console.log(remarks.map((remark) => `${language}: ${remark}`).join('\n'));
  return /^Wrote /m.test(stderr) && !stderr.includes(': error: ');
}

function differingFiles(original, copy) {
  const names = fs
    .readdirSync(original, { recursive: true })
    .filter((name) => /\.(py|rs)$/.test(name));
  const bytesIn = (folder, name) => fs.readFileSync(path.join(folder, name));
  return names.filter((name) => !bytesIn(original, name).equals(bytesIn(copy, name)));
}

for (const [language, original] of [
  ['python', pythonCorpus()],
  ['rust', rustCorpus()],
]) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-round-trip-'));
  fs.cpSync(original, copy, { recursive: true });
  const didRun = rewrite(language, copy, WRAP) && rewrite(language, copy, UNWRAP);
  const differing = differingFiles(original, copy);
  console.log(`${language}: ${differing.length} files differ`, ...differing);
  if (didRun && differing.length === 0) {
    fs.rmSync(copy, { recursive: true });
  } else {
    console.log(`${language}: the result is in ${copy}`);
    process.exitCode = 1;
  }
}
