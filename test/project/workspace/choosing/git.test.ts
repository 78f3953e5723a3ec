import fs from 'node:fs';
import { nameOrPathTest } from '../../../../src/core/text/globs';
import { pathsIn } from '../../../../src/project/workspace/choosing/path-list';
import { decodeUserText } from '../../../../src/project/workspace/user-text';
import { lines, Project } from '../../../support/project';

const PREVIEW = ['rewrite', 'ping', '-r', 'pong'];
const hits = (...names: string[]) => Object.fromEntries(names.map((name) => [name, 'ping(1);\n']));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** Git reads the user's own settings from the folder `home` of the project. */
function run(project: Project, args: string[], { cwd = '.', input = '', env = {} } = {}) {
  const home = { HOME: project.path('home'), XDG_CONFIG_HOME: '', GIT_CONFIG_NOSYSTEM: '1' };
  return project.run(args, { cwd, input, env: { ...home, ...env } });
}

function listed(project: Project, args: string[] = [], options = {}) {
  return run(project, ['find', 'ping', '-l', ...args], options)
    .stdout.split('\n')
    .filter(Boolean);
}

describe('a list of paths', () => {
  const read = (bytes: Buffer) => pathsIn(decodeUserText(bytes, 'list'));

  test.each<[string, Buffer]>([
    ['UTF-16LE', utf16('\ufeffsrc/é.js\r\n.\r\n')],
    ['UTF-16BE', utf16('\ufeffsrc/é.js\r\n.\r\n').swap16()],
    ['UTF-8 with a BOM', Buffer.from('\ufeffsrc/é.js\n.')],
    ['Windows-1252', Buffer.from('src/\xe9.js\r\n.', 'latin1')],
    ['NUL-separated', Buffer.from('src/é.js\0.\0')],
    ["git's quoting", Buffer.from('"src/\\303\\251.js"\n.')],
  ])('is read in %s', (_, bytes) => expect(read(bytes)).toEqual(['src/é.js', '.']));

  test("has all of git's escapes read, but none where NULs separate", () => {
    expect(read(Buffer.from('"é\\t\\"\\\\.js"'))).toEqual(['é\t"\\.js']);
    expect(read(Buffer.from('"a\\t.js"\0'))).toEqual(['"a\\t.js"']);
  });

  test.each<[string, Buffer]>([
    ['UTF-16 with no BOM', utf16('src/a.js')],
    ['UTF-16 added to UTF-8', Buffer.concat([Buffer.from('a.js\n'), utf16('src/b.js\r\n')])],
    ['UTF-32', utf16([...'\ufeffsrc/a.js'].join('\0') + '\0')],
    ['UTF-16 that was cut short', utf16('\ufeffsrc/a.js').subarray(0, -1)],
  ])('is refused in %s', (_, bytes) => expect(() => read(bytes)).toThrow(/^list cannot be read/));

  test('names no other file by the brackets of a deleted one', () => {
    const project = new Project(hits('app/d.js', 'lib/a.js'));
    expect(
      listed(project, ['--files-from', '-'], { input: lines('app/[id].js', 'lib/*.js') }),
    ).toEqual(['lib/a.js']);
  });

  test("is decoded for the jscodeshift command too, as are that command's settings", () => {
    const project = new Project({
      ...hits('a.js', 'b.js'),
      't.cjs': 'module.exports = ({ path }) => void console.log(path);',
      ignored: utf16('\ufeffb.js\r\n'),
      'parser.json': utf16('\ufeff{}'),
    });
    const flags = [
      '-t',
      't.cjs',
      '-ds',
      '--stdin',
      '--ignore-config=ignored',
      '--parser-config=parser.json',
    ];
    expect(
      project.spawn(['jscodeshift', ...flags], { input: utf16('\ufeffa.js\r\nb.js\r\n') }).stdout,
    ).toBe('a.js\n');
  });
});

describe('a glob', () => {
  const files = ['app/(shop)/p.js', 'app/[id]/p.js', 'app/d/p.js', 'app/shop/p.js', 'app/x/d/p.js'];
  const exists = (path: string) => files.some((file) => `${file}/`.startsWith(`${path}/`));

  test.each([
    ['app/(shop)/**', ['app/(shop)/p.js']],
    ['**/(sh*)/*', ['app/(shop)/p.js']],
    ['app/[id]/*', ['app/[id]/p.js']],
    ['**/[id]/*', ['app/[id]/p.js', 'app/x/d/p.js']],
    ['{app/[id],app/shop}/*.{js,ts}', ['app/[id]/p.js', 'app/shop/p.js']],
    ['app/[de]/*', ['app/d/p.js']],
    ['./app/(d|x/d)/*', ['app/d/p.js', 'app/x/d/p.js']],
    ['app/+(shop)/*', ['app/shop/p.js']],
    ['app/\\[id\\]/*', ['app/[id]/p.js']],
  ])('%s', (glob, expected) =>
    expect(files.filter(nameOrPathTest(glob, exists))).toEqual(expected),
  );

  test('means the same as a path, in --ignore and in :files', () => {
    const project = new Project({
      ...hits(...files),
      'r.syng': '(:rule r (:match ping) (:fix "pong") (:files "app/[id]/*"))',
    });
    expect(listed(project, ['app/[id]/*', 'app/(shop)/**'])).toEqual(files.slice(0, 2));
    expect(listed(project, ['--ignore', 'app/[id]/*', '--ignore', '(shop)'])).toEqual(
      files.slice(2),
    );
    expect(project.run(['check', 'r.syng']).stdout.match(/^app[^:]*/gm)).toEqual(['app/[id]/p.js']);
    expect(project.run(['run', 'r.syng']).stdout.match(/^--- .*/gm)).toEqual([
      '--- a/app/[id]/p.js',
    ]);
  });

  test('in --ignore may be absolute, and may lead through a link', () => {
    const project = new Project(hits('a.js', 'gen/a.js', 'lib/a.js', 'lib/a.ts'));
    fs.symlinkSync('lib', project.path('link'));
    const flags = ['--ignore', project.path('gen/'), '--ignore', project.path('link/*.ts')];
    expect(listed(project, flags)).toEqual(['a.js', 'lib/a.js']);
  });
});

describe("git's excludes", () => {
  function repository(files: Record<string, string>, ...tracked: string[]) {
    const project = new Project(files);
    project.git(['init', '-q']);
    project.git(['add', '-f', '--', ...tracked]);
    return project;
  }

  test('leave out untracked files, unless a nearer rule takes them back', () => {
    const project = repository(
      {
        ...hits('a.mine.js', 'b.mine.js', 'c.mine.js', 'local/a.js', 'local/deep/tracked.js'),
        '.gitignore': '!b.mine.js\n',
        'home/.gitconfig': '[core]\nexcludesFile = ~/ignored\n',
        'home/ignored': '*.mine.js\n',
      },
      'local/deep/tracked.js',
    );
    project.write({ '.git/info/exclude': lines('local/', '!c.mine.js') });
    expect(listed(project)).toEqual(['b.mine.js', 'c.mine.js', 'local/deep/tracked.js']);
    expect(listed(project, ['local'])).toEqual(['local/a.js', 'local/deep/tracked.js']);
    expect(listed(project, ['--no-gitignore'])).toHaveLength(5);
  });

  test('hold in their own repository only', () => {
    const project = repository({ ...hits('a.js', 'b.js', 'inner/a.js', 'inner/b.js') });
    project.git(['init', '-q', 'inner']);
    project.write({ '.git/info/exclude': 'a.js\n', 'inner/.git/info/exclude': 'b.js\n' });
    expect(listed(project)).toEqual(['b.js', 'inner/a.js']);
  });

  test('hold in a linked worktree, and come from ~/.config/git/ignore by default', () => {
    const project = repository({ keep: '', 'home/.config/git/ignore': 'b.js\n' }, 'keep');
    project.git(['-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '-qm', 'first']);
    project.git(['worktree', 'add', '-q', 'tree']);
    project.write({
      ...hits('tree/a.js', 'tree/b.js', 'tree/c.js'),
      '.git/info/exclude': 'a.js\n',
    });
    expect(listed(project, [], { cwd: 'tree' })).toEqual(['c.js']);
  });

  test('are followed with a warning where git is missing', () => {
    const project = repository(hits('a.js', 'b.js'));
    project.write({ '.git/info/exclude': 'a.js\n' });
    const { stderr } = run(project, PREVIEW, { env: { PATH: project.path('home') } });
    expect(stderr).toMatch(/^a\.js: warning: .*git could not be asked.*\n1 change in 1 file/);
  });

  test('a rewrite names the tracked files that a .gitignore hides, and a search does not', () => {
    const built = ['build/a.js', 'build/named.js', 'build/notes.txt', 'build/unwanted.js'];
    const project = repository(
      { ...hits('a.js', 'build/output.js', 'inner/build/b.js', ...built), '.gitignore': 'build\n' },
      ...built,
    );
    project.git(['init', '-q', 'inner']);
    project.git(['-C', 'inner', 'add', '.']);
    const { code, stderr } = run(project, [
      ...PREVIEW,
      '.',
      'build/named.js',
      '--ignore',
      'unwanted.js',
    ]);
    expect([code, stderr.match(/^.*(?=: warning)/gm)]).toEqual([
      0,
      ['build/a.js', 'inner/build/b.js'],
    ]);
    expect(stderr).toContain('2 changes in 2 files');
    expect(run(project, ['find', 'ping']).stderr).toBe('');
  });
});
