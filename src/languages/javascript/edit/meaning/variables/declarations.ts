// What kind of variable a declaration makes.
import { oncePer } from '../../../../../core/text/lazy';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import type { Binding, Declaration } from '../../../scopes/scopes';
import type { Mention } from './mentions';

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

/** What starts with `var`, `let` or `function`: a declarator's statement, or else the node. */
export function statementOf({ node }: Declaration, file: SourceFile): Node {
  return node.type === 'VariableDeclarator' ? (file.parent(node) ?? node) : node;
}
