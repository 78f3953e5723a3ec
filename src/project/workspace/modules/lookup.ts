// What `(import (file …))` needs from outside the file that is being searched.
import fs from 'node:fs';
import path from 'node:path';
import { oncePer } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { fixedPath } from '../../../languages/javascript/modules/fixed-paths';
import { linksOfScript } from '../../../languages/javascript/modules/links';
import { isRequire } from '../../../languages/javascript/modules/loaders';
import type { Hop } from '../../../languages/javascript/modules/module-lookup';
import { routesOf } from '../../../languages/javascript/modules/routes';
import { diskGraph, refreshDiskGraph } from './disk-graph';
import { WHOLE } from './graph';

const pathOf = oncePer(({ path: given }: SourceFile) =>
  fs.existsSync(given) ? fs.realpathSync.native(given) : path.resolve(given),
);

/** The real path of a module that is named from the working directory, with or without its extension. */
export function locateModule(given: string): string | undefined {
  refreshDiskGraph();
  const absolute = path.resolve(given);
  if (fs.existsSync(absolute) && fs.statSync(absolute).isFile()) {
    return fs.realpathSync.native(absolute);
  }
  return diskGraph().resolve(path.resolve('query.ts'), { source: absolute });
}

/** A quick test, which spares most files the cost of scopes. */
export function mayImport(file: SourceFile, passes: (module: string) => boolean): boolean {
  return diskGraph().mayImport(pathOf(file), linksOfScript(file), passes);
}

/** The modules that these names of `source` come through. */
export function hopsOf(source: Node, names: readonly string[], file: SourceFile): Hop[] {
  const text = fixedPath(source, file) ?? '';
  const isRequired = isRequire(file.parent(source) ?? source);
  return names.flatMap((name) =>
    diskGraph().trailOf(pathOf(file), {
      source: text,
      isRequired,
      path: name === WHOLE ? [] : [name],
    }),
  );
}

/** For `http.get`, where `http` is a namespace that another module exports. `source` is the importer's own string. */
export function throughNamespace(
  use: Node,
  file: SourceFile,
): { source: Node; hops: readonly Hop[] } | undefined {
  const route = routesOf(file).ofValue(use);
  if (!route?.sourceNode || route.path.length < 2) {
    return undefined;
  }
  // A property of a default import is not an export.
  const owner = diskGraph().trailOf(pathOf(file), { ...route, path: route.path.slice(0, -1) });
  if (owner.at(-1)?.name !== WHOLE) {
    return undefined;
  }
  return { source: route.sourceNode, hops: diskGraph().trailOf(pathOf(file), route) };
}
