// From the string in an import to the file that it names.
import path from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { entryOf } from '../../../core/text/lazy';
import type { ModuleRequest } from '../../../languages/javascript/modules/routes';
import { oxcResolver } from '../packages';

const TYPED_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];
const PLAIN_EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs'];

/** What decides how an import is resolved, besides its string. */
interface ResolveMode {
  /** The importer is TypeScript. */
  readonly isTyped: boolean;
  readonly isRequired: boolean;
  readonly readsConfig: boolean;
}

/** It remembers what it saw of the disk, so make a new one when files may have changed. */
export class Resolver {
  private readonly factories = new Map<string, ResolverFactory>();
  private readonly answers = new Map<string, string | undefined>();

  /** The real path of the module. `importer` is absolute, and need not exist. */
  resolve(importer: string, { source, isRequired = false }: ModuleRequest): string | undefined {
    // `./a?raw` is the file's text, and has none of its exports.
    if (source.includes('?')) {
      return undefined;
    }
    const key = [importer, source, isRequired].join('\0');
    return entryOf(this.answers, key, () => {
      // An `import` may be compiled to a `require`, and a bundler lets `require` load a module.
      return this.find(importer, source, isRequired) ?? this.find(importer, source, !isRequired);
    });
  }

  private find(importer: string, source: string, isRequired: boolean): string | undefined {
    const isTyped = TYPED_EXTENSIONS.includes(path.extname(importer));
    const withConfig = this.factory({ isTyped, isRequired, readsConfig: true });
    const found = withConfig.resolveFileSync(importer, source).path;
    if (found) {
      return found;
    }
    // A broken tsconfig.json fails every request, though a relative one does not need it.
    const withoutConfig = this.factory({ isTyped, isRequired, readsConfig: false });
    return withoutConfig.sync(path.dirname(importer), source).path;
  }

  private factory(mode: ResolveMode): ResolverFactory {
    const key = [mode.isTyped, mode.isRequired, mode.readsConfig].join();
    return entryOf(this.factories, key, () => {
      const { ResolverFactory } = oxcResolver();
      return new ResolverFactory(optionsFor(mode));
    });
  }
}

function optionsFor({ isTyped, isRequired, readsConfig }: ResolveMode): NapiResolveOptions {
  // Where `x.ts` and `x.js` both exist, an importer gets the one in its own language.
  const inOrder = (typed: string[], plain: string[]): string[] =>
    isTyped ? [...typed, ...plain] : [...plain, ...typed];
  const entryFields = isRequired ? ['main', 'module'] : ['module', 'main'];
  return {
    ...(readsConfig && { tsconfig: 'auto' }),
    extensions: [
      ...inOrder(TYPED_EXTENSIONS, PLAIN_EXTENSIONS),
      '.d.ts',
      '.json',
      '.vue',
      '.svelte',
    ],
    // An import of `./a.js` may mean the file that `a.js` is compiled from.
    extensionAlias: {
      '.js': [...inOrder(['.ts', '.tsx'], ['.js']), '.jsx', '.d.ts'],
      '.jsx': [...inOrder(['.tsx', '.ts'], ['.jsx']), '.d.tsx'],
      '.mjs': [...inOrder(['.mts'], ['.mjs']), '.d.mts'],
      '.cjs': [...inOrder(['.cts'], ['.cjs']), '.d.cts'],
    },
    conditionNames: ['source', isRequired ? 'require' : 'import', 'node', 'default'],
    mainFields: ['source', ...entryFields, 'types'],
    builtinModules: true,
  };
}
