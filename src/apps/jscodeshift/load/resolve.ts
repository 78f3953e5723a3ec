// Which files a transform's imports stand for. This changes Node's loader, and so is for worker threads only.
import Module from 'node:module';
import path from 'node:path';

type Resolve = (request: string, ...rest: unknown[]) => string;

const OWN_FOLDER = path.join(__dirname, '../../..');
/** A transform gets these from the runner if it has none of its own. */
const LENT = /^(syngmod|recast|ast-types|flow-parser|@babel\/(core|parser|types))(\/|$)/;

const isWithin = (folder: string, parent: unknown): boolean =>
  (parent as { filename: string | null } | undefined)?.filename?.startsWith(folder + path.sep) ??
  false;

export const jscodeshiftFolder = (): string =>
  path.dirname(require.resolve('jscodeshift/package.json'));

export function redirectImports(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const native = loader._resolveFilename.bind(Module);
  const own = (request: string): string => native(request, module);
  const folder = jscodeshiftFolder();
  loader._resolveFilename = (request, parent, ...rest) => {
    // Always the copy that `api.j` is, or methods that the transform registers would be missing from its collections.
    if (/^jscodeshift(\/|$)/.test(request)) {
      return own(request);
    }
    if (request === 'flow-parser' && isWithin(folder, parent)) {
      return own('../flow');
    }
    try {
      return native(request, parent, ...rest);
    } catch (error) {
      if (isWithin(OWN_FOLDER, parent)) {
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
