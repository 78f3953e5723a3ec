// Which file a Python import means. Nothing is run, so `sys.path` is a guess from the layout.
import fs from 'node:fs';
import path from 'node:path';
import { entryOf, lazy } from '../../core/text/lazy';
import { PYTHON_EXTENSIONS } from '../../languages/python/files';
import type { Project } from '../refactor/project';
import { foldersUpFrom } from './follower';

export interface PythonModule {
  readonly name: string;
  /** A namespace package has none. */
  readonly file: string | undefined;
  /** That of a package, in which its submodules are. */
  readonly folder: string | undefined;
}

function fileAt(stem: string): string | undefined {
  return PYTHON_EXTENSIONS.map((extension) => `${stem}.${extension}`).find(fs.existsSync);
}

function packageAt(folder: string): PythonModule {
  return { name: path.basename(folder), file: fileAt(path.join(folder, '__init__')), folder };
}

/** As in Python, a package counts before a module, and that before a plain folder. */
export function moduleIn(folder: string, name: string): PythonModule | undefined {
  const stem = path.join(folder, name);
  const asPackage = packageAt(stem);
  const file = asPackage.file ? undefined : fileAt(stem);
  if (file) {
    return { name, file, folder: undefined };
  }
  return fs.statSync(stem, { throwIfNoEntry: false })?.isDirectory() ? asPackage : undefined;
}

/** The folders above a file that are no package, and so may be on `sys.path`. */
function rootsAbove(file: string): string[] {
  const outside = path.dirname(fs.realpathSync.native('.'));
  const folders = foldersUpFrom(path.dirname(file)).filter((folder) => !packageAt(folder).file);
  return folders.filter((folder, index) => index === 0 || folder.length > outside.length);
}

export class PythonModules {
  private readonly rootsByFolder = new Map<string, readonly string[]>();
  private readonly found = new Map<string, PythonModule | undefined>();
  /** Where the project's packages are, such as `src`, which a test beside it imports from. */
  private readonly packageRoots: () => readonly string[] = lazy(() => {
    const files = this.project.sources().map(({ realPath }) => realPath);
    const inits = files.filter((file) => path.parse(file).name === '__init__');
    return [...new Set(inits.flatMap((file) => rootsAbove(file).slice(0, 1)))];
  });

  constructor(private readonly project: Project) {}

  /** The module that the first name of an import means: `shop`, `.cart` or `..`. */
  first(written: string, importer: string): PythonModule | undefined {
    const folder = path.dirname(importer);
    return entryOf(this.found, `${folder}\0${written}`, () => {
      const name = written.replace(/^\.+/, '');
      const dots = written.length - name.length;
      if (dots === 0) {
        return this.absolute(name, importer);
      }
      const base = path.join(folder, '../'.repeat(dots - 1), '.');
      return name === '' ? packageAt(base) : moduleIn(base, name);
    });
  }

  private absolute(name: string, importer: string): PythonModule | undefined {
    const own = entryOf(this.rootsByFolder, path.dirname(importer), () => rootsAbove(importer));
    const modules = [...own, ...this.packageRoots()].flatMap((root) => moduleIn(root, name) ?? []);
    return modules.find(({ file }) => file) ?? modules[0];
  }
}
