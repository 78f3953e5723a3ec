import fs from 'node:fs';
import { lines, Project } from '../../support/project';

const HIT = 'ping(1);\n';
const REWRITE = ['rewrite', '-p', 'ping($$$a)', '-r', 'pong($$$a)'];
const hits = (...names: string[]) => Object.fromEntries(names.map((name) => [name, HIT]));
const listed = (project: Project, args: string[] = [], options = {}) =>
  project
    .run(['find', '(call ping)', '-l', ...args], options)
    .stdout.split('\n')
    .filter(Boolean);

describe('choosing files', () => {
  test('a walk takes scripts in any letter case, in path order, and no links or node_modules', () => {
    const project = new Project(
      hits('b.TS', 'a/z.mjs', 'a.cjs', 'c.txt', 'node_modules/m.js', '.hidden/h.js'),
    );
    fs.symlinkSync('b.TS', project.path('link.js'));
    expect(listed(project)).toEqual(['.hidden/h.js', 'a.cjs', 'a/z.mjs', 'b.TS']);
    expect(
      listed(project, ['c.txt', './a/', 'a/z.mjs', 'node_modules', 'link.js', 'b.TS']),
    ).toEqual(['a/z.mjs', 'c.txt', 'link.js', 'node_modules/m.js']);
  });

  test('.gitignore files count from the root down, but not against what is named', () => {
    const project = new Project({
      ...hits(
        'dist/a.js',
        'dist/x.gen.js',
        'src/dist/a.js',
        'src/keep.gen.js',
        'src/x.gen.js',
        'src/build/b.js',
        'lib/build/b.js',
      ),
      '.gitignore': lines('/dist', '*.gen.js', 'build/'),
      'src/.gitignore': lines('!keep.gen.js', '!build/'),
    });
    project.git(['init', '-q']);
    expect(listed(project)).toEqual(['src/build/b.js', 'src/dist/a.js', 'src/keep.gen.js']);
    expect(listed(project, [], { cwd: 'src' })).toEqual(['build/b.js', 'dist/a.js', 'keep.gen.js']);
    expect(listed(project, ['dist'])).toEqual(['dist/a.js']);
    expect(listed(project, ['--no-gitignore'])).toHaveLength(7);
  });

  test('globs, --ignore and --files-from', () => {
    const project = new Project(hits('src/a.js', 'src/a.test.js', 'src/old/b.ts', 'src/[id].js'));
    expect(listed(project, ['src/**/*.ts'])).toEqual(['src/old/b.ts']);
    expect(listed(project, ['src/[id].js'])).toEqual(['src/[id].js']);
    expect(listed(project, ['--ignore', '*.test.js', '--ignore', 'src/old/**'])).toEqual([
      'src/[id].js',
      'src/a.js',
    ]);
    expect(listed(project, ['--files-from', '-'], { input: 'src/a.js\r\n\r\n' })).toEqual([
      'src/a.js',
    ]);
    expect(listed(project, ['--files-from', '-'], { input: '' })).toEqual([]);
    expect(project.run(['find', '(call ping)', 'lib/*.js', 'src/a.js'])).toMatchObject({
      code: 2,
      stdout: 'src/a.js:1:1: ping(1)\n',
      stderr: expect.stringContaining('lib/*.js'),
    });
  });

  test('a server template is taken only by a path, or by a glob that spells out its extension', () => {
    const page = `<%= title %><script>${HIT}</script>`;
    const project = new Project({
      'views/a.html.erb': page,
      'views/b/c.php': page,
      'views/d.js': HIT,
    });
    for (const wide of ['views', 'views/**', 'views/*.*']) {
      expect(listed(project, [wide])).toEqual(['views/d.js']);
    }
    expect(listed(project, ['views/b/c.php'])).toEqual(['views/b/c.php']);
    expect(listed(project, ['views/**/*.erb'])).toEqual(['views/a.html.erb']);
    expect(listed(project, ['**/*.{js,php}'])).toEqual(['views/b/c.php', 'views/d.js']);
  });

  test('the patches of all shards, joined, are those of one run', () => {
    const project = new Project(hits(...Array.from({ length: 20 }, (_, index) => `f${index}.js`)));
    const byFile = (patch: string) => patch.split(/^(?=--- )/m).sort();
    const shards = [1, 2, 3].map(
      (index) => project.run([...REWRITE, '--shard', `${index}/3`]).stdout,
    );
    expect(shards).not.toContain('');
    expect(byFile(shards.join(''))).toEqual(byFile(project.run(REWRITE).stdout));
  });

  test('standard input gives the new source, changed or not', () => {
    const project = new Project();
    expect(
      project.spawn([...REWRITE, '-', '--stdin-filename', 'a.ts'], { input: '\ufeffping(<T>x);' })
        .stdout,
    ).toBe('\ufeffpong(<T>x);');
    expect(project.run([...REWRITE, '-'], { input: 'other();' })).toMatchObject({
      code: 0,
      stdout: 'other();',
    });
  });
});

describe('files as people save them', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each<[string, string, (name: string) => Buffer]>([
    [
      'Windows-1252',
      'a.js',
      (name) => Buffer.from(`// caf\xe9 \x80\x81\n${name}("\xfc\x9d");\n`, 'latin1'),
    ],
    ['UTF-16LE', 'a.js', (name) => utf16(`keep();\r\n${name}("é\u010a");\r\n`)],
    ['UTF-16BE', 'a.js', (name) => utf16(`${name}("🧭");\nkeep();\n`).swap16()],
    [
      'mixed line ends and none at the end',
      'a.js',
      (name) => Buffer.from(`a();\r\n${name}(1);\rb();\n${name}(2)`),
    ],
    ['an odd name', 'my app/größe "[id]"\t.JS', (name) => Buffer.from(`${name}(1);\n`)],
    ['a space in the name', 'a b.js', (name) => Buffer.from(`${name}(1);\n`)],
    [
      'HTML',
      'a.html',
      (name) =>
        Buffer.from(
          `<p>é ping(0)</p>\n<script>\n  ${name}(1)\n</script><script>${name}(2)</script>`,
        ),
    ],
  ])('%s: the patch and --write give the same bytes', (_, file, content) => {
    const [previewed, written] = [
      new Project({ [file]: content('ping') }),
      new Project({ [file]: content('ping') }),
    ];
    previewed.git(['apply', '--whitespace=nowarn'], previewed.run(REWRITE).bytes);
    written.run([...REWRITE, '--write']);
    for (const project of [previewed, written]) {
      expect(project.read(file, 'hex')).toBe(content('pong').toString('hex'));
    }
  });

  test('an edit that the encoding or the markup cannot hold is refused by itself', () => {
    const project = new Project({
      'a.js': Buffer.from('f("\xe9"); f("\\u65e5");', 'latin1'),
      'b.html': '<script>f("<\\/script>")</script>',
    });
    const { code, stderr } = project.run([
      'rewrite',
      '-p',
      'f($s)',
      '-r',
      'g("$s")',
      '--write',
      '--encoding',
      'windows-1252',
    ]);
    expect(stderr).toMatch(
      /a\.js:1:9: refused: the file is in Windows-1252[^]*b\.html:1:9: refused: .*end the script/,
    );
    expect([code, project.read('a.js', 'latin1')]).toEqual([2, 'g("\xe9"); f("\\u65e5");']);
  });

  test('a patch made in a subfolder applies there', () => {
    const project = new Project(hits('sub/a.js'));
    project.git(['init', '-q']);
    project.git(['-C', 'sub', 'apply'], project.run(REWRITE, { cwd: 'sub' }).bytes);
    expect(project.read('sub/a.js')).toBe('pong(1);\n');
  });
});

describe('a bad file costs that file only', () => {
  const deep = 100_000;
  test.each<[string, string | Buffer, RegExp, string[]]>([
    ['a syntax error', 'ping(1);\nconst = ;\n', /a\.js:2:7: error: it does not parse/, []],
    [
      'binary data',
      Buffer.from('ping(1)\0\x01\xff', 'latin1'),
      /a\.js: error: it is a binary file/,
      [],
    ],
    ['its size', HIT.repeat(200), /a\.js: error: it is too large/, ['--max-file-size', '1k']],
    [
      'nested brackets',
      `ping(${'['.repeat(deep)}${']'.repeat(deep)});`,
      /a\.js: error: .*nested too deeply/,
      [],
    ],
    [
      'nested functions',
      `ping(${'f(() => {'.repeat(deep)}${'})'.repeat(deep)});`,
      /nested too deeply/,
      [],
    ],
    ['a chain of operators', `ping(${'!'.repeat(20 * deep)}a);`, /nested too deeply/, []],
  ])('%s', (_, content, message, flags) => {
    const project = new Project({ 'a.js': content, 'b.js': HIT });
    const { code, stderr } = project.spawn([...REWRITE, '--write', ...flags]);
    expect(stderr).toMatch(message);
    expect([code, project.read('b.js')]).toEqual([2, 'pong(1);\n']);
  });

  test('a runaway pattern', () => {
    const project = new Project({ 'a.js': `f("${'a'.repeat(60)}!");`, 'b.js': 'f("aa");' });
    expect(project.spawn(['find', '(str /^(a+)+$/)', '--timeout', '1'])).toMatchObject({
      code: 2,
      stdout: 'b.js:1:3: "aa"\n',
      stderr: expect.stringMatching(/a\.js: error: it timed out/),
    });
  });

  test('but a file that cannot match is not parsed, and a long chain is ordinary', () => {
    const project = new Project({
      'a.js': 'const = ;',
      'b.js': `x = ${'"a" +\n'.repeat(20_000)}ping(1);`,
    });
    expect(project.spawn(REWRITE)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('+pong(1);'),
    });
  });
});
