// Gives the children of a list the shape that an edit needs.
import { inParentheses } from '../../../core/grammar/syntax/extents';
import { isRustStatement } from '../syntax/kinds';
import { isRustType, newNode, NO_CHILDREN, type RustNode } from '../syntax/nodes';

/** Each attribute goes into the item that follows it. One that nothing follows stays as it is. */
export function withAttributesAttached(children: readonly RustNode[]): RustNode[] {
  const items: RustNode[] = [];
  let waiting: RustNode[] = [];
  for (const child of children) {
    const [first] = waiting;
    if (child.type === 'attribute_item') {
      waiting.push(child);
      continue;
    }
    if (first) {
      child.attributes = [...waiting, ...(child.attributes ?? [])];
      child.start = first.start;
      waiting = [];
    }
    items.push(child);
  }
  return [...items, ...waiting];
}

const isOtherLine = isRustType('attribute_item', 'inner_attribute_item', 'shebang');

/**
 * tree-sitter leaves the last expression of a block bare, and outside a function a macro's call
 * too.
 * Here each is a statement. The last one of a block, with no `;`, is its `tail_expression`.
 */
export function asStatements(
  children: readonly RustNode[],
  isBlock: boolean,
  text: string,
): RustNode[] {
  const statements: RustNode[] = [];
  for (const child of children) {
    const previous = statements.at(-1);
    if (
      child.type === 'empty_statement' &&
      previous?.type === 'expression_statement' &&
      text[previous.end - 1] !== ';'
    ) {
      previous.end = child.end;
    } else if (isRustStatement(child) || isOtherLine(child)) {
      statements.push(child);
    } else {
      const { start, end } = inParentheses(child);
      statements.push({ ...newNode('expression_statement', start, end), children: [child] });
    }
  }
  const last = statements.at(-1);
  if (isBlock && last?.type === 'expression_statement' && text[last.end - 1] !== ';') {
    last.type = 'tail_expression';
  }
  return statements;
}

/** In `Point { x }`, the `x` is a field and a variable. Each gets a node of its own. */
export function spellOutShorthand(node: RustNode): void {
  const variable = (name: RustNode): RustNode => ({ ...name, type: 'identifier' });
  const [only] = node.children;
  if (node.type === 'shorthand_field_initializer' && only) {
    node.field = { ...only, type: 'field_identifier' };
    node.value = only;
    node.children = NO_CHILDREN;
  } else if (node.type === 'field_pattern' && node.name && !node.pattern) {
    node.pattern = variable(node.name);
  }
}
