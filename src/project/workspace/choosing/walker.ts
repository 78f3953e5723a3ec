// Goes through folders, and passes over what git's rules and `--ignore` leave out.
import fs from 'node:fs';
import path from 'node:path';
import type { PathTest } from '../../../core/text/globs';
import { entryOf } from '../../../core/text/lazy';
import type { Problem } from '../problem';
import { causeOf } from '../system-errors';
import { ignoreTest, type IgnoreTest } from './disk-globs';
import { GitView, type IgnoreStatus } from './git-view';
import { Repository } from './repository';

export interface WalkOptions {
  /** Globs to leave out of a walk. */
  readonly ignore?: readonly string[] | undefined;
  /** Whether `.gitignore` files and git's other excludes count. They do by default. */
  readonly gitignore?: boolean | undefined;
  /** Whether to look for tracked files that those leave out. It costs a question to git. */
  readonly namesLeftOut?: boolean | undefined;
}

export interface WalkListener {
  readonly file: (real: string, shown: string) => void;
  /** It is told of a file that is left out, though the user may expect a write to reach it. */
  readonly leftOut: (real: string, warning: Problem) => void;
  readonly problem: (problem: Problem) => void;
}

/** What one walk is after. */
export interface Wanted {
  readonly takes: PathTest;
  /** Whether to pass over the folders that the tools of Python and Rust fill. */
  readonly skipsToolFolders: boolean;
}

/** A file or a folder that a walk has come to. */
interface WalkedPath {
  /** As the user would write it. */
  readonly shown: string;
  /** Absolute, with links resolved. */
  readonly real: string;
  readonly status: IgnoreStatus;
}

const NEVER_WALKED: ReadonlySet<string> = new Set(['node_modules', '.git', '.syngmod']);

const TRACKED_BUT_IGNORED =
  'git tracks it, but a .gitignore leaves it out. To take it, name it or add --no-gitignore.';
const TRACKING_UNKNOWN =
  "git's excludes leave it out, and git could not be asked whether it is tracked.";

/** Python's caches and virtual environments, and what Cargo builds. */
function isToolFolder(folder: string, standsBeside: (name: string) => boolean): boolean {
  const name = path.basename(folder);
  return (
    name === '__pycache__' ||
    (name === 'target' && standsBeside('Cargo.toml')) ||
    fs.existsSync(path.join(folder, 'pyvenv.cfg'))
  );
}

export class Walker {
  private readonly ignoreTests: readonly IgnoreTest[];
  private readonly repositories = new Map<string, Repository>();

  constructor(
    private readonly options: WalkOptions,
    private readonly listener: WalkListener,
  ) {
    this.ignoreTests = (options.ignore ?? []).map(ignoreTest);
  }

  /** The root is walked even if it is ignored, since the user named it. */
  walk(root: string, wanted: Wanted): void {
    const real = fs.realpathSync.native(root);
    const open = (folder: string): Repository =>
      entryOf(this.repositories, folder, () => new Repository(folder));
    const view = this.options.gitignore === false ? undefined : GitView.above(real, open);
    this.visit({ shown: root, real, status: 'taken' }, view, wanted);
  }

  private visit(folder: WalkedPath, outerView: GitView | undefined, wanted: Wanted): void {
    const entries = this.entriesOf(folder);
    const hasEntry = (name: string): boolean => entries.some((entry) => entry.name === name);
    const view = outerView?.entering(folder.real, folder.status, hasEntry);
    const shownPrefix = folder.shown === '.' ? '' : folder.shown.replace(/\/?$/, '/');
    const realPrefix = folder.real.endsWith(path.sep) ? folder.real : folder.real + path.sep;

    for (const entry of entries) {
      const shown = shownPrefix + entry.name;
      const real = realPrefix + entry.name;
      const isFolder = entry.isDirectory();
      const isWanted = isFolder
        ? !NEVER_WALKED.has(entry.name)
        : entry.isFile() && wanted.takes(shown);
      if (!isWanted || this.ignoreTests.some((ignores) => ignores(shown, real))) {
        continue;
      }
      if (isFolder && wanted.skipsToolFolders && isToolFolder(real, hasEntry)) {
        continue;
      }
      const status = view?.statusOf(real, isFolder) ?? 'taken';
      const walked: WalkedPath = { shown, real, status };
      if (!this.isOfInterest(walked, view?.repository)) {
        continue;
      }
      if (isFolder) {
        this.visit(walked, view, wanted);
      } else if (status === 'ignored') {
        this.listener.leftOut(real, { file: shown, message: TRACKED_BUT_IGNORED });
      } else {
        this.listener.file(real, shown);
      }
    }
  }

  /**
   * Of what git's rules cover, only tracked files matter. An excluded one is taken all the same,
   * and an ignored one is named in a warning.
   */
  private isOfInterest(
    { shown, real, status }: WalkedPath,
    repository: Repository | undefined,
  ): boolean {
    const { namesLeftOut } = this.options;
    if (status === 'taken') {
      return true;
    }
    if (status === 'ignored' && !namesLeftOut) {
      return false;
    }
    const isTracked = repository?.tracks(real);
    if (isTracked !== undefined) {
      return isTracked;
    }
    if (status === 'excluded' && namesLeftOut) {
      this.listener.leftOut(real, { file: shown, message: TRACKING_UNKNOWN });
    }
    return false;
  }

  private entriesOf({ shown, real, status }: WalkedPath): fs.Dirent[] {
    try {
      return fs.readdirSync(real, { withFileTypes: true });
    } catch (error) {
      if (status !== 'ignored') {
        this.listener.problem({ file: shown, message: `it cannot be read: ${causeOf(error)}` });
      }
      return [];
    }
  }
}
