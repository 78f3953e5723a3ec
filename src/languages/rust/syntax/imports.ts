// What Rust's `use` declarations bring in.
import type { ImportedItem, ImportSyntax } from '../../../core/grammar/syntax/grammar';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { childOfType, isPath, isRustName, RUST_KEYWORDS, rustNameOf } from './kinds';
import { rust, type RustNode } from './nodes';

/** The names of `a::b::c`, in order. Nothing, if one of them has type arguments or the like. */
export function namesInRustPath(node: Node): RustNode[] | undefined {
  const names: RustNode[] = [];
  let rest: RustNode | undefined = rust(node);
  while (rest && isPath(rest)) {
    names.unshift(rest.name as RustNode);
    rest = rest.path?.type === 'generic_type' ? rest.path.of_type : rest.path;
  }
  return !rest || isRustName(rest) ? [...(rest ? [rest] : []), ...names] : undefined;
}

/** One leaf of a `use` tree, with the nodes of all the names that lead to it. */
export interface UseItem extends ImportedItem {
  readonly names: readonly RustNode[];
}

export function useItemsOf(statement: Node): UseItem[] {
  const items: UseItem[] = [];
  const add = (tree: RustNode, outer: readonly RustNode[], outerNodes: readonly Node[]): void => {
    const written = pathOfTree(tree);
    const names = [...outer, ...((written && namesInRustPath(written)) ?? [])];
    const moduleNodes = [...outerNodes, written, written?.path].filter(
      (node) => node !== undefined,
    );
    const list = tree.type === 'use_list' ? tree : tree.list;
    if (list) {
      list.children.forEach((branch) => add(branch, names, moduleNodes));
      return;
    }
    const last = names.at(-1);
    // In `use a::{self}`, the name is `a`.
    const isSelf = last?.type === 'self' && names.length > 1;
    const path = (isSelf ? names.slice(0, -1) : names).map((name) => rustNameOf(name) ?? '');
    const isGlob = tree.type === 'use_wildcard';
    const local = isGlob ? undefined : (tree.alias ?? last);
    const nameNode = isGlob || isSelf ? undefined : last;
    items.push({
      statement,
      item: tree,
      path: isGlob ? [...path, '*'] : path,
      local,
      moduleNodes,
      nameNode,
      names,
    });
  };
  if (statement.type === 'use_declaration' && statement.argument) {
    add(statement.argument, [], []);
  }
  return items;
}

function pathOfTree(tree: RustNode): RustNode | undefined {
  switch (tree.type) {
    case 'use_list':
      return undefined;
    case 'use_wildcard':
      return tree.children[0];
    case 'use_as_clause':
    case 'scoped_use_list':
      return tree.path;
    default:
      return tree;
  }
}

/** What the file calls it. The `self` of `use a::{self}` declares `a`. */
export function localNameOf({ local, path }: ImportedItem): string | undefined {
  return local?.type === 'self' ? path.at(-1) : local && (rustNameOf(local) ?? '_');
}

function statementFor(
  { statement, item, path }: ImportedItem,
  file: SourceFile,
  local?: string,
): string {
  const visibility = childOfType(statement, 'visibility_modifier');
  const alias = local ?? rust(item).alias?.text;
  const names = path.map((name) => (RUST_KEYWORDS.has(name) ? `r#${name}` : name));
  return `${visibility ? `${file.slice(visibility)} ` : ''}use ${names.join('::')}${alias === undefined ? '' : ` as ${alias}`};`;
}

export const RUST_IMPORT_SYNTAX: ImportSyntax = {
  statementFor,
  example: 'use std::fmt;',
  statementTypes: ['use_declaration'],
  itemsOf: useItemsOf,
  pathTypes: [
    'identifier',
    'type_identifier',
    'scoped_identifier',
    'scoped_type_identifier',
    'self',
  ],
  namesInPath: namesInRustPath,
  joinPath: (names) => names.join('::'),
  hasImplicitRoots: true,
};
