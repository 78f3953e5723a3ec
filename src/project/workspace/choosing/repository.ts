// What only git knows about a repository: the files that it tracks, and where its excludes are.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { lazy } from '../../../core/text/lazy';
import { withSlashes } from '../../../core/text/paths';
import { Gitignores, readIgnoreFile } from './gitignore';

/** A git hook has these set for its own repository, and they would hold for a nested one too. */
const BOUND_TO_ONE_REPOSITORY: ReadonlySet<string> = new Set([
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_COMMON_DIR',
]);

/** All paths here are absolute, with links resolved. */
export class Repository {
  /** The patterns of `core.excludesFile`, and over them those of `.git/info/exclude`. */
  readonly excludes: () => Gitignores = lazy(() => {
    const globalFile = this.globalExcludesFile();
    const ownFile = path.join(this.commonFolder(), 'info', 'exclude');
    return new Gitignores()
      .adding(this.root, readIgnoreFile(globalFile))
      .adding(this.root, readIgnoreFile(ownFile));
  });

  /** The paths from the root of tracked files and submodules, and of the folders that hold them. */
  private readonly trackedPaths = lazy(() => {
    const listing = this.git('ls-files', '-z');
    return listing === undefined ? undefined : withFolders(listing.normalize().split('\0'));
  });

  constructor(readonly root: string) {}

  /**
   * A folder is tracked if anything in it is. The answer is `undefined` if git is missing, or
   * refuses the repository.
   */
  tracks(file: string): boolean | undefined {
    const fromRoot = withSlashes(path.relative(this.root, file));
    return this.trackedPaths()?.has(fromRoot.normalize());
  }

  private globalExcludesFile(): string {
    const configured = this.git('config', '--path', '-z', '--get', 'core.excludesFile');
    if (configured !== undefined) {
      return path.resolve(this.root, configured.replace(/\0$/, ''));
    }
    const configFolder = process.env['XDG_CONFIG_HOME'] || path.join(homeFolder(), '.config');
    return path.join(configFolder, 'git', 'ignore');
  }

  /** In a submodule or a linked worktree, `.git` is a file that leads elsewhere. */
  private commonFolder(): string {
    const dotGit = path.join(this.root, '.git');
    if (fs.statSync(dotGit, { throwIfNoEntry: false })?.isDirectory()) {
      return dotGit;
    }
    const answer = this.git('rev-parse', '--git-common-dir');
    return answer === undefined ? dotGit : path.resolve(this.root, answer.replace(/\n$/, ''));
  }

  /** What git prints, or `undefined` if it fails. */
  private git(...args: string[]): string | undefined {
    // It is loaded here, since a run on named files has no use for it.
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    const variables = Object.entries(process.env).filter(
      ([name]) => !BOUND_TO_ONE_REPOSITORY.has(name),
    );
    // No program from the repository may run. Its settings can name one as a monitor, and Windows
    // looks for git in `cwd` first.
    const safeArgs = ['-C', this.root, '-c', 'core.fsmonitor=', ...args];
    const { status, stdout } = spawnSync('git', safeArgs, {
      cwd: path.dirname(process.execPath),
      env: Object.fromEntries(variables),
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'ignore'],
      windowsHide: true,
    });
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

/** `a/b/c.js` gives itself, `a/b` and `a`. */
function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set<string>();
  for (const file of files) {
    let current = file;
    while (current !== '.' && !paths.has(current)) {
      paths.add(current);
      current = path.posix.dirname(current);
    }
  }
  return paths;
}
