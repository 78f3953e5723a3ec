// Whether a variable may be read before it is given a value. Where it may, it matters whether the
// variable still has a value from an earlier turn of a loop or from another declaration.
import { contains } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding, Declaration } from '../../../scopes/scopes';
import { isLoop, isPlainStatement } from '../../../syntax/kinds';
import { statementOf } from './declarations';

/** Whether a declaration leaves its variable as it was, as `var last;` does. */
export function lacksValue({ node }: Declaration, file: SourceFile): boolean {
  if (node.type !== 'VariableDeclarator' || node.init) {
    return false;
  }
  const statement = file.parent(node);
  // In `for (var key in object)`, the loop gives the value.
  return statement !== undefined && file.seatOf(statement)?.key !== 'left';
}

/** Whether a variable that is declared with no value may be read before it is assigned to. */
export function mayBeReadUnset(binding: Binding, file: SourceFile): boolean {
  if (!binding.declarations.every((declaration) => lacksValue(declaration, file))) {
    return false;
  }
  const plainWrites = new Set(binding.writes.filter((write) => !alsoReads(write, file)));
  const setters = new Set(
    [...plainWrites].flatMap((write) => nodesThatSet(write, plainWrites, file)),
  );
  const isSetBefore = (read: Node): boolean =>
    [...setters].some((setter) => setter.end <= read.start && isInParentOf(setter, read, file));
  return binding.uses.some((use) => !plainWrites.has(use) && !isSetBefore(use));
}

/** Whether a use of a `var` can be reached without passing a declaration that gives it a value. */
export function mayMissDeclaration({ declarations, uses }: Binding, file: SourceFile): boolean {
  const setters = declarations.filter((declaration) => !lacksValue(declaration, file));
  const comesBefore = (setter: Declaration, use: Node): boolean =>
    setter.node.end <= use.start && isInParentOf(statementOf(setter, file), use, file);
  const isSetBefore = (use: Node): boolean => setters.some((setter) => comesBefore(setter, use));
  return setters.length > 0 && !uses.every(isSetBefore);
}

/** If so, and if `use` comes after the statement, it cannot run unless the statement has. */
export function isInParentOf(statement: Node, use: Node, file: SourceFile): boolean {
  return contains(file.parent(statement) ?? statement, use);
}

/** `n++` and `n += 1` do, and `n = 1` does not. */
function alsoReads(write: Node, file: SourceFile): boolean {
  const parent = file.parent(write);
  if (parent?.type === 'AssignmentExpression') {
    return parent.operator !== '=';
  }
  return parent?.type === 'UpdateExpression';
}

/** The nodes round a write that cannot finish without having made it, or another of `writes`. */
function nodesThatSet(write: Node, writes: ReadonlySet<Node>, file: SourceFile): Node[] {
  const writer = file.ancestor(
    write,
    (above) => above.type === 'AssignmentExpression' || isPlainStatement(above),
  );
  // The head of `for (key in object)` sets it for the body.
  let setter = writer && isLoop(writer) ? childAt(writer, 'left') : writer;
  const setters: Node[] = [];
  while (setter) {
    setters.push(setter);
    const parent = file.parent(setter);
    setter = parent && alwaysSets(parent, setter, writes) ? parent : undefined;
  }
  return setters;
}

/** `known` is a child that is known to set the variable. */
function alwaysSets(node: Node, known: Node, writes: ReadonlySet<Node>): boolean {
  const sets = (part: Node | null): boolean =>
    part !== null && (part === known || alwaysSets(part, known, writes));
  switch (node.type) {
    case 'AssignmentExpression':
      return writes.has(node.left);
    case 'ExpressionStatement':
      return sets(node.expression);
    case 'BlockStatement':
      return node.body.some(sets);
    case 'IfStatement':
      return sets(node.test) || (sets(node.consequent) && sets(node.alternate));
    case 'TryStatement':
      return sets(node.block) && (!node.handler || sets(node.handler.body));
    // Code that leaves does not go on to a read either.
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'ContinueStatement':
      return true;
    default:
      return false;
  }
}
