import { extensionOf } from '../../../core/text/paths';

export type Syntax = 'js' | 'flow' | 'ts' | 'tsx' | 'dts';
export type ParserName = 'oxc' | 'babel';
export type LoadedAs = 'module' | 'classic';

/** How a text is read. */
export interface Dialect {
  readonly syntax: Syntax;
  readonly sourceType: 'module' | 'commonjs' | 'unambiguous';
  readonly parser: ParserName;
  /** For a script in a page or a component, what its tag says, if that settles it. */
  readonly loadedAs?: LoadedAs | undefined;
}

export const SCRIPT_EXTENSIONS: readonly string[] = [
  'js',
  'jsx',
  'mjs',
  'cjs',
  'ts',
  'tsx',
  'mts',
  'cts',
];

const HEAD_COMMENTS = /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|(["'])use [\w ]+\1;?)*/;

export function isTypeScript(syntax: Syntax): boolean {
  return syntax !== 'js' && syntax !== 'flow';
}

/** The readings to try in turn; the first that parses is the file's. */
export function dialectsFor(path: string, text: string, parser: ParserName): Dialect[] {
  const extension = extensionOf(path);
  const sourceType = extension === 'mjs' || extension === 'mts' ? 'module' : 'unambiguous';
  if (/^([mc]?ts|tsx)$/.test(extension)) {
    const syntax = extension === 'tsx' ? 'tsx' : /\.d(\.\w+)?\.[mc]?ts$/i.test(path) ? 'dts' : 'ts';
    return withFallback({ syntax, sourceType, parser });
  }
  const flow: Dialect = { syntax: 'flow', sourceType, parser: 'babel' };
  // oxc reads Flow's `f<T>(x)` as two comparisons, with no error.
  if (hasFlowPragma(text)) {
    return [flow];
  }
  const plain: Dialect = { syntax: 'js', sourceType, parser };
  if (parser === 'babel') {
    return [plain, flow];
  }
  return [plain, { ...plain, sourceType: 'commonjs' }, { ...plain, parser: 'babel' }, flow];
}

function withFallback(dialect: Dialect): Dialect[] {
  return dialect.parser === 'oxc' ? [dialect, { ...dialect, parser: 'babel' }] : [dialect];
}

function hasFlowPragma(text: string): boolean {
  return /@flow\b/.test(HEAD_COMMENTS.exec(text)?.[0] ?? '');
}
