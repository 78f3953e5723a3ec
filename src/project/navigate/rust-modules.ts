// Which file a `mod` item means, which module a file is, and which crates the project has.
import fs from 'node:fs';
import path from 'node:path';
import { entryOf, lazy } from '../../core/text/lazy';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import type { RustScope } from '../../languages/rust/scopes/scope';
import { rustScopesOf } from '../../languages/rust/scopes/scopes';
import { rustNameOf } from '../../languages/rust/syntax/kinds';
import { childrenIn, rust, type RustNode } from '../../languages/rust/syntax/nodes';
import { literalValueOf } from '../../languages/rust/syntax/strings';
import type { Project, ProjectFile } from '../refactor/project';
import { languageNameOf } from '../workspace/languages';
import { CycleGuard, firstFound, foldersUpFrom, type ParsedFile, parsedFileAt } from './follower';

/** A whole file, or a `mod name { … }` in one. */
export interface RustModule {
  readonly home: ParsedFile;
  readonly scope: RustScope;
}

/** The files of their submodules lie beside these, and not in a folder of their own name. */
const FOLDER_OWNERS: ReadonlySet<string> = new Set(['mod', 'lib', 'main']);

export class RustModules {
  private readonly parents = new Map<ProjectFile, RustModule | undefined>();
  private readonly guard = new CycleGuard<ProjectFile>();

  /** The `src/lib.rs` of each package that the project has files of, by the name of its crate. */
  private readonly libraries: () => ReadonlyMap<string, string> = lazy(() => {
    const folders = new Set(
      this.project.sources().flatMap(({ realPath }) => foldersUpFrom(path.dirname(realPath))),
    );
    const packages = [...folders].filter(hasManifest);
    return new Map(
      packages.map((folder) => [crateNameIn(folder), path.join(folder, 'src/lib.rs')]),
    );
  });

  constructor(private readonly project: Project) {}

  crateNamed(name: string): RustModule | undefined {
    const file = this.libraries().get(name);
    return file === undefined ? undefined : this.fileModule(file);
  }

  /** The module that a `mod` item declares. */
  declaredBy(item: RustNode, home: ParsedFile): RustModule | undefined {
    if (item.body) {
      return { home, scope: rustScopesOf(home.file).scopeAt(item) };
    }
    const file = filesFor(item, home).find(fs.existsSync);
    return file === undefined ? undefined : this.fileModule(file);
  }

  parentOf({ home, scope }: RustModule): RustModule | undefined {
    if (scope.outer) {
      return { home, scope: scope.outer.module };
    }
    return entryOf(this.parents, home.source, () => this.declarerOf(home.source));
  }

  rootOf(module: RustModule): RustModule {
    const parent = this.parentOf(module);
    const isInFile = parent?.home === module.home;
    const above = (): RustModule | undefined => parent && this.rootOf(parent);
    return (isInFile ? above() : this.guard.run(module.home.source, above)) ?? module;
  }

  private fileModule(file: string): RustModule | undefined {
    const home = parsedFileAt(file, this.project);
    return home && { home, scope: rustScopesOf(home.file).scopeAt(home.file.program) };
  }

  /** The `mod` item for a file is in a file beside it or above it, within its package. */
  private declarerOf(child: ProjectFile): RustModule | undefined {
    const { dir, name } = path.parse(child.realPath);
    const word = name === 'mod' ? path.basename(dir) : name;
    const folders = foldersUpFrom(dir);
    const inPackage = folders.slice(
      0,
      Math.max(MOST_LEVELS_WITHOUT_MANIFEST, folders.findIndex(hasManifest) + 1),
    );
    return firstFound(inPackage.flatMap(rustFilesIn), (file) => {
      const source = this.project.open(file);
      const home =
        source !== child && source?.text.includes(word)
          ? parsedFileAt(file, this.project)
          : undefined;
      const item =
        home &&
        modItemsOf(home.file).find((each) => this.declaredBy(each, home)?.home.source === child);
      return (
        item && { home, scope: (rustScopesOf(home.file).scopeAt(item).outer as RustScope).module }
      );
    });
  }
}

/** Where no `Cargo.toml` marks the top, the search for a `mod` item goes up this far. */
const MOST_LEVELS_WITHOUT_MANIFEST = 3;

function hasManifest(folder: string): boolean {
  return fs.existsSync(path.join(folder, 'Cargo.toml'));
}

/** The `name` of `[lib]`, or else that of `[package]`. */
function crateNameIn(folder: string): string {
  const sections = fs.readFileSync(path.join(folder, 'Cargo.toml'), 'utf8').split(/^(?=\[)/m);
  const nameUnder = (heading: string): string | undefined => {
    const section = sections.find((each) => each.startsWith(heading)) ?? '';
    return /^\s*name\s*=\s*["']([^"']+)/m.exec(section)?.[1];
  };
  return (nameUnder('[lib]') ?? nameUnder('[package]') ?? '').replaceAll('-', '_');
}

/** The likeliest to declare modules come first. */
function rustFilesIn(folder: string): string[] {
  const names = fs.readdirSync(folder).filter((name) => languageNameOf(name) === 'rust');
  const rank = (name: string): number => Number(!FOLDER_OWNERS.has(path.parse(name).name));
  return names.sort((a, b) => rank(a) - rank(b)).map((name) => path.join(folder, name));
}

/** Those whose code is in another file. */
function modItemsOf(file: SourceFile): RustNode[] {
  const within = (holder: Node | undefined): RustNode[] =>
    childrenIn(holder)
      .filter(({ type }) => type === 'mod_item')
      .flatMap((item) => (item.body ? within(item.body) : [item]));
  return within(file.program);
}

/** Where the code of `mod name;` may be. */
function filesFor(item: RustNode, { source, file }: ParsedFile): string[] {
  const nameOf = (node: RustNode): string => (node.name && rustNameOf(node.name)) ?? '';
  const enclosing: string[] = [];
  for (let node = file.parent(item); node; node = file.parent(node)) {
    if (node.type === 'mod_item') {
      enclosing.unshift(nameOf(rust(node)));
    }
  }
  const { dir, name } = path.parse(source.realPath);
  const given = pathAttributeOf(item);
  // A file of any name may be the root of a crate, as `tests/api.rs` is, and then owns its folder.
  const isBeside = FOLDER_OWNERS.has(name) || (given !== undefined && enclosing.length === 0);
  const folders = isBeside ? [dir] : [path.join(dir, name), dir];
  const endings = given === undefined ? [`${nameOf(item)}.rs`, `${nameOf(item)}/mod.rs`] : [given];
  return folders.flatMap((folder) =>
    endings.map((ending) => path.resolve(folder, ...enclosing, ending)),
  );
}

/** The value of `#[path = "…"]`. */
function pathAttributeOf(item: RustNode): string | undefined {
  const attributes = (item.attributes ?? []).flatMap(({ children }) => children);
  const value = attributes.find(({ children }) => children[0]?.text === 'path')?.value;
  return value && literalValueOf(value);
}
