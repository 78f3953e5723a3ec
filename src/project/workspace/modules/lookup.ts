// What `(import (file …))` needs from outside the file that is being searched. This module as a
// whole is the `ModuleLookup` that languages.ts hands to JavaScript, and that type describes it.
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

export function locateModule(given: string): string | undefined {
  refreshDiskGraph();
  const absolute = path.resolve(given);
  if (fs.existsSync(absolute) && fs.statSync(absolute).isFile()) {
    return fs.realpathSync.native(absolute);
  }
  // The extension is found as for an import in a TypeScript file in the working directory.
  const importer = path.resolve('query.ts');
  return diskGraph().resolve(importer, { source: absolute });
}

export function mayImport(file: SourceFile, passes: (module: string) => boolean): boolean {
  return diskGraph().mayImport(pathOf(file), linksOfScript(file), passes);
}

export function hopsOf(source: Node, names: readonly string[], file: SourceFile): Hop[] {
  const text = fixedPath(source, file) ?? '';
  const isRequired = isRequire(file.parent(source) ?? source);
  return names.flatMap((name) => {
    const route = { source: text, isRequired, path: name === WHOLE ? [] : [name] };
    return diskGraph().trailOf(pathOf(file), route);
  });
}

export function throughNamespace(
  use: Node,
  file: SourceFile,
): { source: Node; hops: readonly Hop[] } | undefined {
  const route = routesOf(file).ofValue(use);
  if (!route?.sourceNode || route.path.length < 2) {
    return undefined;
  }
  // In `http.get`, `get` is an export only if `http` is a whole module, and not some object.
  const routeOfOwner = { ...route, path: route.path.slice(0, -1) };
  const owner = diskGraph().trailOf(pathOf(file), routeOfOwner).at(-1);
  if (owner?.name !== WHOLE) {
    return undefined;
  }
  return { source: route.sourceNode, hops: diskGraph().trailOf(pathOf(file), route) };
}
