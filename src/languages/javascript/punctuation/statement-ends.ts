// How statements end, which decides what may follow them.
import { childAt, type Node } from '../../../core/tree/nodes';

/** Text that would go on with a statement that has no semicolon. */
export const CONTINUES_STATEMENT = /^[([`+\-/<]/;

const ENDS_IN_STATEMENT = /^(For|ForIn|ForOf|While|With|Labeled)Statement$/;
const ENDS_IN_BRACE =
  /^(Block|Try|Switch|Empty)Statement$|^(Function|Class|TSInterface|TSEnum|TSModule|Interface|Enum)Declaration$|^(StaticBlock|MethodDefinition|SwitchCase)$/;

/** The statement that this one ends with, if any. */
function tailOf(statement: Node): Node | undefined {
  if (statement.type === 'IfStatement') {
    return statement.alternate ?? statement.consequent;
  }
  if (ENDS_IN_STATEMENT.test(statement.type)) {
    return childAt(statement, 'body');
  }
  const declaration = statement.type.startsWith('Export')
    ? childAt(statement, 'declaration')
    : undefined;
  return declaration?.type.endsWith('Declaration') ? declaration : undefined;
}

function tails(statement: Node): Node[] {
  const all: Node[] = [];
  for (let tail: Node | undefined = statement; tail; tail = tailOf(tail)) {
    all.push(tail);
  }
  return all;
}

/** Whether a statement, just written and ending in `last`, lacks the semicolon that it could have. */
export function isOpen(statement: Node, last: string): boolean {
  return (
    last !== ';' &&
    (last !== '}' || !ENDS_IN_BRACE.test((tails(statement).at(-1) ?? statement).type))
  );
}

/** Whether an `else` after the statement would become part of it. */
export function takesElse(statement: Node): boolean {
  return tails(statement).some((tail) => tail.type === 'IfStatement' && !tail.alternate);
}

/** Whether the statement may be the body of an `if` or a loop with no braces. */
export function mayStandAlone(statement: Node): boolean {
  return statement.type === 'VariableDeclaration'
    ? statement.kind === 'var'
    : !statement.type.endsWith('Declaration');
}
