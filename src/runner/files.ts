// From paths, folders and globs to the list of files to work on.
import fs from 'node:fs';
import path from 'node:path';
import { extensionOf, SCRIPT_EXTENSIONS } from '../source/dialect';
import { MARKUP_EXTENSIONS } from '../source/embedded';
import { picomatch } from '../text/packages';
import { relativePathOf, withSlashes } from '../text/paths';
import { causeOf, isMissing, type Problem } from './errors';
import { Gitignores } from './gitignore';

export interface FileChoice {
  /** Files, folders or globs. */
  readonly paths: readonly string[];
  /** Globs to leave out of a walk. */
  readonly ignore?: readonly string[] | undefined;
  /** Whether `.gitignore` files count. They do by default. */
  readonly gitignore?: boolean | undefined;
  /** Replaces the test of a walked file's extension. */
  readonly takes?: ((file: string) => boolean) | undefined;
}

export interface ChosenFiles {
  /** In path order, each file once. */
  readonly files: readonly string[];
  readonly problems: readonly Problem[];
}

const NEVER_WALKED = new Set(['node_modules', '.git', '.syngmod']);
const EXTENSIONS = new Set([...SCRIPT_EXTENSIONS, ...MARKUP_EXTENSIONS]);

export function chooseFiles(choice: FileChoice): ChosenFiles {
  const chooser = new Chooser(choice);
  for (const given of choice.paths) chooser.add(given);
  return { files: [...chooser.files.values()].sort(), problems: chooser.problems };
}

class Chooser {
  /** The path to show, by real path. */
  readonly files = new Map<string, string>();
  readonly problems: Problem[] = [];
  private readonly isIgnored: (file: string) => boolean;

  constructor(private readonly choice: FileChoice) {
    const tests = (choice.ignore ?? []).map((given) => {
      const glob = given.replace(/(?<=.)\/+$/, '');
      return picomatch()(glob, { dot: true, basename: !glob.includes('/') });
    });
    this.isIgnored = (file) => tests.some((matches) => matches(file) || matches(relativePathOf(file)));
  }

  add(given: string): void {
    const shown = withSlashes(path.normalize(given)).replace(/(?<=.)\/$/, '');
    try {
      if (fs.statSync(given).isDirectory()) this.walkFrom(shown, () => true);
      else this.take(fs.realpathSync.native(given), shown);
    } catch (error) {
      if (!isMissing(error) || !this.addGlob(shown))
        this.problems.push({ file: given, message: isMissing(error) ? 'no such file or folder' : causeOf(error) });
    }
  }

  /** Whether it matched anything. */
  private addGlob(glob: string): boolean {
    const { isGlob, base } = picomatch().scan(glob, { unescape: true });
    if (!isGlob || !fs.existsSync(base || '.')) return false;
    const matches = picomatch()([glob, `${glob}/**`], { dot: true });
    let found = false;
    this.walkFrom(base || '.', (file) => matches(file) && (found = true));
    return found;
  }

  private take(real: string, shown: string): void {
    if (!this.files.has(real)) this.files.set(real, shown);
  }

  private walkFrom(root: string, accepts: (file: string) => boolean): void {
    const { gitignore = true, takes = (file: string): boolean => EXTENSIONS.has(extensionOf(file)) } = this.choice;
    const visit = (shown: string, real: string, outer: Gitignores): void => {
      let entries: fs.Dirent[];
      try {
        entries = fs.readdirSync(real, { withFileTypes: true });
      } catch (error) {
        this.problems.push({ file: shown, message: `it cannot be read: ${causeOf(error)}` });
        return;
      }
      const ignores = gitignore
        ? outer.entering(
            real,
            entries.some(({ name }) => name === '.gitignore'),
          )
        : outer;
      const [shownPrefix, realPrefix] = [
        shown === '.' ? '' : shown.replace(/\/?$/, '/'),
        real.endsWith(path.sep) ? real : real + path.sep,
      ];
      for (const entry of entries) {
        const [file, isFolder] = [shownPrefix + entry.name, entry.isDirectory()];
        const isWanted = isFolder ? !NEVER_WALKED.has(entry.name) : entry.isFile() && takes(file);
        if (!isWanted || ignores.excludes(realPrefix + entry.name, isFolder) || this.isIgnored(file)) continue;
        if (isFolder) visit(file, realPrefix + entry.name, ignores);
        else if (accepts(file)) this.take(realPrefix + entry.name, file);
      }
    };
    const real = fs.realpathSync.native(root);
    visit(root, real, gitignore ? Gitignores.above(real) : new Gitignores());
  }
}
