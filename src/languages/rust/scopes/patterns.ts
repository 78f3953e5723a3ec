// Which names a pattern or an item declares.
import { isCapitalised, isPath } from '../syntax/kinds';
import { childrenIn, newNode, type RustNode } from '../syntax/nodes';
import type { RustType } from '../syntax/types';

/** A capitalised name in a pattern is taken for a constant or a variant, as rustc's lints ask. */
export function namesBoundByPattern(pattern: RustNode | undefined): RustNode[] {
  const names: RustNode[] = [];
  const visit = (node: RustNode | undefined): void => {
    if (node?.type === 'identifier' && !isCapitalised(node.text)) {
      names.push(node);
    } else if (node?.type === 'self') {
      names.push(node);
    } else if (node && !isPath(node) && node.type !== 'macro_invocation') {
      // The type of `Some(a)` and the guard of an arm are in fields of their own.
      visit(node.pattern);
      childrenIn(node).forEach(visit);
    }
  };
  visit(pattern);
  return names;
}

/** One name may mean a value, a type or module, and a macro at once. An import may be any. */
export type Namespace = 'value' | 'type' | 'macro' | 'import';

const NAMESPACES: Partial<Record<RustType, readonly Namespace[]>> = {
  const_item: ['value'],
  const_parameter: ['value', 'type'],
  enum_item: ['type'],
  extern_crate_declaration: ['type'],
  function_item: ['value'],
  function_signature_item: ['value'],
  macro_definition: ['macro'],
  mod_item: ['type'],
  static_item: ['value'],
  struct_item: ['type', 'value'],
  trait_item: ['type'],
  type_item: ['type'],
  type_parameter: ['type'],
  union_item: ['type'],
};

export function namespacesOf({ type }: RustNode): readonly Namespace[] {
  return NAMESPACES[type] ?? [];
}

export function declaredNameOf(item: RustNode): RustNode | undefined {
  return namespacesOf(item).length > 0 ? (item.alias ?? item.name) : undefined;
}

const NAME_IN_FORMAT =
  /\{\{|\{([\p{ID_Start}_]\p{ID_Continue}*)(?=[:}])|([\p{ID_Start}_]\p{ID_Continue}*)\$/gu;

/** The `name` and the `width` of `println!("{name:width$}")`, unless an argument gives them. */
export function namesInFormatStrings(macroArguments: RustNode): RustNode[] {
  const items = childrenIn(macroArguments);
  const given = new Set(items.map((item) => namedArgumentOf(item)?.text));
  return items.flatMap(({ stringPart, start, text }) => {
    const found = stringPart ? [...text.matchAll(NAME_IN_FORMAT)] : [];
    return found.flatMap(({ 1: value, 2: width, index }) => {
      const name = value ?? width;
      const at = start + index + (value ? '{'.length : 0);
      return name && !given.has(name)
        ? { ...newNode('identifier', at, at + name.length), text: name }
        : [];
    });
  });
}

/** The `a` of `format!("{a}", a = 1)`, which is no variable. */
export function namedArgumentOf(item: RustNode): RustNode | undefined {
  return item.type === 'assignment_expression' && item.left?.type === 'identifier'
    ? item.left
    : undefined;
}
