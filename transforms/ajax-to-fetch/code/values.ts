// What can be told about the value of an expression without running it.
import { type Node, type NodeOf, type Script, withoutCasts } from 'syngmod';
import type { NodeTypes } from './nodes';

export interface Constant {
  readonly value: unknown;
}

const REPEATABLE: NodeTypes = new Set(['Identifier', 'ThisExpression', 'Literal']);

/** The expressions whose text the script may spell out, in whole or in part. */
export const SPELLED_TEXT: NodeTypes = new Set(['Literal', 'TemplateLiteral', 'BinaryExpression']);

/** The value of a literal, or of a `const` that holds one. */
export function constantOf(expression: Node, script: Script): Constant | undefined {
  const use = withoutCasts(expression);
  const node = initialiserOfConst(use, script) ?? use;
  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? undefined : { value: node.value };
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? { value: node.quasis[0]?.value.cooked } : undefined;
    case 'UnaryExpression':
      return constantOfUnary(node);
    case 'Identifier':
      return node.name === 'undefined' && !script.bindingOf(node)
        ? { value: undefined }
        : undefined;
    default:
      return undefined;
  }
}

function initialiserOfConst(use: Node, script: Script): Node | undefined {
  const declarator =
    use.type === 'Identifier' ? script.bindingOf(use)?.declarations[0]?.node : undefined;
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') {
    return undefined;
  }
  const statement = script.parent(declarator);
  const isConst = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
  return isConst && declarator.init ? withoutCasts(declarator.init) : undefined;
}

/** Compilers write `!0` for `true`, and `void 0` for `undefined`. */
function constantOfUnary({ operator, argument }: NodeOf<'UnaryExpression'>): Constant | undefined {
  if (argument.type !== 'Literal') {
    return undefined;
  }
  if (operator === '!') {
    return { value: !argument.value };
  }
  return operator === 'void' ? { value: undefined } : undefined;
}

/** Whether it may be written twice: a name, `this`, a literal, or a property path from one. */
export function isRepeatable(expression: Node): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'MemberExpression') {
    return isRepeatable(node.object) && isRepeatable(node.property);
  }
  return REPEATABLE.has(node.type);
}
