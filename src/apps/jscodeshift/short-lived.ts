// Lets a file's tree die young. recast and jscodeshift each leave a dead reference to it in V8's
// old generation, and a minor collection has to take such a reference for a live one. Copying every
// tree twice would take a third of a run.
// This changes those packages' state, and so is for workers only. It changes none of their results.
import { createRequire } from 'node:module';
import type { AstPath, Collection } from './types';

type Find = (this: TypedCollection, type: unknown, filter?: unknown) => TypedCollection;

interface TypedCollection extends Collection {
  readonly find: { readonly typedRegistrations?: Record<string, Find | false> };
  getTypes(): string[];
}

interface Collections {
  fromPaths(paths: AstPath[], parent?: Collection, types?: string[]): TypedCollection;
}

/** Call it before anything loads recast, and call what it gives after each file. */
export function keepTreesShortLived(): () => void {
  const load = createRequire(require.resolve('jscodeshift'));
  const forgetTrees = takeOverCommentCache(load);
  // This is jscodeshift's main module, which registers `find`.
  load('./');
  releaseAfterFind(load);
  return forgetTrees;
}

/**
 * recast caches each node's children in one private `WeakMap`, whose values only a major collection
 * lets go.
 */
function takeOverCommentCache(load: NodeJS.Require): () => void {
  const Native = WeakMap;
  let cache = new Native<object, unknown>();
  // These are loaded first, so that the cache is the only `WeakMap` that is made below.
  for (const name of ['recast/lib/lines', 'recast/lib/util']) {
    load(name);
  }
  globalThis.WeakMap = class {
    get = (node: object): unknown => cache.get(node);
    has = (node: object): boolean => cache.has(node);
    set = (node: object, children: unknown): unknown => cache.set(node, children);
    delete = (node: object): boolean => cache.delete(node);
  } as unknown as WeakMapConstructor;
  try {
    load('recast/lib/comments');
  } finally {
    globalThis.WeakMap = Native;
  }
  return () => {
    cache = new Native();
  };
}

/**
 * `find` makes a closure that V8 puts straight in the old generation. So it is given copies, which
 * are emptied afterwards.
 */
function releaseAfterFind(load: NodeJS.Require): void {
  const collections = load('./src/Collection') as Collections;
  const matches = load('./src/matchNode') as (node: unknown, filter: unknown) => unknown;
  const byType = collections.fromPaths([]).find.typedRegistrations;
  const find = byType?.['Node'];
  if (!byType || !find) {
    return;
  }
  byType['Node'] = function (type, filter) {
    const roots = [...this.paths()];
    try {
      const test = filter && ((node: unknown): unknown => matches(node, filter));
      const found = find.call(collections.fromPaths(roots, undefined, this.getTypes()), type, test);
      return collections.fromPaths(found.paths().splice(0), this, found.getTypes());
    } finally {
      roots.length = 0;
      filter = undefined;
    }
  };
}
