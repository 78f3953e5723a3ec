import { extensionOf } from '../../../core/text/paths';

export type Syntax = 'js' | 'flow' | 'ts' | 'tsx' | 'dts';
export type ParserName = 'oxc' | 'babel';
/** How a page loads a script: as `type="module"`, or as one whose top-level names are globals. */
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

const TYPESCRIPT_EXTENSIONS: readonly string[] = ['ts', 'tsx', 'mts', 'cts'];

/** Such as `a.d.ts` or `a.d.css.ts`. */
const DECLARATION_FILE = /\.d(\.\w+)?\.[mc]?ts$/i;

/** The comments and directives that a file starts with. */
const FILE_HEAD = /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|(["'])use [\w ]+\1;?)*/;

export function isTypeScript(syntax: Syntax): boolean {
  return syntax !== 'js' && syntax !== 'flow';
}

/** The dialects to try in turn. The first in which the text parses is the file's. */
export function dialectsFor(path: string, text: string, parser: ParserName): Dialect[] {
  const extension = extensionOf(path);
  const sourceType = extension === 'mjs' || extension === 'mts' ? 'module' : 'unambiguous';
  if (TYPESCRIPT_EXTENSIONS.includes(extension)) {
    const typed: Dialect = { syntax: typeScriptSyntaxOf(path), sourceType, parser };
    return parser === 'babel' ? [typed] : [typed, { ...typed, parser: 'babel' }];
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

function typeScriptSyntaxOf(path: string): Syntax {
  if (extensionOf(path) === 'tsx') {
    return 'tsx';
  }
  return DECLARATION_FILE.test(path) ? 'dts' : 'ts';
}

function hasFlowPragma(text: string): boolean {
  const head = FILE_HEAD.exec(text)?.[0] ?? '';
  return /@flow\b/.test(head);
}
