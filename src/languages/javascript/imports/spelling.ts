// How a new import is spelled.
import type { WantedImport } from '../../../core/edit/plan/imports';
import { extensionOf } from '../../../core/text/paths';
import { SourceFile } from '../../../core/tree/source-file';
import { moduleKindOf } from '../modules/module-kind';
import { recast } from '../packages';
import { isSpelledAsName } from '../syntax/categories';
import { recastQuoteOf, type Style } from '../syntax/style';

export type ImportStyle = 'import' | 'require';

export function importStyleOf(file: SourceFile): ImportStyle {
  const { system } = moduleKindOf(file);
  // TypeScript compiles an import to a `require` where one is needed, and only an import has types.
  const isBareCts = extensionOf(file.path) === 'cts' && !file.text.includes('require');
  return (system === 'commonjs' && !isBareCts) || system === 'universal' ? 'require' : 'import';
}

/** Whether it goes in braces. */
export function isNamedImport({ name }: WantedImport): boolean {
  return name !== undefined && name !== 'default' && name !== '*';
}

/** `a`, or else `a as b` in an import and `a: b` in a `require`. */
export function specifierText(
  { name = '', local = '' }: Pick<WantedImport, 'name' | 'local'>,
  style: ImportStyle,
): string {
  if (name === local) {
    return local;
  }
  const key = isSpelledAsName(name) ? name : JSON.stringify(name);
  return style === 'require' ? `${key}: ${local}` : `${key} as ${local}`;
}

/** The statements that import these names from one module. */
export function statementsFor(
  wanted: readonly WantedImport[],
  module: string,
  importStyle: ImportStyle,
  style: Style,
): string[] {
  const source = stringLiteral(module, style);
  const withNames = wanted.filter(({ local }) => local !== undefined);
  const values = withNames.filter(({ isType }) => !isType);
  const types = withNames.filter(({ isType }) => isType);

  const statements = [
    ...(importStyle === 'require' ? requiresOf(values, source) : importsOf(values, source)),
    ...clausesOf(types, 'import').map((clause) => `import type ${clause} from ${source}`),
  ];
  if (statements.length === 0) {
    statements.push(importStyle === 'require' ? `require(${source})` : `import ${source}`);
  }
  const attributes = importStyle === 'import' ? wanted[0]?.attributes : undefined;
  const ending = (attributes ? ` ${attributes}` : '') + (style.semicolons ? ';' : '');
  return statements.map((statement) => statement + ending);
}

function requiresOf(values: readonly WantedImport[], source: string): string[] {
  return clausesOf(values, 'require').map((clause) => `const ${clause} = require(${source})`);
}

/** A default and names in braces share a statement, as in `import a, { b } from "m"`. */
function importsOf(values: readonly WantedImport[], source: string): string[] {
  const clauses = clausesOf(values, 'import');
  const isDefaultAndBraces =
    clauses.length === 2 && values.some(isNamedImport) && !clauses[0]?.startsWith('*');
  const joined = isDefaultAndBraces ? [clauses.join(', ')] : clauses;
  return joined.map((clause) => `import ${clause} from ${source}`);
}

/** One clause for each default or namespace, and then one with all the names in braces. */
function clausesOf(wanted: readonly WantedImport[], style: ImportStyle): string[] {
  const clauses = wanted
    .filter((each) => !isNamedImport(each))
    .map(({ name, local = '' }) => (name === '*' && style === 'import' ? `* as ${local}` : local));
  const named = wanted.filter(isNamedImport).map((each) => specifierText(each, style));
  return named.length > 0 ? [...clauses, `{ ${named.join(', ')} }`] : clauses;
}

export function stringLiteral(value: string, style: Style): string {
  const { print, types } = recast();
  const quote = recastQuoteOf(style);
  return print(types.builders.stringLiteral(value), { quote }).code;
}
