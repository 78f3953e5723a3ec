// Loads a transform, however it is written. This changes Node's loader for the whole thread.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { decode } from '../../../project/workspace/encoding';
import { isOwnFile } from '../own-files';
import { compilingLoader, EXTENSIONS, isPlainCommonJs } from './compile-module';
import { redirectImports } from './resolve';

type Compilable = Module & { _compile: (source: string, file: string) => void };
type Loader = (module: Compilable, file: string) => void;
type Loaders = Record<string, Loader> & { '.js': Loader };

/** Without `compiles`, the module has to be one that Node can load by itself. */
export async function loadModule(given: string, compiles: boolean): Promise<{ exports: unknown }> {
  redirectImports();
  const load = createRequire(path.resolve(given));
  const file = fs.realpathSync(given);
  if (compiles) {
    compileOnRequire(file);
  }
  try {
    return { exports: load(file) };
  } catch (error) {
    if (!mayHaveTopLevelAwait(error)) {
      throw error;
    }
  }
  if (!compiles) {
    return { exports: await import(pathToFileURL(file).href) };
  }
  const options = { filename: file, forceTranspile: true, async: true };
  return { exports: await compilingLoader(true).evalModule(textOf(file), options) };
}

function mayHaveTopLevelAwait(error: unknown): boolean {
  const { code } = Object(error) as NodeJS.ErrnoException;
  const isRefusedByRequire = code === 'ERR_REQUIRE_ASYNC_MODULE' || code === 'ERR_REQUIRE_ESM';
  return (
    error instanceof SyntaxError ||
    isRefusedByRequire ||
    messageOf(error) === 'await is not defined'
  );
}

/** `entry` is the transform's own file. */
function compileOnRequire(entry: string): void {
  const loaders = (Module as unknown as { _extensions: Loaders })._extensions;
  const loadNatively = loaders['.js'];
  const loader: Loader = (module, file) => {
    if (!isBuiltAlready(file, entry)) {
      loadCompiled(module, file);
      return;
    }
    try {
      loadNatively(module, file);
    } catch (error) {
      if (!(error instanceof SyntaxError)) {
        throw error;
      }
      loadCompiled(module, file);
    }
  };
  for (const extension of EXTENSIONS) {
    loaders[extension] = loader;
  }
}

/** Our own JavaScript should need no compiling, nor that of any package but the transform's. */
function isBuiltAlready(file: string, entry: string): boolean {
  const owner = packageOf(file);
  const isInOtherPackage = owner !== undefined && owner !== packageOf(entry);
  return (isOwnFile(file) || isInOtherPackage) && /\.[mc]?js$/.test(file);
}

/** The installed package that a file is part of, if any. */
function packageOf(file: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
}

const syncLoader = lazy(() => compilingLoader(false));

function loadCompiled(module: Compilable, file: string): void {
  const source = textOf(file);
  if (isPlainCommonJs(source, file)) {
    module._compile(source, file);
  } else {
    module.exports = syncLoader().evalModule(source, { filename: file, forceTranspile: true });
  }
}

function textOf(file: string): string {
  return decode(fs.readFileSync(file)).text;
}
