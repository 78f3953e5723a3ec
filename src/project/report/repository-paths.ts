// GitHub reads the paths of annotations and of SARIF from the repository's root, wherever the command ran.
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

/** The path from the root of the working directory's repository, else of the file's own, else from the working directory. */
export function pathInRepository(file: string): string {
  const absolute = path.resolve(file);
  const pathFrom = (folder: string): string => withSlashes(path.relative(folder, absolute));
  const ownRoot = repositoryRootOf(process.cwd());
  if (ownRoot !== undefined && !leadsOutside(pathFrom(ownRoot))) {
    return pathFrom(ownRoot);
  }
  return pathFrom(repositoryRootOf(path.dirname(absolute)) ?? process.cwd());
}
