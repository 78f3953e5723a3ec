// Compiles the modules of a transform that are written in TypeScript, in Flow or as ES modules.
import path from 'node:path';
import vm from 'node:vm';
import type { Jiti, TransformOptions as JitiInput, TransformResult } from 'jiti' with {
  'resolution-mode': 'import',
};
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { jiti, stripFlowTypes } from '../packages';
import { withClassesAsInJscodeshift } from './classes';
import { jscodeshiftFolder } from './resolve';

export const EXTENSIONS = [
  '.js',
  '.jsx',
  '.es6',
  '.es',
  '.mjs',
  '.cjs',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
];

const FLOW_PRAGMA = /^[ \t/*]*@flow\b/m;
/** Node's own `import()` knows nothing of TypeScript, nor of the jscodeshift that we lend. */
const IMPORT_TO_COMPILE = /\bimport\s*\(\s*["'`](\.|jscodeshift)/;
/** In place of throwing, jiti gives code that starts with this, followed by a `CompileFailure`. */
const FAILURE_MARK = 'exports.__JITI_ERROR__ = ';

interface CompileFailure {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Whether Node can run the source as it is. */
export function isPlainCommonJs(source: string, file: string): boolean {
  const needsCompiling =
    /\.([mc]?tsx?|mjs)$/.test(file) ||
    // Flow's `f<T>(x)` would pass as two comparisons.
    FLOW_PRAGMA.test(source) ||
    IMPORT_TO_COMPILE.test(source);
  if (needsCompiling) {
    return false;
  }
  try {
    vm.compileFunction(source.replace(/^#!.*/, ''));
    return true;
  } catch {
    return false;
  }
}

/**
 * A module that awaits gets others through `import()`, whose results need an interop that those of
 * `require` do not.
 */
export function compilingLoader(isAsync: boolean): Jiti {
  return jiti().createJiti(__filename, {
    fsCache: false,
    interopDefault: isAsync,
    // As in Node, `./b` is `b.js`, then `b.json`, and only then a file that must be compiled.
    extensions: [...new Set(['.js', '.json', ...EXTENSIONS])],
    alias: { jscodeshift: jscodeshiftFolder() },
    nativeModules: ['jscodeshift', 'recast', 'ast-types', 'syngmod'],
    transform: compileModule,
  });
}

function compileModule(input: JitiInput): TransformResult {
  const { source, filename = '' } = input;
  // jiti takes a package for an ES module if a comment or a string in it looks like one, and large
  // packages compile slowly.
  if (isPlainCommonJs(source, filename)) {
    return { code: source };
  }
  const code = input.ts ? compileTypeScript(input) : compileJavaScript(input);
  if (!code.startsWith(FAILURE_MARK)) {
    return { code };
  }
  const { line, column, message } = JSON.parse(code.slice(FAILURE_MARK.length)) as CompileFailure;
  const place = `${path.relative('', filename)}:${line}:${column + 1}`;
  throw new SyngError(`${place}: ${message.replace(/^\S*: /, '').trim()}`);
}

function compileTypeScript(input: JitiInput): string {
  const source = withClassesAsInJscodeshift(input.source, input.filename);
  return compileWith([], { ...input, source });
}

/** Flow's plugin takes long to load, so it waits for a pragma or a failure. */
function compileJavaScript(input: JitiInput): string {
  if (!FLOW_PRAGMA.test(input.source)) {
    const code = compileWith([], input);
    if (!code.startsWith(FAILURE_MARK)) {
      return code;
    }
  }
  return compileWith([stripFlowTypes()], input);
}

const compiler = lazy(() => jiti().createJiti(__filename, { fsCache: false }));

function compileWith(plugins: unknown[], input: JitiInput): string {
  return compiler().transform({ ...input, interopDefault: true, babel: { plugins } });
}
