// How statements end, which decides what may follow them.
import type { Node, NodeType } from '../../../core/tree/nodes';
import { isDeclaration } from '../syntax/categories';
import type { FlowType } from '../syntax/estree';

/** Where one of these ends in `}`, it takes no semicolon. */
const COMPLETE_AT_BRACE: ReadonlySet<NodeType | FlowType> = new Set([
  'BlockStatement',
  'ClassDeclaration',
  'EmptyStatement',
  'EnumDeclaration',
  'FunctionDeclaration',
  'InterfaceDeclaration',
  'MethodDefinition',
  'StaticBlock',
  'SwitchCase',
  'SwitchStatement',
  'TryStatement',
  'TSEnumDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
] as const);

/** The statement that this one ends with, if any. */
function tailOf(statement: Node): Node | undefined {
  switch (statement.type) {
    case 'IfStatement':
      return statement.alternate ?? statement.consequent;
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'WithStatement':
    case 'LabeledStatement':
      return statement.body;
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration': {
      const { declaration } = statement;
      return declaration && isDeclaration(declaration) ? declaration : undefined;
    }
    default:
      return undefined;
  }
}

/** The statement, the one that it ends with, and so on. */
function tailsOf(statement: Node): Node[] {
  const tails: Node[] = [];
  for (let tail: Node | undefined = statement; tail; tail = tailOf(tail)) {
    tails.push(tail);
  }
  return tails;
}

/** Whether a statement that ends in `lastCharacter` lacks a semicolon that it could have. */
export function isOpen(statement: Node, lastCharacter: string): boolean {
  if (lastCharacter !== '}') {
    return lastCharacter !== ';';
  }
  const innermost = tailsOf(statement).at(-1) ?? statement;
  return !COMPLETE_AT_BRACE.has(innermost.type);
}

/** Whether an `else` after the statement would become part of it. */
export function takesElse(statement: Node): boolean {
  return tailsOf(statement).some((tail) => tail.type === 'IfStatement' && !tail.alternate);
}

/** Whether the statement may be the body of an `if` or a loop with no braces. */
export function mayStandAlone(statement: Node): boolean {
  if (statement.type === 'VariableDeclaration') {
    return statement.kind === 'var';
  }
  return !isDeclaration(statement);
}
