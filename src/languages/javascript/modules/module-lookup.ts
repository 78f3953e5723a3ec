import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import type { ModuleExport } from './links';

/** One module on the way to a definition, and what it calls the thing. */
export interface Hop {
  readonly file: string;
  readonly name: string;
  /** Missing if the module has the name from an `export *`, or does not have it. */
  readonly exported?: ModuleExport;
}

/** What `(import (file …))` needs from other files. A language reads no disk, so it gets this. */
export interface ModuleLookup {
  /** The real path of a module named from the working directory, with or without its extension. */
  locateModule(given: string): string | undefined;
  /** A quick test, which spares most files the cost of scopes. */
  mayImport(file: SourceFile, passes: (module: string) => boolean): boolean;
  /** The modules that these names of `source` come through. */
  hopsOf(source: Node, names: readonly string[], file: SourceFile): Hop[];
  /**
   * For `http.get`, where `http` is a namespace that another module exports. `source` is the string
   * that this file imports it from.
   */
  throughNamespace(use: Node, file: SourceFile): { source: Node; hops: readonly Hop[] } | undefined;
}
