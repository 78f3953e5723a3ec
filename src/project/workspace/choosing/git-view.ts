// What git's ignore rules make of the entries of one folder.
import fs from 'node:fs';
import path from 'node:path';
import { Gitignores, readIgnoreFile } from './gitignore';
import type { Repository } from './repository';

export type IgnoreStatus =
  | 'taken'
  /** By a `.gitignore`. It is left out even if it is tracked. */
  | 'ignored'
  /** By `.git/info/exclude` or `core.excludesFile`. It is left out only if it is untracked. */
  | 'excluded';

/** Gives the repository whose root is this folder. */
export type OpenRepository = (root: string) => Repository;

interface NearestRepository {
  readonly repository: Repository;
  /** Its excludes, and over them its own `.gitignore` files, which can take a file back. */
  readonly excludes: Gitignores;
}

/** All paths here are absolute, with links resolved. */
export class GitView {
  private constructor(
    private readonly open: OpenRepository,
    /** Every `.gitignore` above. Those of an outer repository hold in a nested one too. */
    private readonly gitignores: Gitignores = new Gitignores(),
    private readonly nearest?: NearestRepository,
    /** The status of the folder itself, which its entries inherit. */
    private readonly status: IgnoreStatus = 'taken',
  ) {}

  /** The view from the parent of a folder, where a walk of that folder starts. */
  static above(folder: string, open: OpenRepository): GitView {
    let view = new GitView(open);
    for (const ancestor of ancestorsThatCount(folder).reverse()) {
      const hasEntry = (name: string): boolean => fs.existsSync(path.join(ancestor, name));
      view = view.entering(ancestor, 'taken', hasEntry);
    }
    return view;
  }

  get repository(): Repository | undefined {
    return this.nearest?.repository;
  }

  statusOf(file: string, isFolder: boolean): IgnoreStatus {
    if (this.status === 'ignored' || this.gitignores.leavesOut(file, isFolder)) {
      return 'ignored';
    }
    if (this.status === 'excluded' || this.nearest?.excludes.leavesOut(file, isFolder)) {
      return 'excluded';
    }
    return 'taken';
  }

  /** The view from inside a folder, which is an entry of this one. */
  entering(folder: string, status: IgnoreStatus, hasEntry: (name: string) => boolean): GitView {
    const patterns = hasEntry('.gitignore') ? readIgnoreFile(path.join(folder, '.gitignore')) : '';
    const gitignores = this.gitignores.entering(folder).adding(folder, patterns);

    if (hasEntry('.git')) {
      const repository = this.open(folder);
      const excludes = overlay(repository.excludes(), folder, patterns);
      // The excludes of an outer repository end at the edge of this one.
      const innerStatus = status === 'excluded' ? 'taken' : status;
      return new GitView(this.open, gitignores, { repository, excludes }, innerStatus);
    }
    if (!this.nearest) {
      return new GitView(this.open, gitignores, undefined, status);
    }
    const { repository } = this.nearest;
    const excludes = overlay(this.nearest.excludes.entering(folder), folder, patterns);
    return new GitView(this.open, gitignores, { repository, excludes }, status);
  }
}

/** With no excludes, a `.gitignore` has nothing to take back, and need not be asked twice. */
function overlay(excludes: Gitignores, folder: string, patterns: string): Gitignores {
  return excludes.isEmpty ? excludes : excludes.adding(folder, patterns);
}

/**
 * The folders above this one whose rules hold in it, nearest first. They reach up to the root of
 * the repository or, if there is none, to the working directory.
 */
function ancestorsThatCount(folder: string): string[] {
  const ancestors: string[] = [];
  let current = folder;
  while (!fs.existsSync(path.join(current, '.git'))) {
    const parent = path.dirname(current);
    if (parent === current) {
      return ancestors.slice(0, ancestors.indexOf(process.cwd()) + 1);
    }
    ancestors.push(parent);
    current = parent;
  }
  return ancestors;
}
