import { hits, listed, runAtHome } from '../../../support/choosing';
import { lines, Project } from '../../../support/project';

const PREVIEW = ['rewrite', 'ping', '-r', 'pong'];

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
    const { stderr } = runAtHome(project, PREVIEW, { env: { PATH: project.path('home') } });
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
    const { code, stderr } = runAtHome(project, [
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
    expect(runAtHome(project, ['find', 'ping']).stderr).toBe('');
  });
});
