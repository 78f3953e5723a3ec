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

/** The rules of the nearest repository. */
interface Local {
  readonly repository: Repository;
  /** Its excludes, below its own `.gitignore` files, which can take a file back from them. */
  readonly rules: Gitignores;
}

/** All paths here are absolute, with links resolved. */
export class GitView {
  private constructor(
    private readonly open: OpenRepository,
    /** Every `.gitignore` above. Those of an outer repository hold in a nested one too. */
    private readonly gitignores: Gitignores = new Gitignores(),
    private readonly local?: Local,
    /** That of the folder itself, which its entries inherit. */
    private readonly standing: IgnoreStatus = 'taken',
  ) {}

  /** The view from the parent of a folder. It reaches up to the repository's root or, with none, the working directory. */
  static above(folder: string, open: OpenRepository): GitView {
    const chain = [folder];
    for (let at = folder; !fs.existsSync(path.join(at, '.git')); at = path.dirname(at)) {
      if (at === path.dirname(at)) {
        chain.length = Math.max(1, chain.indexOf(process.cwd()) + 1);
        break;
      }
      chain.push(path.dirname(at));
    }
    const enter = (outer: GitView, each: string): GitView =>
      outer.entering(each, 'taken', (name) => fs.existsSync(path.join(each, name)));
    return chain.slice(1).reduceRight(enter, new GitView(open));
  }

  get repository(): Repository | undefined {
    return this.local?.repository;
  }

  standingOf(file: string, isFolder: boolean): IgnoreStatus {
    if (this.standing === 'ignored' || this.gitignores.excludes(file, isFolder)) {
      return 'ignored';
    }
    return this.standing === 'excluded' || this.local?.rules.excludes(file, isFolder)
      ? 'excluded'
      : 'taken';
  }

  /** `has` tells whether the folder has an entry of some name. */
  entering(folder: string, standing: IgnoreStatus, has: (name: string) => boolean): GitView {
    const patterns = has('.gitignore') ? readIgnoreFile(path.join(folder, '.gitignore')) : '';
    const gitignores = this.gitignores.entering(folder).adding(folder, patterns);
    const isRoot = has('.git');
    const repository = isRoot ? this.open(folder) : this.repository;
    if (!repository) {
      return new GitView(this.open, gitignores, undefined, standing);
    }
    const outerRules = isRoot
      ? repository.excludes()
      : (this.local?.rules ?? new Gitignores()).entering(folder);
    // With no excludes, there is nothing for a `.gitignore` to take back, and no need to ask it twice.
    const rules = outerRules.isEmpty ? outerRules : outerRules.adding(folder, patterns);
    // Excludes end at the edge of their repository.
    const inherited = isRoot && standing === 'excluded' ? 'taken' : standing;
    return new GitView(this.open, gitignores, { repository, rules }, inherited);
  }
}
