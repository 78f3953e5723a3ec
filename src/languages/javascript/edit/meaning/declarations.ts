// What kind of variable a declaration makes, and what it starts out with.
import { oncePer } from '../../../../core/text/lazy';
import { contains } from '../../../../core/text/range';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { Binding, Declaration } from '../../scopes/scopes';
import { isLoop } from '../../syntax/kinds';
import { isDeferred } from './run-order';
import type { Mention } from './variables';

export type VariableKind =
  'var' | 'let' | 'const' | 'function' | 'class' | 'import' | 'parameter' | 'other';

export function variableKindOf({ node, isParameter }: Declaration, file: SourceFile): VariableKind {
  if (isParameter) {
    return 'parameter';
  }
  switch (node.type) {
    case 'VariableDeclarator': {
      const statement = file.parent(node);
      if (statement?.type !== 'VariableDeclaration' || statement.declare) {
        return 'other';
      }
      // A `using` variable is a constant too.
      return statement.kind === 'var' || statement.kind === 'let' ? statement.kind : 'const';
    }
    case 'FunctionDeclaration':
      return 'function';
    case 'ClassDeclaration':
      return node.declare ? 'other' : 'class';
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return 'import';
    default:
      return 'other';
  }
}

/** The kind of variable that this very name declares. */
export function kindOfMention(mention: Mention | undefined, file: SourceFile): VariableKind {
  const declaration = mention?.binding && declarationsByName(mention.binding).get(mention.node);
  return declaration ? variableKindOf(declaration, file) : 'other';
}

export const declarationsByName: (binding: Binding) => ReadonlyMap<Node, Declaration> = oncePer(
  ({ declarations }: Binding) =>
    new Map(declarations.map((declaration) => [declaration.name, declaration])),
);

/** The first declaration that makes a value, and its kind. A type may share its name. */
export function valueDeclarationOf(
  { declarations }: Binding,
  file: SourceFile,
): (Declaration & { readonly kind: VariableKind }) | undefined {
  for (const declaration of declarations) {
    const kind = variableKindOf(declaration, file);
    if (kind !== 'other') {
      return { ...declaration, kind };
    }
  }
  return undefined;
}

/** Whether it is a `let`, a `const` or a class, which may be declared only once. */
export function isLexical(binding: Binding, file: SourceFile): boolean {
  const kind = valueDeclarationOf(binding, file)?.kind;
  return kind === 'let' || kind === 'const' || kind === 'class';
}

/** The statement of a declarator, or else the declaring node itself: what starts with `var`, `let` or `function`. */
export function statementOf({ node }: Declaration, file: SourceFile): Node {
  return node.type === 'VariableDeclarator' ? (file.parent(node) ?? node) : node;
}

/** The closest loop round a node in its own function. */
export function loopRound(node: Node, file: SourceFile): Node | undefined {
  const closest = file.ancestor(node, (above) => isLoop(above) || isDeferred(above));
  return closest && isLoop(closest) ? closest : undefined;
}

/** Whether a declaration leaves its variable as it was, as `var last;` does. */
export function lacksValue({ node }: Declaration, file: SourceFile): boolean {
  const statement =
    node.type === 'VariableDeclarator' && !node.init ? file.parent(node) : undefined;
  // In `for (var key in object)`, the loop gives the value.
  return statement !== undefined && file.seatOf(statement)?.key !== 'left';
}

/** Whether a variable may be read before the code that follows its declaration has given it a value. */
export function mayBeReadUnset(binding: Binding, file: SourceFile): boolean {
  if (!binding.declarations.every((declaration) => lacksValue(declaration, file))) {
    return false;
  }
  const plainWrites = new Set(binding.writes.filter((write) => !alsoReads(write, file)));
  const setters = new Set(
    [...plainWrites].flatMap((write) => statementsThatSet(write, plainWrites, file)),
  );
  const isSetBefore = (read: Node): boolean =>
    [...setters].some(
      (setter) => setter.end <= read.start && contains(file.parent(setter) ?? setter, read),
    );
  return binding.uses.some((use) => !plainWrites.has(use) && !isSetBefore(use));
}

/** Whether a use of a `var` can be reached without passing a declaration that gives it a value. */
export function mayMissDeclaration({ declarations, uses }: Binding, file: SourceFile): boolean {
  const setters = declarations.filter((each) => !lacksValue(each, file));
  const isSetBefore = (use: Node): boolean =>
    setters.some(
      (setter) =>
        setter.node.end <= use.start &&
        contains(file.parent(statementOf(setter, file)) ?? setter.node, use),
    );
  return setters.length > 0 && !uses.every(isSetBefore);
}

function alsoReads(write: Node, file: SourceFile): boolean {
  const parent = file.parent(write);
  return (
    parent?.type === 'UpdateExpression' ||
    (parent?.type === 'AssignmentExpression' && parent.operator !== '=')
  );
}

/** The nodes round a write that cannot finish without having made it, or another of `writes`. */
function statementsThatSet(write: Node, writes: ReadonlySet<Node>, file: SourceFile): Node[] {
  const setters: Node[] = [];
  const outermostPattern = file.ancestor(
    write,
    ({ type }) => type === 'AssignmentExpression' || type.endsWith('Statement'),
  );
  // The head of `for (key in object)` sets it for the body.
  let node =
    outermostPattern && isLoop(outermostPattern)
      ? childAt(outermostPattern, 'left')
      : outermostPattern;
  for (
    ;
    node && (setters.length === 0 || alwaysSets(node, setters.at(-1), writes));
    node = file.parent(node)
  ) {
    setters.push(node);
  }
  return setters;
}

/** `known` is a child that is known to set the variable. */
function alwaysSets(
  node: Node | null,
  known: Node | undefined,
  writes: ReadonlySet<Node>,
): boolean {
  if (!node || node === known) {
    return node !== null;
  }
  const sets = (part: Node | null): boolean => alwaysSets(part, known, writes);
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
