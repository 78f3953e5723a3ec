// The export that is renamed: which modules have it, and which imports may lead to one of them
// though the module graph does not show it.
import path from 'node:path';
import { lazy } from '../../core/text/lazy';
import { OWN_EXPORTS, type Route } from '../../languages/javascript/modules/routes';
import {
  isInstalled,
  isProvided,
  packageNameIn,
  Packages,
} from '../workspace/modules/package-json';
import type { Project, ProjectFile, SpotStart } from './project';
import { idOfExport, type TiedMentions } from './tied-mentions';

const OUTPUT_FOLDER = /^(dist|build|out)$/;

/** The last word of a path: `a` for `src/a.ts`, `@app/a` and `src/a/index.js`. */
function lastWord(file: string): string {
  const module = file.replace(/(\.d)?\.[mc]?[jt]sx?$/, '').replace(/[/\\]index$/, '');
  return path.basename(module).replace(/^\W+/, '').toLowerCase();
}

/** Where the module's export of that name is written, which may be in a module behind it. */
export function placeOfExport(
  module: ProjectFile,
  name: string,
  project: Project,
): SpotStart | undefined {
  const trail = project.graph.trailOf(module.realPath, { source: OWN_EXPORTS, path: [name] });
  const hop = trail.find(({ exported }) => exported);
  if (!hop?.exported) {
    return undefined;
  }
  const source = project.open(hop.file);
  return source && { source, start: hop.exported.at.start };
}

export class RenamedExport {
  /** The modules that write the export, and those that pass it on. */
  readonly modules: readonly ProjectFile[];
  readonly packages = new Packages();
  private readonly sourcePaths = lazy(() => new Set(this.sources.map(({ realPath }) => realPath)));
  private readonly localPackages = lazy(
    () => new Set(this.sources.map((source) => this.packageNameOf(source))),
  );

  /** `sources` are all the files of the working directory, or none if the name is not exported. */
  constructor(
    private readonly tied: TiedMentions,
    readonly name: string,
    readonly project: Project,
    readonly sources: readonly ProjectFile[],
  ) {
    this.modules = project.gather(sources, (source) =>
      source.text.includes('export') && this.isExportOf(source.realPath) ? [source] : [],
    );
  }

  /** Whether the module that the route leads to has this export. By default, that is `importer`. */
  isExportOf(importer: string, module: Route = { source: OWN_EXPORTS, path: [] }): boolean {
    const route = { ...module, path: [...module.path, this.name] };
    const trail = this.project.graph.trailOf(importer, route);
    return this.tied.ids.has(idOfExport(trail) ?? '');
  }

  /** Whether a specifier that does not resolve could be an alias, or a package of the workspace. */
  mayBeLocal(importer: string, specifier: string): boolean {
    if (isProvided(specifier)) {
      return false;
    }
    const name = packageNameIn(specifier);
    if (name === undefined || this.localPackages().has(name)) {
      return true;
    }
    if (this.packages.isDependency(importer, name)) {
      return false;
    }
    // With no `package.json`, only its spelling tells an alias from a package that is missing.
    return this.packages.above(importer).length > 0 || this.isSpelledAlike(specifier);
  }

  /** Whether `file`, which the specifier resolves to, may be built from one of the modules. */
  mayBeBuild(file: string, importer: string, specifier: string): boolean {
    const ownPackage = this.packages.holding(file);
    const inputs = this.modules.filter((module) => this.packageNameOf(module) === ownPackage?.name);
    if (inputs.length === 0 || file.endsWith('.json')) {
      return false;
    }
    if (!ownPackage && isInstalled(file)) {
      return false;
    }
    // A file that the walk passed over is probably ignored output.
    if (!this.sourcePaths().has(file)) {
      return true;
    }
    const topFolderOf = (each: string): string =>
      path.relative(ownPackage?.folder ?? '.', path.dirname(each)).split(path.sep)[0] ?? '';
    const folder = topFolderOf(file);
    // A build's own imports are made again with it.
    if (topFolderOf(importer) === folder) {
      return false;
    }
    const namesPackage = ownPackage !== undefined && packageNameIn(specifier) === ownPackage.name;
    const isApartFromInputs = inputs.some(({ realPath }) => topFolderOf(realPath) !== folder);
    return isApartFromInputs && (namesPackage || OUTPUT_FOLDER.test(folder));
  }

  /** Whether a route to a whole module seems, by its spelling, to lead to one of the modules. */
  seemsToLeadHere(importer: string, route: Route): boolean {
    const { source: specifier, isRequired } = route;
    if (route.path.length > 0 || specifier === OWN_EXPORTS) {
      return false;
    }
    const file = this.project.graph.resolve(importer, { source: specifier, isRequired });
    const namesPackage = this.modules.some((module) => this.packageNameOf(module) === specifier);
    if (!namesPackage && !this.isSpelledAlike(specifier)) {
      return false;
    }
    return file === undefined
      ? this.mayBeLocal(importer, specifier)
      : this.mayBeBuild(file, importer, specifier);
  }

  private packageNameOf({ realPath }: ProjectFile): string | undefined {
    return this.packages.holding(realPath)?.name;
  }

  private isSpelledAlike(specifier: string): boolean {
    return this.modules.some(({ realPath }) => lastWord(realPath) === lastWord(specifier));
  }
}
