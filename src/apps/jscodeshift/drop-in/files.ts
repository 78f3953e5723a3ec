// The files that jscodeshift would take, less those in node_modules, and each once.
import fs from 'node:fs';
import path from 'node:path';
import { entryOf } from '../../../core/text/lazy';
import { chooseFiles } from '../../../project/workspace/files';
import type { Problem } from '../../../project/workspace/problem';
import { ignoring, patternsIn } from './ignore';
import type { DropInOptions } from './run-options';

export interface DropInFiles {
  /** In the order of the paths. */
  readonly files: readonly string[];
  readonly missing: readonly string[];
  readonly problems: readonly Problem[];
}

type PathTest = (path: string) => boolean;

const asList = (value: string | readonly string[] | undefined): readonly string[] =>
  [value ?? []].flat().filter(Boolean);

export function selectFiles(paths: readonly string[], options: DropInOptions): DropInFiles {
  const isIgnored = ignoring(ignorePatternsOf(options));
  const hasExtension = extensionTest(options.extensions);
  const takes = (file: string): boolean => hasExtension(file) && !isIgnored(file);

  const byRealPath = new Map<string, string>();
  const add = (file: string): unknown =>
    entryOf(byRealPath, fs.realpathSync.native(file), () => file);
  const missing: string[] = [];
  const problems: Problem[] = [];
  for (const given of paths) {
    if (!fs.existsSync(given)) {
      missing.push(given);
    } else if (fs.statSync(given).isDirectory()) {
      const isFolderIgnored = folderTest(given, isIgnored);
      const walked = chooseFiles({
        paths: [given],
        gitignore: false,
        takes: (file) => takes(file) && !isFolderIgnored(path.dirname(file)),
      });
      walked.files.forEach(add);
      problems.push(...walked.problems.filter(({ file }) => !isFolderIgnored(file)));
    } else if (takes(given)) {
      add(given);
    }
  }
  return { files: [...byRealPath.values()], missing, problems };
}

function ignorePatternsOf(options: DropInOptions): string[] {
  const files = [...asList(options.ignoreConfig)];
  if (options.gitignore && fs.existsSync('.gitignore')) {
    files.push('.gitignore');
  }
  return [
    ...asList(options.ignoreSet),
    ...asList(options.ignorePattern),
    ...files.flatMap(patternsIn),
  ];
}

/** `list` is as in `js,jsx`. Without one, every file passes. */
function extensionTest(list: string | undefined): PathTest {
  if (!list) {
    return () => true;
  }
  const extensions = list.split(',').map((extension) => `.${extension}`);
  return (file) => extensions.includes(path.extname(file));
}

/** Gives a test of whether a folder, or one between it and `root`, is ignored. */
function folderTest(root: string, isIgnored: PathTest): PathTest {
  const known = new Map<string, boolean>();
  const test: PathTest = (folder) =>
    entryOf(known, folder, () => {
      const isRoot = path.relative(root, folder) === '';
      return !isRoot && (isIgnored(folder) || test(path.dirname(folder)));
    });
  return test;
}
