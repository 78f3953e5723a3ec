// Each job has a command of ours, a peer's command for the same work, and a check that their
// results agree. Its `limit` is the largest share of the peer's time that ours may take.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  corpus,
  largeFile,
  pythonCorpus,
  rustCorpus,
  smallFile,
  tenCopies,
  tenCopiesOf,
  workspace,
} from './corpus.mjs';
import { run } from './measure.mjs';

const require = createRequire(import.meta.url);
const here = path.dirname(fileURLToPath(import.meta.url));

/** The native binary itself, so that ast-grep does not pay for a Node wrapper. */
function astGrepBinary() {
  const scope = path.dirname(path.dirname(require.resolve('@ast-grep/cli/package.json')));
  const native = fs
    .readdirSync(scope)
    .find((name) => name.startsWith(`cli-${process.platform}-${process.arch}`));
  return path.join(scope, native, process.platform === 'win32' ? 'ast-grep.exe' : 'ast-grep');
}

const node = (cwd, ...args) => ({ file: process.execPath, args, cwd });
const syngmod = (cwd, ...args) => node(cwd, path.join(here, '../bin/syngmod.js'), ...args);
const astGrep = (cwd, ...args) => ({ file: astGrepBinary(), args: ['run', ...args, '.'], cwd });
const jsonOf = (command, ...flags) =>
  JSON.parse(run({ ...command, args: [...command.args, ...flags] }).stdout);

/** ast-grep's `$A` also matches `...spread`, so those matches are left out. */
function agreeOnMatches(ours, theirs) {
  const isSpread = ({ metaVariables }) =>
    Object.values(metaVariables.single).some(({ text }) => text.startsWith('...'));
  const expected = jsonOf(theirs, '--json=compact').filter((match) => !isSpread(match));
  const found = jsonOf(ours, '--format', 'json');
  assert.deepEqual(
    found.map(({ file, start, text }) => `${file}:${start.line} ${text}`).sort(),
    expected
      .map(({ file, range, text }) => `${path.normalize(file)}:${range.start.line + 1} ${text}`)
      .sort(),
  );
  return `${found.length} matches`;
}

function agreeOnEdits(ours, theirs) {
  const count = jsonOf(theirs, '--json=compact').length;
  const { stdout, stderr } = run(ours);
  const [countInSummary] = /^[\d,]+/.exec(stderr);
  assert.equal(Number(countInSummary.replaceAll(',', '')), count);
  const addedLines = stdout.match(/^\+.*/gm).join();
  assert.equal(addedLines.split('keysOf(').length - 1, count);
  return `${count} edits`;
}

function agreeOnChanged(ours, theirs) {
  const changedBy = (command) => /^\d+ errors[^]*^(\d+) ok/m.exec(run(command).stdout)[1];
  const count = changedBy(ours);
  assert.equal(count, changedBy(theirs));
  return `${count} files changed`;
}

/** Where the two commands do different work, there is nothing to compare. */
const countLines = (ours) => `${run(ours).stdout.split('\n').length - 1} lines`;

function againstAstGrep(name, folder, limits) {
  const search = (pattern, limit) => ({
    name: `find -p '${pattern}', ${name}`,
    limit,
    agree: agreeOnMatches,
    commands: () => [syngmod(folder(), 'find', '-p', pattern), astGrep(folder(), '-p', pattern)],
  });
  const rewrite = ['-p', 'Object.keys($A)', '-r', 'keysOf($A)'];
  return [
    search('ajax($A)', limits.rare),
    search('Object.keys($A)', limits.common),
    search('$F($A, $B, $C, $D, $E)', limits.wordless),
    {
      name: `rewrite -p 'Object.keys($A)' -r 'keysOf($A)', ${name}`,
      limit: limits.rewrite,
      agree: agreeOnEdits,
      commands: () => [syngmod(folder(), 'rewrite', ...rewrite), astGrep(folder(), ...rewrite)],
    },
  ];
}

/**
 * ast-grep's `$A` also matches `*rest` and a keyword argument, and it does not look into Rust's
 * macros. So all its other matches have to be among ours, and the result says how many more we
 * find.
 */
function includesMatches(ours, theirs) {
  const isNoValue = ({ metaVariables }) =>
    Object.values(metaVariables.single).some(({ text }) =>
      NO_PLAIN_VALUE[theirs.language]?.test(text),
    );
  const expected = jsonOf(theirs, '--json=compact').filter((match) => !isNoValue(match));
  const found = jsonOf(ours, '--format', 'json');
  const places = new Set(found.map(({ file, start, text }) => `${file}:${start.line} ${text}`));
  const wanted = expected.map(
    ({ file, range, text }) => `${path.normalize(file)}:${range.start.line + 1} ${text}`,
  );
  assert.deepEqual(
    wanted.filter((place) => !places.has(place)),
    [],
  );
  return `${found.length} matches, ${found.length - expected.length} more than the peer`;
}

const NO_PLAIN_VALUE = { python: /^\*|^\w+\s*=[^=]/ };

function inLanguage(language, original, rare, common) {
  const folder = tenCopiesOf(`ten-copies-${language}`, original);
  const search = (pattern, limit) => ({
    name: `find -p '${pattern}', ${language}`,
    limit,
    isSlow: true,
    agree: includesMatches,
    commands: () => [
      syngmod(folder(), 'find', '--lang', language, '-p', pattern),
      { ...astGrep(folder(), '--lang', language, '-p', pattern), language },
    ],
  });
  return [search(rare, 0.5), search(common, 1), search('$F($A, $B, $C, $D, $E)', 2.5)];
}

function againstJscodeshift(name, transform, limit) {
  const args = [
    '-t',
    path.join(here, 'transforms', transform),
    '--dry',
    '--parser=tsx',
    '--extensions=js,ts,tsx',
    '.',
  ];
  return {
    name,
    limit,
    isSlow: true,
    agree: agreeOnChanged,
    commands: () => [
      syngmod(corpus(), 'jscodeshift', ...args),
      node(corpus(), require.resolve('jscodeshift/bin/jscodeshift.js'), ...args),
    ],
  };
}

const METHODS =
  `keys values entries assign push pop shift slice splice concat join map filter reduce forEach find some every includes indexOf
  sort reverse split replace trim match test exec call apply bind then catch get set has delete add clear toString
  parse stringify floor ceil max min abs warn error next`.split(/\s+/);

function ruleFile(count) {
  const file = path.join(workspace, `rules-${count}.syng`);
  const rules = METHODS.slice(0, count).map(
    (name) => `(:rule uses-${name} (:match (call (mem ${name}) $first $$$)) (:severity info))\n`,
  );
  fs.writeFileSync(file, rules.join(''));
  return file;
}

const CALLS = '(call (mem keys Object))';
const session = (queries) => ({
  ...syngmod(corpus(), 'repl'),
  input: `${[CALLS, ...queries].map((query) => `${query}.count`).join('\n')}\n`,
});

/** A slow job is timed in fewer rounds. */
const asSlow = (job) => ({ ...job, isSlow: true });

export const JOBS = [
  ...againstAstGrep('corpus', corpus, { rare: 0.4, common: 0.9, wordless: 1, rewrite: 1 }),
  ...againstAstGrep('ten copies', tenCopies, {
    rare: 0.15,
    common: 0.25,
    wordless: 0.45,
    rewrite: 0.45,
  }).map(asSlow),
  ...inLanguage('python', pythonCorpus, 'os.fspath($A)', 'isinstance($A, $B)'),
  ...inLanguage('rust', rustCorpus, '$A.saturating_sub($B)', '$A.unwrap()'),
  againstJscodeshift('jscodeshift drop-in, beside jscodeshift', 'keys.cjs', 0.75),
  againstJscodeshift('the same with a query export', 'keys-with-query.cjs', 0.35),
  {
    // ast-grep finds nothing in this file, so it is no peer here.
    name: 'one 10 MB file, beside the 2,346 files',
    agree: countLines,
    commands: () =>
      [largeFile(), corpus()].map((folder) => syngmod(folder, 'find', '-p', 'Object.keys($A)')),
  },
  {
    name: 'a query that needs scopes, beside the same without',
    agree: countLines,
    commands: () =>
      ['(call (mem keys (global Object)))', CALLS].map((query) => syngmod(corpus(), 'find', query)),
  },
  {
    name: 'check with 50 rules, beside 1 rule',
    agree: countLines,
    commands: () => [50, 1].map((count) => syngmod(corpus(), 'check', ruleFile(count))),
  },
  {
    name: 'start-up on one small file, beside node -e 0',
    agree: countLines,
    commands: () => [
      syngmod(smallFile(), 'find', '(call ajax)', 'a.js'),
      node(smallFile(), '-e', '0'),
    ],
  },
  {
    name: 'repl: the first query and ten more, beside the first alone',
    agree: countLines,
    commands: () => [
      session(METHODS.slice(1, 11).map((name) => `(call (mem ${name}))`)),
      session([]),
    ],
  },
  {
    name: 'repl: one query that parses every file, beside find',
    agree: countLines,
    commands: () => [session(['(spread)']), syngmod(corpus(), 'find', '(spread)')],
  },
];
