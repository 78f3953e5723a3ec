import fs from 'node:fs';
import { HIT, hits, listed } from '../../support/choosing';
import { lines, Project } from '../../support/project';

const REWRITE = ['rewrite', '-p', 'ping($$$a)', '-r', 'pong($$$a)'];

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
