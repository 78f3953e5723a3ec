// From paths, folders and globs to the list of files to work on.
import fs from 'node:fs';
import path from 'node:path';
import { isPattern, type PathTest, segmentsOf } from '../../core/text/globs';
import { extensionOf, withSlashes } from '../../core/text/paths';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import { anchor, testBelow } from './choosing/disk-globs';
import { Walker, type WalkOptions } from './choosing/walker';
import { causeOf, isMissing } from './system-errors';
import { LANGUAGES } from './languages';
import type { Problem } from './problem';

export interface FileChoice extends WalkOptions {
  /** Files, folders or globs. */
  readonly paths: readonly string[];
  /** The same, from a list that a program may have made. */
  readonly listed?: readonly string[] | undefined;
  /** Replaces the test of a walked file's extension. */
  readonly takes?: PathTest | undefined;
}

export interface ChosenFiles {
  /** In path order, each file once. */
  readonly files: readonly string[];
  /** With `namesLeftOut`: the tracked files that git's rules kept out, in path order. */
  readonly leftOut: readonly Problem[];
  readonly problems: readonly Problem[];
}

const EXTENSIONS = new Set(LANGUAGES.flatMap(({ extensions }) => extensions));

export function chooseFiles(choice: FileChoice): ChosenFiles {
  const chooser = new Chooser(choice);
  for (const given of choice.paths) {
    chooser.add(given, true);
  }
  for (const given of choice.listed ?? []) {
    // `git diff --name-only` also lists deleted files, and a deleted `app/[id].js` must not stand for `app/d.js`.
    chooser.add(given, /[*?{|]/.test(given));
  }
  return chooser.result();
}

class Chooser {
  /** The path to show, by real path. */
  private readonly files = new Map<string, string>();
  private readonly leftOut = new Map<string, Problem>();
  private readonly problems: Problem[] = [];
  private readonly walker: Walker;
  private readonly takes: PathTest;
  /** Counts a file as often as it is reached, so that a glob which adds nothing new is still seen to match. */
  private timesReached = 0;

  constructor(choice: FileChoice) {
    this.takes = choice.takes ?? ((file) => EXTENSIONS.has(extensionOf(file)));
    this.walker = new Walker(choice, {
      file: (real, shown) => this.take(real, shown),
      leftOut: (real, warning) => this.leftOut.set(real, warning),
      problem: (problem) => this.problems.push(problem),
    });
  }

  add(given: string, mayBeGlob: boolean): void {
    const shown = withSlashes(path.normalize(given)).replace(/(?<=.)\/$/, '');
    try {
      if (fs.statSync(given).isDirectory()) {
        this.walker.walk(shown, this.takes);
      } else {
        this.take(fs.realpathSync.native(given), shown);
      }
    } catch (error) {
      if (!isMissing(error)) {
        this.problems.push({ file: given, message: causeOf(error) });
      } else if (!mayBeGlob || !this.addGlob(shown)) {
        this.problems.push({ file: given, message: 'no such file or folder' });
      }
    }
  }

  result(): ChosenFiles {
    const leftOut = [...this.leftOut].flatMap(([real, warning]) =>
      this.files.has(real) ? [] : [warning],
    );
    leftOut.sort((a, b) => (a.file < b.file ? -1 : 1));
    return { files: [...this.files.values()].sort(), leftOut, problems: this.problems };
  }

  /** Whether it matched anything. */
  private addGlob(glob: string): boolean {
    const { base, rest } = anchor(glob);
    const root = base || '.';
    if (!isPattern(rest) || !fs.existsSync(root)) {
      return false;
    }
    const matchesFile = testBelow(base, rest);
    const matchesFolder = testBelow(base, `${rest}/**`);
    // Only a glob that spells out a template's extension takes it: `views/*.erb` does, and `views/*` does not.
    const spelledOut = new Set(segmentsOf(rest).at(-1)?.toLowerCase().match(/\w+/g));
    const takes = (file: string): boolean => {
      if (this.takes(file)) {
        return matchesFile(file) || matchesFolder(file);
      }
      return isServerTemplate(file) && spelledOut.has(extensionOf(file)) && matchesFile(file);
    };
    const before = this.timesReached;
    this.walker.walk(root, takes);
    return this.timesReached > before;
  }

  private take(real: string, shown: string): void {
    this.timesReached += 1;
    if (!this.files.has(real)) {
      this.files.set(real, shown);
    }
  }
}
