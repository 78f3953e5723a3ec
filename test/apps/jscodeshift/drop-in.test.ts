import { readCommandLine } from '../../../src/apps/jscodeshift/drop-in/flags';
import { lines, Project } from '../../support/project';
import { dropIn, RENAME, stock } from '../../support/jscodeshift';

const sortedLines = (text: string) =>
  text
    .replace(/^Time elapsed: [\d.]+/m, '')
    .split('\n')
    .sort();

describe('beside jscodeshift', () => {
  const project = new Project({
    't.js': lines(
      'module.exports = (file, api, options) => {',
      '  api.stats("files"); api.stats("bytes", file.source.length);',
      '  api.report(JSON.stringify(Object.entries(options).sort()));',
      '  console.log("saw", file.path);',
      '  return file.source.includes("skip") ? null : file.source.replace("ping", "pong");',
      '};',
    ),
    'config.json': '{ "plugins": ["jsx"] }',
    '.gitignore': 'built/\n*.gen.js\n!keep.gen.js\n',
    'ignored.txt': '# a comment\nsrc/deep/er\n',
    ...Object.fromEntries(
      [
        'a.js',
        'b.tsx',
        'c.mts',
        'd.JS',
        '.e.js',
        'x.gen.js',
        'keep.gen.js',
        'built/f.js',
        'deep/er/g.js',
        'deep/h.es6',
      ].map((name) => [`src/${name}`, 'ping();\n']),
    ),
    'src/same.js': 'same();\n',
    'src/skip.js': 'skip();\n',
  });

  test.each([
    '-v 2 -p ./src/',
    '--run-in-band -v 1 ./src/a.js src/c.mts nowhere --n=1 --a-b x --list=1 --list [2] --on --no-off --text={',
    '--gitignore --ignore-config ignored.txt --ignore-pattern a.js --ignore-pattern=**/b.* src',
    '-s --extensions=mts,es6 --parser=babylon --parser-config config.json --no-print src',
  ])('prints the same for %s', (flags) => {
    const args = ['-t', 't.js', '-d', '-c', '1', '--no-babel', ...flags.split(' ')];
    const [ours, theirs] = [dropIn(project, args), stock(project, args)];
    expect(ours.stdout).toContain(' REP ');
    expect(sortedLines(ours.stdout)).toEqual(sortedLines(theirs.stdout));
    expect([ours.stderr, ours.code]).toEqual([theirs.stderr, theirs.code]);
  });
});

test('with no files, it says so and sums up', () => {
  const { code, stdout } = dropIn(new Project({ 'transform.js': RENAME }), ['nowhere']);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^No files selected[^]*^0 ok$/m)]);
});

describe('flags', () => {
  test.each([
    ['--dry=true', { dry: true }],
    ['--dry=false', { dry: false }],
    ['-d=1', { dry: true }],
    ['-dp', { dry: true, print: true }],
    ['-pdv2', { dry: true, print: true, verbose: 2 }],
    ['-dt t.js', { dry: true, transform: 't.js' }],
    ['--last', { last: true }],
  ])('%s', (words, options) => {
    expect(readCommandLine(['007', ...words.split(' ')])).toMatchObject({
      options,
      paths: ['007'],
    });
  });

  test.each([
    ['--dry=yes', /--dry takes true or false/],
    ['--parser=acorn', /--parser must be one of/],
    ['-t', /--transform requires a value/],
    ['--parser-config=nowhere.json', /nowhere\.json cannot be read/],
  ])('%s is refused', (word, message) => {
    expect(() => readCommandLine(['src', word])).toThrow(message);
  });
});

test('writes each file once, keeps out of node_modules, and can be undone', () => {
  const names = ['src/a.js', 'src/node_modules/p/b.js', 'node_modules/q/c.js'];
  const project = new Project({
    'transform.js': 'module.exports = (file) => `${file.source}more();\\n`;',
    ...Object.fromEntries(names.map((name) => [name, 'f();\n'])),
  });
  expect(dropIn(project, ['--stdin'], 'src\r\n./src/a.js\nnode_modules/q\n').stdout).toMatch(
    /^2 ok$/m,
  );
  expect(names.map((name) => project.read(name))).toEqual([
    'f();\nmore();\n',
    'f();\n',
    'f();\nmore();\n',
  ]);
  project.run(['undo']);
  expect(names.map((name) => project.read(name))).toEqual(['f();\n', 'f();\n', 'f();\n']);
});

test('keeps line ends and encodings, in the patch too', () => {
  const files = (word: string) => ({
    'src/crlf.js': Buffer.from(`\ufeff${word}(1);\r\nkeep();\r\n`),
    'src/mixed.js': Buffer.from(`a();\r\n${word}(1);\nb();\r\n`),
    'src/latin.js': Buffer.from(`// caf\xe9 \x81\n${word}("\xff");\n`, 'latin1'),
    'src/wide.js': Buffer.from(`\ufeff${word}("é");\n`, 'utf16le'),
  });
  const project = new Project({ 'transform.js': RENAME, ...files('ping') });
  project.git(['apply'], dropIn(project, ['src', '-ds', '--diff']).bytes);
  for (const [name, bytes] of Object.entries(files('pong'))) {
    expect(project.read(name, 'hex')).toBe(bytes.toString('hex'));
  }
});

test('chooses a parser by extension only where none is named and the default fails', () => {
  const sources = {
    'a.ts': '<T>ping;\n',
    'b.tsx': 'let a: T = <b>{ping}</b>;\n',
    'c.js': 'let a: ?T = ping;\n',
  };
  const project = new Project({ 'transform.js': RENAME, ...sources });
  const names = Object.keys(sources);
  expect(dropIn(project, ['--parser=babel', ...names]).stdout).toMatch(/^3 errors/m);
  dropIn(project, names);
  expect(names.map((name) => project.read(name))).toEqual(
    Object.values(sources).map((text) => text.replace('ping', 'pong')),
  );
});

test('refuses a URL', () => {
  const { code, stderr } = dropIn(new Project({ 'a.js': '' }), [
    '-t',
    'https://example.invalid/t.js',
    'a.js',
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('is a URL')]);
});
