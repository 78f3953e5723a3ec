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

const listOf = (value: string | readonly string[] | undefined): readonly string[] =>
  [value ?? []].flat().filter(Boolean);

export function selectFiles(paths: readonly string[], options: DropInOptions): DropInFiles {
  const lists = [
    ...listOf(options.ignoreConfig),
    ...(options.gitignore && fs.existsSync('.gitignore') ? ['.gitignore'] : []),
  ];
  const isIgnored = ignoring([
    ...listOf(options.ignoreSet),
    ...listOf(options.ignorePattern),
    ...lists.flatMap(patternsIn),
  ]);
  const extensions = options.extensions
    ? options.extensions.split(',').map((each) => `.${each}`)
    : undefined;
  const takes = (file: string): boolean =>
    (extensions?.includes(path.extname(file)) ?? true) && !isIgnored(file);

  const files = new Map<string, string>();
  const [missing, problems]: [string[], Problem[]] = [[], []];
  const add = (file: string): unknown => entryOf(files, fs.realpathSync.native(file), () => file);
  for (const given of paths) {
    if (!fs.existsSync(given)) {
      missing.push(given);
    } else if (fs.statSync(given).isDirectory()) {
      const isShut = shutFolders(given, isIgnored);
      const walked = chooseFiles({
        paths: [given],
        gitignore: false,
        takes: (file) => takes(file) && !isShut(path.dirname(file)),
      });
      walked.files.forEach(add);
      problems.push(...walked.problems.filter(({ file }) => !isShut(file)));
    } else if (takes(given)) {
      add(given);
    }
  }
  return { files: [...files.values()], missing, problems };
}

/** Whether a folder, or one between it and `root`, is ignored. */
function shutFolders(
  root: string,
  isIgnored: (folder: string) => boolean,
): (folder: string) => boolean {
  const known = new Map<string, boolean>();
  const isShut = (folder: string): boolean =>
    entryOf(
      known,
      folder,
      () =>
        path.relative(root, folder) !== '' && (isIgnored(folder) || isShut(path.dirname(folder))),
    );
  return isShut;
}
