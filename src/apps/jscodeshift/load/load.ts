// Loads a transform, however it is written. This changes Node's loader, and so is for worker threads only.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { Jiti, TransformOptions as JitiInput, TransformResult } from 'jiti' with {
  'resolution-mode': 'import',
};
import { messageOf, SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { decode } from '../../../project/workspace/encoding';
import { jiti, stripFlowTypes } from '../packages';
import { withClassesAsInJscodeshift } from './classes';
import { jscodeshiftFolder, redirectImports } from './resolve';

type Compilable = Module & { _compile: (source: string, file: string) => void };
type Loader = (module: Compilable, file: string) => void;

const EXTENSIONS = ['.js', '.jsx', '.es6', '.es', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];
const FLOW_PRAGMA = /^[ \t/*]*@flow\b/m;
const FAILURE_MARK = 'exports.__JITI_ERROR__ = ';

const compiler = lazy(() => jiti().createJiti(__filename, { fsCache: false }));

function compile(options: JitiInput): TransformResult {
  // jiti takes a package for an ES module if a comment or a string in it looks like one, and large ones compile slowly.
  if (isPlainCommonJs(options.source, options.filename ?? '')) {
    return { code: options.source };
  }
  const source = options.ts
    ? withClassesAsInJscodeshift(options.source, options.filename)
    : options.source;
  const attempt = (plugins: unknown[]): string =>
    compiler().transform({ ...options, source, interopDefault: true, babel: { plugins } });
  const withoutFlow = (): string => attempt([stripFlowTypes()]);
  // Flow's plugin takes long to load, so it waits for a sign that it is needed.
  let code = !options.ts && FLOW_PRAGMA.test(options.source) ? withoutFlow() : attempt([]);
  if (!options.ts && code.startsWith(FAILURE_MARK)) {
    code = withoutFlow();
  }
  if (!code.startsWith(FAILURE_MARK)) {
    return { code };
  }
  const failure = JSON.parse(code.slice(FAILURE_MARK.length)) as {
    line: number;
    column: number;
    message: string;
  };
  const place = `${path.relative('', options.filename ?? '')}:${failure.line}:${failure.column + 1}`;
  throw new SyngError(`${place}: ${failure.message.replace(/^\S*: /, '').trim()}`);
}

/** A module that awaits gets others through `import()`, whose results need the interop that `require`'s do not. */
function loaderFor(isAsync: boolean): Jiti {
  return jiti().createJiti(__filename, {
    fsCache: false,
    interopDefault: isAsync,
    // As in Node, and so in jscodeshift, `./b` is `b.js`, then `b.json`, and only then a file that must be compiled.
    extensions: [...new Set(['.js', '.json', ...EXTENSIONS])],
    alias: { jscodeshift: jscodeshiftFolder() },
    nativeModules: ['jscodeshift', 'recast', 'ast-types', 'syngmod'],
    transform: compile,
  });
}

const syncLoader = lazy(() => loaderFor(false));
const textOf = (file: string): string => decode(fs.readFileSync(file)).text;

function isPlainCommonJs(source: string, file: string): boolean {
  // Flow's `f<T>(x)` would pass as two comparisons, and Node's own `import()` knows nothing of TypeScript or jscodeshift.
  if (
    /\.([mc]?tsx?|mjs)$/.test(file) ||
    FLOW_PRAGMA.test(source) ||
    /\bimport\s*\(\s*["'`](\.|jscodeshift)/.test(source)
  ) {
    return false;
  }
  try {
    vm.compileFunction(source.replace(/^#!.*/, ''));
    return true;
  } catch {
    return false;
  }
}

/** The installed package that a file is part of, if any. */
const packageOf = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

function compileOnRequire(entry: string): void {
  const loaders = (Module as unknown as { _extensions: Record<string, Loader> & { '.js': Loader } })
    ._extensions;
  const native = loaders['.js'];
  const ownFolder = path.join(__dirname, '../../..', path.sep);
  const compiling: Loader = (module, file) => {
    const source = textOf(file);
    if (isPlainCommonJs(source, file)) {
      module._compile(source, file);
    } else {
      module.exports = syncLoader().evalModule(source, { filename: file, forceTranspile: true });
    }
  };
  const loader: Loader = (module, file) => {
    const isBuilt =
      file.startsWith(ownFolder) || (packageOf(file) ?? packageOf(entry)) !== packageOf(entry);
    if (!isBuilt || !/\.[mc]?js$/.test(file)) {
      compiling(module, file);
      return;
    }
    try {
      native(module, file);
    } catch (error) {
      if (!(error instanceof SyntaxError)) {
        throw error;
      }
      compiling(module, file);
    }
  };
  for (const extension of EXTENSIONS) {
    loaders[extension] = loader;
  }
}

function mayAwait(error: unknown): boolean {
  const { code } = Object(error) as NodeJS.ErrnoException;
  return (
    error instanceof SyntaxError ||
    /^ERR_REQUIRE_(ASYNC_MODULE|ESM)$/.test(code ?? '') ||
    messageOf(error) === 'await is not defined'
  );
}

/** Gives the module's exports. Without `compiles`, it has to be one that Node can load by itself. */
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
    if (!mayAwait(error)) {
      throw error;
    }
    if (!compiles) {
      return { exports: await import(pathToFileURL(file).href) };
    }
    return {
      exports: await loaderFor(true).evalModule(textOf(file), {
        filename: file,
        forceTranspile: true,
        async: true,
      }),
    };
  }
}
