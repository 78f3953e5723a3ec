// Goes through folders, and passes over what git's rules and `--ignore` leave out.
import fs from 'node:fs';
import path from 'node:path';
import type { PathTest } from '../../../core/text/globs';
import { entryOf } from '../../../core/text/lazy';
import type { Problem } from '../problem';
import { causeOf } from '../system-errors';
import { ignoreTest } from './disk-globs';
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
  /** For what the user may expect a write to reach, though it is left out. */
  readonly leftOut: (real: string, warning: Problem) => void;
  readonly problem: (problem: Problem) => void;
}

interface Place {
  /** As the user would write it. */
  readonly shown: string;
  /** Absolute, with links resolved. */
  readonly real: string;
  readonly standing: IgnoreStatus;
}

const NEVER_WALKED: ReadonlySet<string> = new Set(['node_modules', '.git', '.syngmod']);

const TRACKED_BUT_IGNORED =
  'git tracks it, but a .gitignore leaves it out. To take it, name it or add --no-gitignore.';
const TRACKING_UNKNOWN =
  "git's excludes leave it out, and git could not be asked whether it is tracked.";

export class Walker {
  private readonly ignoreTests: readonly ReturnType<typeof ignoreTest>[];
  private readonly repositories = new Map<string, Repository>();

  constructor(
    private readonly options: WalkOptions,
    private readonly listener: WalkListener,
  ) {
    this.ignoreTests = (options.ignore ?? []).map(ignoreTest);
  }

  /** The root is walked even if it is ignored, since the user named it. */
  walk(root: string, takes: PathTest): void {
    const real = fs.realpathSync.native(root);
    const open = (folder: string): Repository =>
      entryOf(this.repositories, folder, () => new Repository(folder));
    const view = this.options.gitignore === false ? undefined : GitView.above(real, open);
    this.visit({ shown: root, real, standing: 'taken' }, view, takes);
  }

  private visit(folder: Place, outerView: GitView | undefined, takes: PathTest): void {
    const entries = this.entriesOf(folder);
    const view = outerView?.entering(folder.real, folder.standing, (name) =>
      entries.some((each) => each.name === name),
    );
    const shownPrefix = folder.shown === '.' ? '' : folder.shown.replace(/\/?$/, '/');
    const realPrefix = folder.real.endsWith(path.sep) ? folder.real : folder.real + path.sep;
    for (const entry of entries) {
      const [shown, real, isFolder] = [
        shownPrefix + entry.name,
        realPrefix + entry.name,
        entry.isDirectory(),
      ];
      const isWanted = isFolder ? !NEVER_WALKED.has(entry.name) : entry.isFile() && takes(shown);
      if (!isWanted || this.ignoreTests.some((matches) => matches(shown, real))) {
        continue;
      }
      const place: Place = { shown, real, standing: view?.standingOf(real, isFolder) ?? 'taken' };
      if (!this.isOfInterest(place, view?.repository)) {
        continue;
      }
      if (isFolder) {
        this.visit(place, view, takes);
      } else if (place.standing === 'ignored') {
        this.listener.leftOut(real, { file: shown, message: TRACKED_BUT_IGNORED });
      } else {
        this.listener.file(real, shown);
      }
    }
  }

  /** Of what git's rules cover, only the tracked part is looked at: to be taken or, if it is ignored, to be named. */
  private isOfInterest(
    { shown, real, standing }: Place,
    repository: Repository | undefined,
  ): boolean {
    if (standing === 'taken') {
      return true;
    }
    if (standing === 'ignored' && !this.options.namesLeftOut) {
      return false;
    }
    const isTracked = repository?.tracks(real);
    if (isTracked === undefined && standing === 'excluded' && this.options.namesLeftOut) {
      this.listener.leftOut(real, { file: shown, message: TRACKING_UNKNOWN });
    }
    return isTracked ?? false;
  }

  private entriesOf({ shown, real, standing }: Place): fs.Dirent[] {
    try {
      return fs.readdirSync(real, { withFileTypes: true });
    } catch (error) {
      if (standing !== 'ignored') {
        this.listener.problem({ file: shown, message: `it cannot be read: ${causeOf(error)}` });
      }
      return [];
    }
  }
}
