// Where Rust's `use` declarations go, and which may be removed.
import type { ImportingGrammar } from '../../../core/grammar/editing/rules';
import { insideBrackets } from '../../../core/grammar/syntax/extents';
import type { ImportedItem } from '../../../core/grammar/syntax/grammar';
import type { Edit } from '../../../core/text/edits';
import { contains, rangeOf } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { localNameOf, namesInRustPath } from '../syntax/imports';
import { childOfType, isCapitalised, rustNameOf } from '../syntax/kinds';
import { childrenIn, rust } from '../syntax/nodes';

/** A `use` with attributes or a visibility means more than its names. */
function isPlainUse(statement: Node): boolean {
  return !rust(statement).attributes && !childOfType(statement, 'visibility_modifier');
}

function mergesAfter(wanted: ImportedItem, statement: Node): Node | undefined {
  const tree = rust(statement).argument;
  const prefix =
    tree?.type === 'scoped_use_list' && tree.path ? namesInRustPath(tree.path) : undefined;
  const isSameModule = prefix?.map(rustNameOf).join() === wanted.path.slice(0, -1).join();
  return isSameModule && wanted.nameNode && isPlainUse(statement) && isPlainUse(wanted.statement)
    ? tree?.list?.children.at(-1)
    : undefined;
}

function mayRemove(item: ImportedItem, file: SourceFile, isReplaced: boolean): boolean {
  const { statement, path } = item;
  // The methods of a trait are called without its name.
  const mayBeTrait = isCapitalised(path.at(-1) ?? '') || localNameOf(item) === '_';
  // A module in another file may reach the name through `super`.
  const siblings = childrenIn(file.parent(statement));
  const hasModuleFiles = siblings.some((sibling) => sibling.type === 'mod_item' && !sibling.body);
  return (
    !childOfType(statement, 'visibility_modifier') &&
    (isReplaced || (!mayBeTrait && !hasModuleFiles))
  );
}

/** `use a::{b}` is `use a::b`. */
function simplified([only, second]: readonly ImportedItem[], file: SourceFile): Edit | undefined {
  const list = only && !second && only.local?.type !== 'self' ? file.parent(only.item) : undefined;
  const isOutermost =
    list?.type === 'use_list' && rust(only?.statement ?? list).argument?.list === list;
  return only && isOutermost && file.commentsIn(list).length === 0
    ? { ...rangeOf(list), text: file.slice(only.item) }
    : undefined;
}

export const RUST_IMPORTING: ImportingGrammar = {
  homeOf: (node, file) =>
    file.ancestor(
      node,
      (above) =>
        above.type === 'mod_item' &&
        above.body !== undefined &&
        contains(insideBrackets(above.body, 'children') ?? above, node),
    ) ?? file.program,
  statementsOf: (home) => childrenIn(rust(home).body ?? home),
  isAlwaysInForce: (statement, file) =>
    !rust(statement).attributes?.some((attribute) => file.slice(attribute).includes('cfg')),
  runsAtOnce: () => false,
  mergesAfter,
  staysFirst: ({ type }) =>
    type === 'inner_attribute_item' || type === 'shebang' || type === 'extern_crate_declaration',
  blankLinesBefore: () => 1,
  comesFirst: () => false,
  mayRemove,
  simplified,
};
