// The modules that export the renamed thing, and the imports that may lead to one though they are not seen to.
import path from 'node:path';
import { lazy } from '../../core/text/lazy';
import { OWN_EXPORTS, type Route } from '../../languages/javascript/modules/routes';
import {
  isInstalled,
  isProvided,
  packageNameIn,
  Packages,
} from '../workspace/modules/package-json';
import type { Project, ProjectFile } from './project';
import { exportId, type TiedMentions } from './tied-mentions';

const OUTPUT_FOLDER = /^(dist|build|out)$/;

/** The last word of a path: `a` for `src/a.ts`, `@app/a` and `src/a/index.js`. */
function lastWord(file: string): string {
  const module = file.replace(/(\.d)?\.[mc]?[jt]sx?$/, '').replace(/[/\\]index$/, '');
  return path.basename(module).replace(/^\W+/, '').toLowerCase();
}

export class RenamedExport {
  /** Those that write the export, and those that pass it on. */
  readonly modules: readonly ProjectFile[];
  readonly packages = new Packages();
  private readonly walked = lazy(() => new Set(this.sources.map(({ realPath }) => realPath)));
  private readonly localNames = lazy(
    () => new Set(this.sources.map(({ realPath }) => this.packages.holding(realPath)?.name)),
  );

  /** `sources` are all the files of the working directory, or none if the name is not exported. */
  constructor(
    private readonly family: TiedMentions,
    readonly name: string,
    readonly project: Project,
    readonly sources: readonly ProjectFile[],
  ) {
    this.modules = project.gather(sources, (source) =>
      source.text.includes('export') && this.isExportOf(source.realPath) ? [source] : [],
    );
  }

  /** Whether the module, as the route names it, has the renamed export. */
  isExportOf(importer: string, module: Route = { source: OWN_EXPORTS, path: [] }): boolean {
    const trail = this.project.graph.trailOf(importer, {
      ...module,
      path: [...module.path, this.name],
    });
    return this.family.ids.has(exportId(trail) ?? '');
  }

  /** For a source that is not resolved: whether it could be an alias, or a package of the workspace. */
  mayBeLocal(importer: string, source: string): boolean {
    if (isProvided(source)) {
      return false;
    }
    const name = packageNameIn(source);
    if (name === undefined || this.localNames().has(name)) {
      return true;
    }
    if (this.packages.isDependency(importer, name)) {
      return false;
    }
    // With no `package.json`, only its spelling tells an alias from a package that is not installed.
    return this.packages.above(importer).length > 0 || this.isSpelledAlike(source);
  }

  /** Whether `file`, which the importer's `source` leads to, may be made from one of the modules. */
  mayBeBuild(file: string, importer: string, source: string): boolean {
    const holder = this.packages.holding(file);
    const topFolder = (each: string): string =>
      path.relative(holder?.folder ?? '.', path.dirname(each)).split(path.sep)[0] ?? '';
    const inputs = this.modules.filter(
      ({ realPath }) => this.packages.holding(realPath)?.name === holder?.name,
    );
    if (inputs.length === 0 || file.endsWith('.json') || (!holder && isInstalled(file))) {
      return false;
    }
    if (!this.walked().has(file)) {
      return true;
    }
    // A build's own imports are made again with it.
    if (topFolder(importer) === topFolder(file)) {
      return false;
    }
    const isNamed = holder !== undefined && packageNameIn(source) === holder.name;
    const isApart = inputs.some(({ realPath }) => topFolder(realPath) !== topFolder(file));
    return isApart && (isNamed || OUTPUT_FOLDER.test(topFolder(file)));
  }

  /** Whether a whole module is likely to be one of the modules, or a build of one, where the graph cannot tell. */
  isLikely(importer: string, { source, path: names, isRequired }: Route): boolean {
    if (names.length > 0 || source === OWN_EXPORTS) {
      return false;
    }
    const file = this.project.graph.resolve(importer, { source, isRequired });
    const isNamed = this.modules.some(
      ({ realPath }) => this.packages.holding(realPath)?.name === source,
    );
    if (!isNamed && !this.isSpelledAlike(source)) {
      return false;
    }
    return file === undefined
      ? this.mayBeLocal(importer, source)
      : this.mayBeBuild(file, importer, source);
  }

  private isSpelledAlike(source: string): boolean {
    return this.modules.some(({ realPath }) => lastWord(realPath) === lastWord(source));
  }
}
