// How much of react-codemod the rules in this folder can say. Each is run on that package's own
// fixtures, and its results are compared with theirs by tree.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import { reactCodemodFixtures, workspace } from '../corpus.mjs';

const here = path.dirname(fileURLToPath(import.meta.url));
const command = path.join(here, '../../bin/syngmod.js');

const LAYOUT_KEYS = /^(start|end|loc|extra|errors|\w*[cC]omments)$/;

function statementsOf(code) {
  const { program } = parse(code, { sourceType: 'unambiguous', plugins: ['jsx', 'flow'] });
  const withoutLayout = (key, value) => (LAYOUT_KEYS.test(key) ? undefined : value);
  return program.body.map((statement) => JSON.stringify(statement, withoutLayout));
}

/** `same`, `reordered` if only the order of top-level imports differs, or `different`. */
function compare(actual, expected) {
  const ours = statementsOf(actual);
  const theirs = statementsOf(expected);
  if (ours.join() === theirs.join()) {
    return 'same';
  }
  const isImport = (statement) => /"ImportDeclaration"|"name":"require"/.test(statement);
  const importsFirst = (statements) => [
    ...statements.filter(isImport).sort(),
    ...statements.filter((statement) => !isImport(statement)),
  ];
  return importsFirst(ours).join() === importsFirst(theirs).join() ? 'reordered' : 'different';
}

function resultsOf(transform) {
  const fixtures = path.join(reactCodemodFixtures(), transform);
  const copy = path.join(workspace, 'react-codemod-results', transform);
  fs.rmSync(copy, { recursive: true, force: true });
  fs.cpSync(fixtures, copy, { recursive: true });
  const inputs = fs.readdirSync(copy).filter((name) => name.endsWith('.input.js'));
  const rules = path.join(here, `${transform}.syng`);
  const args = [command, 'run', rules, ...inputs, '--write'];
  spawnSync(process.execPath, args, { cwd: copy, stdio: ['ignore', 'ignore', 'inherit'] });

  return inputs.map((name) => {
    const read = (folder, file) => fs.readFileSync(path.join(folder, file), 'utf8');
    // An empty output means that the input is to be left alone.
    const expected = read(fixtures, name.replace('.input.', '.output.')).trim();
    try {
      return { name, verdict: compare(read(copy, name), expected || read(fixtures, name)) };
    } catch (error) {
      return { name, verdict: 'different', error };
    }
  });
}

for (const file of fs.readdirSync(here).filter((name) => name.endsWith('.syng'))) {
  const transform = path.basename(file, '.syng');
  const results = resultsOf(transform);
  const withVerdict = (wanted) => results.filter(({ verdict }) => verdict === wanted);
  const same = withVerdict('same').length;
  const reordered = withVerdict('reordered').length;
  console.log(`${transform}: ${results.length} fixtures, ${same} same, ${reordered} reordered`);
  for (const { name, error } of withVerdict('different')) {
    console.log(`  different: ${name}`, error?.message ?? '');
  }
}
