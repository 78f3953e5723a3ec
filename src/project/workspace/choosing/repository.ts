// What only git knows about one repository: the files that it tracks, and where its private excludes are.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { lazy } from '../../../core/text/lazy';
import { withSlashes } from '../../../core/text/paths';
import { Gitignores, readIgnoreFile } from './gitignore';

/** A hook has these set for its own repository, and they would hold for a nested one too. */
const BOUND_TO_ONE_REPOSITORY: ReadonlySet<string> = new Set([
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_COMMON_DIR',
]);

/** All paths here are absolute, with links resolved. */
export class Repository {
  /** The patterns of `core.excludesFile` and then of `.git/info/exclude`, as they stand at the root. */
  readonly excludes: () => Gitignores = lazy(() => {
    const files = [this.globalExcludesFile(), path.join(this.commonFolder(), 'info', 'exclude')];
    return files.reduce(
      (outer, file) => outer.adding(this.root, readIgnoreFile(file)),
      new Gitignores(),
    );
  });

  /** Tracked files and submodules, and the folders that hold them, from the root. Nothing, if git cannot say. */
  private readonly tracked = lazy(() => {
    const listing = this.git('ls-files', '-z');
    return listing === undefined ? undefined : withFolders(listing.normalize().split('\0'));
  });

  constructor(readonly root: string) {}

  /** For a folder, whether anything in it is tracked. Nothing, if git is missing or refuses the repository. */
  tracks(file: string): boolean | undefined {
    return this.tracked()?.has(withSlashes(path.relative(this.root, file)).normalize());
  }

  private globalExcludesFile(): string {
    const configured = this.git('config', '--path', '-z', '--get', 'core.excludesFile');
    if (configured !== undefined) {
      return path.resolve(this.root, configured.replace(/\0$/, ''));
    }
    return path.join(
      process.env['XDG_CONFIG_HOME'] || path.join(homeFolder(), '.config'),
      'git',
      'ignore',
    );
  }

  /** In a submodule or a linked worktree, `.git` is a file that leads elsewhere. */
  private commonFolder(): string {
    const dotGit = path.join(this.root, '.git');
    if (fs.statSync(dotGit, { throwIfNoEntry: false })?.isDirectory()) {
      return dotGit;
    }
    return path.resolve(
      this.root,
      this.git('rev-parse', '--git-common-dir')?.replace(/\n$/, '') ?? '.git',
    );
  }

  /** Nothing, if it fails. */
  private git(...args: string[]): string | undefined {
    // Loaded here, since a run on named files has no use for it.
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !BOUND_TO_ONE_REPOSITORY.has(name)),
    );
    // No program from the repository may run: its settings can name a monitor, and Windows looks for git in `cwd` first.
    const { status, stdout } = spawnSync(
      'git',
      ['-C', this.root, '-c', 'core.fsmonitor=', ...args],
      {
        cwd: path.dirname(process.execPath),
        env,
        encoding: 'utf8',
        maxBuffer: Infinity,
        stdio: ['ignore', 'pipe', 'ignore'],
        windowsHide: true,
      },
    );
    return status === 0 ? stdout : undefined;
  }
}

/** Git goes by `HOME`, on Windows too. */
function homeFolder(): string {
  try {
    return process.env['HOME'] ?? os.homedir();
  } catch {
    // A container's user may have none.
    return path.sep;
  }
}

function withFolders(files: readonly string[]): Set<string> {
  const all = new Set<string>();
  for (const file of files) {
    for (let each = file; each !== '.' && !all.has(each); each = path.posix.dirname(each)) {
      all.add(each);
    }
  }
  return all;
}
