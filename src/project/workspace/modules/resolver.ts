// From the string in an import to the file that it names.
import path from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { entryOf, lazy } from '../../../core/text/lazy';
import type { ModuleRequest } from '../../../languages/javascript/modules/routes';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- native code, which most runs never need
const oxcResolver = lazy(() => require('oxc-resolver') as typeof import('oxc-resolver'));

const TYPED = ['.ts', '.tsx', '.mts', '.cts'];
const PLAIN = ['.js', '.jsx', '.mjs', '.cjs'];
const COMPILED_FROM = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx', '.ts'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** Where `x.ts` and `x.js` both exist, an importer gets the one in its own language. */
function optionsFor(
  isTyped: boolean,
  isRequired: boolean,
  readsConfig: boolean,
): NapiResolveOptions {
  const inOrder = (typed: string[], plain: string[]): string[] =>
    isTyped ? [...typed, ...plain] : [...plain, ...typed];
  return {
    ...(readsConfig && { tsconfig: 'auto' }),
    extensions: [...inOrder(TYPED, PLAIN), '.d.ts', '.json', '.vue', '.svelte'],
    extensionAlias: Object.fromEntries(
      Object.entries(COMPILED_FROM).map(([written, typed]) => [
        written,
        [
          ...inOrder(typed, [written]),
          ...(written === '.js' ? ['.jsx'] : []),
          `.d${typed[0] ?? ''}`,
        ],
      ]),
    ),
    conditionNames: ['source', isRequired ? 'require' : 'import', 'node', 'default'],
    mainFields: ['source', ...(isRequired ? ['main', 'module'] : ['module', 'main']), 'types'],
    builtinModules: true,
  };
}

/** It remembers what it saw of the disk, so make a new one when files may have changed. */
export class Resolver {
  private readonly factories = new Map<string, ResolverFactory>();
  private readonly answers = new Map<string, string | undefined>();

  /** The real path of the module. `importer` is absolute, and need not exist. */
  resolve(importer: string, { source, isRequired = false }: ModuleRequest): string | undefined {
    return entryOf(this.answers, [importer, source, isRequired].join('\0'), () => {
      const isTyped = TYPED.includes(path.extname(importer));
      // A broken tsconfig.json fails every request, though a relative one does not need it.
      const find = (asRequire: boolean): string | undefined =>
        this.factory(isTyped, asRequire, true).resolveFileSync(importer, source).path ??
        this.factory(isTyped, asRequire, false).sync(path.dirname(importer), source).path;
      // An `import` may be compiled to a `require`, and a bundler lets `require` load a module.
      const found = find(isRequired) ?? find(!isRequired);
      // `./a?raw` is the file's text, and has none of its exports.
      return found !== undefined && source.includes('?') ? undefined : found;
    });
  }

  private factory(isTyped: boolean, isRequired: boolean, readsConfig: boolean): ResolverFactory {
    return entryOf(
      this.factories,
      [isTyped, isRequired, readsConfig].join(),
      () => new (oxcResolver().ResolverFactory)(optionsFor(isTyped, isRequired, readsConfig)),
    );
  }
}
