// GitHub reads the paths in annotations and SARIF from the repository's root, wherever the command
// was run.
import fs from 'node:fs';
import path from 'node:path';
import { withSlashes } from '../../core/text/paths';

/** `.git` is a file in a worktree and in a submodule. */
function repositoryRootOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) {
    return folder;
  }
  const parent = path.dirname(folder);
  return parent === folder ? undefined : repositoryRootOf(parent);
}

export function leadsOutside(relative: string): boolean {
  return relative.startsWith('../') || path.isAbsolute(relative);
}

/**
 * The path from the root of the working directory's repository, if the file is in it. Otherwise it
 * starts at the root of the file's own repository or, if there is none, at the working directory.
 */
export function pathInRepository(file: string): string {
  const absolute = path.resolve(file);
  const pathFrom = (folder: string): string => withSlashes(path.relative(folder, absolute));
  const workingRoot = repositoryRootOf(process.cwd());
  if (workingRoot !== undefined && !leadsOutside(pathFrom(workingRoot))) {
    return pathFrom(workingRoot);
  }
  const rootOfFile = repositoryRootOf(path.dirname(absolute));
  return pathFrom(rootOfFile ?? process.cwd());
}
