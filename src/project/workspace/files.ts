// From paths, folders and globs to the list of files to work on.
import fs from 'node:fs';
import path from 'node:path';
import { isPattern, type PathTest, segmentsOf } from '../../core/text/globs';
import { extensionOf, withSlashes } from '../../core/text/paths';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import { anchor, testBelow } from './choosing/disk-globs';
import { Walker, type WalkOptions, type Wanted } from './choosing/walker';
import { javascript, type LanguageName, languageNameOf } from './languages';
import type { Problem } from './problem';
import { causeOf, isMissing } from './system-errors';

export interface FileChoice extends WalkOptions {
  /** Files, folders or globs. */
  readonly paths: readonly string[];
  /** More files, folders or globs, from a list that a program may have made. */
  readonly listed?: readonly string[] | undefined;
  /** The names of the languages whose files a walk takes. It is JavaScript alone by default. */
  readonly languages?: readonly string[] | undefined;
  /** Replaces the test of a walked file's extension. */
  readonly takes?: PathTest | undefined;
}

export interface ChosenFiles {
  /** In path order, each file once. */
  readonly files: readonly string[];
  /** With `namesLeftOut`: the tracked files that git's rules kept out, in path order. */
  readonly leftOut: readonly Problem[];
  readonly problems: readonly Problem[];
  /** The languages of all the files that a walk came to, whether it took them or not. */
  readonly languagesSeen: ReadonlySet<LanguageName>;
}

export function chooseFiles(choice: FileChoice): ChosenFiles {
  const chooser = new Chooser(choice);
  for (const given of choice.paths) {
    chooser.add(given, true);
  }
  for (const given of choice.listed ?? []) {
    // `git diff --name-only` also lists deleted files, and a deleted `app/[id].js` must not stand
    // for `app/d.js`. So brackets alone make no glob here.
    const mayBeGlob = /[*?{|]/.test(given);
    chooser.add(given, mayBeGlob);
  }
  return chooser.result();
}

class Chooser {
  /** The path to show, by real path. */
  private readonly files = new Map<string, string>();
  private readonly leftOut = new Map<string, Problem>();
  private readonly problems: Problem[] = [];
  private readonly walker: Walker;
  private readonly languagesSeen = new Set<LanguageName>();
  /** Each language has a walk of its own, since they leave out different folders. */
  private readonly walks: readonly Wanted[];
  /** A file counts each time, so that a glob which adds nothing new is still seen to match. */
  private timesReached = 0;

  constructor(choice: FileChoice) {
    const { takes, languages = [javascript.name] } = choice;
    this.walks = takes
      ? [{ takes, skipsToolFolders: false }]
      : languages.map((name) => this.walkFor(name));
    this.walker = new Walker(choice, {
      file: (real, shown) => this.take(real, shown),
      leftOut: (real, warning) => this.leftOut.set(real, warning),
      problem: (problem) => this.reportOnce(problem),
    });
  }

  add(given: string, mayBeGlob: boolean): void {
    const shown = withSlashes(path.normalize(given)).replace(/(?<=.)\/$/, '');
    try {
      if (fs.statSync(given).isDirectory()) {
        for (const wanted of this.walks) {
          this.walker.walk(shown, wanted);
        }
      } else {
        this.take(fs.realpathSync.native(given), shown);
      }
    } catch (error) {
      if (!isMissing(error)) {
        this.problems.push({ file: given, message: causeOf(error) });
        return;
      }
      const matchedAsGlob = mayBeGlob && this.addGlob(shown);
      if (!matchedAsGlob) {
        this.problems.push({ file: given, message: 'no such file or folder' });
      }
    }
  }

  result(): ChosenFiles {
    const files = [...this.files.values()].sort();
    // A file that one walk left out may have been named, or taken by another walk.
    const leftOut = [...this.leftOut]
      .filter(([real]) => !this.files.has(real))
      .map(([, warning]) => warning)
      .sort((a, b) => (a.file < b.file ? -1 : 1));
    return { files, leftOut, problems: this.problems, languagesSeen: this.languagesSeen };
  }

  private walkFor(language: string): Wanted {
    const takes = (file: string): boolean => {
      const name = languageNameOf(file);
      if (name !== undefined) {
        this.languagesSeen.add(name);
      }
      return name === language;
    };
    return { takes, skipsToolFolders: language !== javascript.name };
  }

  private reportOnce(problem: Problem): void {
    if (!this.problems.some(({ file }) => file === problem.file)) {
      this.problems.push(problem);
    }
  }

  /** Gives whether the glob matched anything. */
  private addGlob(glob: string): boolean {
    const { base, rest } = anchor(glob);
    const root = base || '.';
    if (!isPattern(rest) || !fs.existsSync(root)) {
      return false;
    }
    const matchesFile = testBelow(base, rest);
    const matchesFolder = testBelow(base, `${rest}/**`);
    // A server template is taken only by a glob that spells out its extension: `views/*.erb` takes
    // it, and `views/*` does not.
    const lastSegment = segmentsOf(rest).at(-1) ?? '';
    const spelledOut = new Set(lastSegment.toLowerCase().match(/\w+/g));
    const narrowed = (wanted: Wanted): Wanted => ({
      ...wanted,
      takes(file) {
        if (wanted.takes(file)) {
          return matchesFile(file) || matchesFolder(file);
        }
        return isServerTemplate(file) && spelledOut.has(extensionOf(file)) && matchesFile(file);
      },
    });
    const reachedBefore = this.timesReached;
    for (const wanted of this.walks) {
      this.walker.walk(root, narrowed(wanted));
    }
    return this.timesReached > reachedBefore;
  }

  private take(real: string, shown: string): void {
    this.timesReached += 1;
    if (!this.files.has(real)) {
      this.files.set(real, shown);
    }
  }
}
