// Whether a script is a module or a classic script. It reads the one file, and builds no scopes.
import { entryOf, oncePer } from '../../../core/text/lazy';
import { extensionOf } from '../../../core/text/paths';
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import { isSkipped } from '../../../core/tree/skim';
import type { SourceFile } from '../../../core/tree/source-file';
import { parseSource } from '../parse/parse';
import { accessOf, keyName } from '../syntax/accesses';
import { boundNames } from '../syntax/declared-names';
import { dialectOf, programOf } from '../syntax/file';
import { isFunction } from '../syntax/kinds';
import { nameOf } from '../syntax/names';

export interface ModuleKind {
  /**
   * - `module`: an ES module, or TypeScript that has an import or an export of any form.
   * - `commonjs`: it always uses `require` or `module.exports`, so it cannot run in a page.
   * - `universal`: it uses them only at times, as behind `typeof module`, so it may run in a page.
   * - `classic`: a script whose top-level names are globals.
   */
  readonly system: 'module' | 'commonjs' | 'universal' | 'classic';
  /** Whether the extension, the `<script>` tag or the syntax allows no other answer. */
  readonly isCertain: boolean;
}

/** Only the code round these words can tell one kind from another. */
const TELLING_WORD = /\b(?:import|export|await|require|module|exports)\b/g;
const COMMONJS_NAMES: ReadonlySet<string> = new Set(['require', 'module', 'exports']);

export const MODULE_STATEMENTS = [
  'ImportDeclaration',
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'ExportAllDeclaration',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
] as const satisfies readonly NodeType[];

export const moduleKindOf: (file: SourceFile) => ModuleKind = oncePer(findModuleKind);

function findModuleKind(file: SourceFile): ModuleKind {
  const { sourceType, loadedAs } = dialectOf(file);
  const extension = extensionOf(file.path);
  if (sourceType === 'module' || loadedAs === 'module') {
    return { system: 'module', isCertain: true };
  }
  if (extension === 'cjs') {
    return { system: 'commonjs', isCertain: true };
  }
  if (loadedAs === 'classic') {
    // A browser rejects an import in a plain `<script>`, so such a page must be some tool's input.
    const isModule = hasModuleStatement(withTellingWords(file));
    return isModule
      ? { system: 'module', isCertain: false }
      : { system: 'classic', isCertain: true };
  }
  const kind = kindBySyntax(file);
  // A `.cts` file is compiled to CommonJS, but may be written with `import` and `export`.
  if (extension === 'cts' && kind.system !== 'module') {
    return { system: 'commonjs', isCertain: true };
  }
  return kind;
}

function kindBySyntax(given: SourceFile): ModuleKind {
  if (hasModuleStatement(given)) {
    return { system: 'module', isCertain: true };
  }
  const file = withTellingWords(given);
  const nodes = tellingOffsets(file).map((start) => file.nodeAt(start));
  if (hasModuleStatement(file) || nodes.some((node) => isOnlyInModules(node, file))) {
    return { system: 'module', isCertain: true };
  }
  const uses = commonJsUses(nodes, file);
  if (uses.length === 0) {
    return { system: 'classic', isCertain: false };
  }
  const needsCommonJs = uses.some((use) => alwaysRuns(use, file));
  return { system: needsCommonJs ? 'commonjs' : 'universal', isCertain: false };
}

function tellingOffsets({ text }: SourceFile): number[] {
  return Array.from(text.matchAll(TELLING_WORD), ({ index }) => index);
}

/** A skimmed tree may lack the statements with telling words. Skimming again costs little. */
function withTellingWords(file: SourceFile): SourceFile {
  const offsets = file.skimmedAt ? tellingOffsets(file) : [];
  return offsets.length > 0
    ? parseSource(file.path, file.text, dialectOf(file).parser, { offsets })
    : file;
}

function hasModuleStatement(file: SourceFile): boolean {
  return programOf(file).body.some(
    (statement) => !isSkipped(statement) && isModuleStatement(statement),
  );
}

function isModuleStatement(statement: Node): boolean {
  if (statement.type === 'TSImportEqualsDeclaration') {
    // `import A = B.C` is only an alias.
    return statement.moduleReference.type === 'TSExternalModuleReference';
  }
  return MODULE_STATEMENTS.some((type) => type === statement.type);
}

/** `import.meta` or its first word, or an `await` outside every function. */
export function isOnlyInModules(node: Node, file: SourceFile): boolean {
  if (nameOf(node) === 'import') {
    return file.parent(node)?.type === 'MetaProperty';
  }
  if (node.type === 'MetaProperty') {
    return node.meta.name === 'import';
  }
  const awaits =
    node.type === 'AwaitExpression' ||
    (node.type === 'ForOfStatement' && node.await) ||
    (node.type === 'VariableDeclaration' && node.kind === 'await using');
  return awaits && !file.ancestor(node, isFunction);
}

/** The nodes that are Node's own `require`, `module` or `exports`, and that load or export. */
function commonJsUses(nodes: readonly Node[], file: SourceFile): Node[] {
  const mentions = nodes.filter(
    (node) => node.type === 'Identifier' && COMMONJS_NAMES.has(node.name),
  );
  const declaredIn = new Map<Node | undefined, Set<string | undefined>>();
  for (const mention of mentions) {
    const scope = scopeDeclaring(mention, file);
    entryOf(declaredIn, scope, () => new Set()).add(nameOf(mention));
  }
  // An AMD factory and a bundle have parameters of these names.
  const isShadowed = (use: Node): boolean =>
    file.ancestor(use, (scope) => declaredIn.get(scope)?.has(nameOf(use)) === true) !== undefined;
  return mentions.filter((mention) => loadsOrExports(mention, file) && !isShadowed(mention));
}

/** The function or program in which this name declares a variable, if it declares one. */
function scopeDeclaring(name: Node, file: SourceFile): Node | undefined {
  const declarer = file.ancestor(
    name,
    (above) => isFunction(above) || above.type === 'VariableDeclarator',
  );
  if (!declarer) {
    return undefined;
  }
  if (isFunction(declarer) && declarer.params.flatMap(boundNames).includes(name)) {
    return declarer;
  }
  if (!boundNames(childAt(declarer, 'id')).includes(name)) {
    return undefined;
  }
  return file.ancestor(declarer, isFunction) ?? file.program;
}

/** `require(…)`, `module.exports`, `module.require` or `exports.a`, given its first word. */
function loadsOrExports(name: Node, file: SourceFile): boolean {
  const parent = file.parent(name) ?? name;
  if (nameOf(name) === 'require') {
    if (parent.type !== 'CallExpression' || parent.callee !== name) {
      return false;
    }
    // `require(["a"], callback)` is AMD, which runs in a page.
    return parent.arguments.length === 1 && parent.arguments[0]?.type !== 'ArrayExpression';
  }
  const access = accessOf(parent);
  if (access?.object !== name) {
    return false;
  }
  const member = keyName(access.property, access.computed);
  return nameOf(name) === 'exports' || member === 'exports' || member === 'require';
}

/** Whether the code runs each time that the script does, with nothing to catch its error. */
export function alwaysRuns(code: Node, file: SourceFile): boolean {
  let child = code;
  for (let parent = file.rawParent(child); parent; parent = file.rawParent(child)) {
    if (mayPassOver(parent, child)) {
      return false;
    }
    child = parent;
  }
  return true;
}

/** Whether `parent` can run without `child` running, or can catch its error. */
function mayPassOver(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child !== parent.test;
    case 'LogicalExpression':
      return child !== parent.left;
    case 'SwitchCase':
    case 'TryStatement':
    case 'TSModuleDeclaration':
      return true;
    default:
      return isFunction(parent);
  }
}
