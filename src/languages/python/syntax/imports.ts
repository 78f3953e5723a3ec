// What Python's import statements bring in.
import type { ImportedItem, ImportSyntax } from '../../../core/grammar/syntax/grammar';
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { identifierOf, isImport } from './kinds';

/** The dots of a relative import stay with its first name: `..a.b` is `..a` and `b`. */
export function splitModule(dotted: string): string[] {
  return dotted.split(/(?<=[^.])\./);
}

export function joinModule(names: readonly string[]): string {
  return names.reduce(
    (path, name) => (path === '' || path.endsWith('.') ? path + name : `${path}.${name}`),
    '',
  );
}

function pathOf(module: Node): string[] {
  return module.type === 'ModuleName' ? splitModule(module.dotted) : [identifierOf(module) ?? ''];
}

export function importedItemsOf(statement: Node): ImportedItem[] {
  const aliases = isImport(statement)
    ? statement.names.filter((name) => name.type === 'alias')
    : [];
  return aliases.map((item): ImportedItem => {
    const { name, asname } = item;
    if (statement.type !== 'ImportFrom') {
      const [root] = listAt(name, 'parts');
      return {
        statement,
        item,
        path: pathOf(name),
        local: asname ?? root ?? undefined,
        moduleNodes: [name],
        nameNode: undefined,
      };
    }
    const path = [...pathOf(statement.module), ...pathOf(name)];
    const local = path.at(-1) === '*' ? undefined : (asname ?? name);
    return { statement, item, path, local, moduleNodes: [statement.module], nameNode: name };
  });
}

/** `import os.path` declares `os`, which stands for `os` alone. */
export function pathOfLocal({ statement, item, path }: ImportedItem): readonly string[] {
  return statement.type === 'Import' && !childAt(item, 'asname') ? path.slice(0, 1) : path;
}

function namesInPath(node: Node): Node[] | undefined {
  const names: Node[] = [];
  let rest = node;
  for (; rest.type === 'Attribute'; rest = rest.value) {
    names.unshift(rest.attr);
  }
  return rest.type === 'Name' ? [rest, ...names] : undefined;
}

function statementFor(
  { statement, item, path }: ImportedItem,
  file: SourceFile,
  local?: string,
): string {
  const asname = childAt(item, 'asname');
  const alias = local ?? (asname && file.slice(asname));
  const ending = alias === undefined ? '' : ` as ${alias}`;
  if (statement.type === 'Import') {
    return `import ${joinModule(path)}${ending}`;
  }
  return `from ${joinModule(path.slice(0, -1))} import ${path.at(-1) ?? ''}${ending}`;
}

export const PYTHON_IMPORT_SYNTAX: ImportSyntax = {
  statementFor,
  example: 'from pathlib import Path',
  statementTypes: ['Import', 'ImportFrom'],
  itemsOf: importedItemsOf,
  pathTypes: ['Name', 'Attribute'],
  namesInPath,
  joinPath: joinModule,
  hasImplicitRoots: false,
};
