// Which files a transform's imports stand for. This changes Node's loader for the whole thread.
import Module from 'node:module';
import path from 'node:path';
import { isOwnFile } from '../own-files';

type Resolve = (request: string, ...rest: unknown[]) => string;

/** A transform gets these from the runner if it has none of its own. */
const LENT = /^(syngmod|recast|ast-types|flow-parser|@babel\/(core|parser|types))(\/|$)/;

/** The file of the module that asks for another. It is empty if there is none. */
function fileOf(parent: unknown): string {
  return (parent as { filename: string | null } | undefined)?.filename ?? '';
}

export const jscodeshiftFolder = (): string =>
  path.dirname(require.resolve('jscodeshift/package.json'));

export function redirectImports(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const native = loader._resolveFilename.bind(Module);
  const own = (request: string): string => native(request, module);
  const folder = jscodeshiftFolder() + path.sep;
  loader._resolveFilename = (request, parent, ...rest) => {
    // It is always the copy that `api.j` is. Otherwise, methods that the transform registers would
    // be missing from its collections.
    if (/^jscodeshift(\/|$)/.test(request)) {
      return own(request);
    }
    if (request === 'flow-parser' && fileOf(parent).startsWith(folder)) {
      return own('../flow');
    }
    try {
      return native(request, parent, ...rest);
    } catch (error) {
      if (isOwnFile(fileOf(parent))) {
        throw error;
      }
      if (request === 'flow-parser') {
        return own('../flow');
      }
      if (LENT.test(request)) {
        return own(request);
      }
      for (const other of typeScriptNames(request)) {
        try {
          return native(other, parent, ...rest);
        } catch {
          // The error to show is the one for the name as it was written.
        }
      }
      throw error;
    }
  };
}

/** TypeScript imports `x.ts` as `./x.js`. */
function typeScriptNames(request: string): string[] {
  const name = request.replace(/^(\..*\.[mc]?)js(x?)$/, '$1ts$2');
  return name === request ? [] : [name, `${name}x`];
}
