// What a replacement does to names. It tells whether the check of meaning needs scopes, which are costly.
import { oncePer } from '../../../../core/text/lazy';
import { contains, holding, type Range } from '../../../../core/text/range';
import { childAt, type Node, type NodeOf, type NodeType } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { Fragment } from '../../parse/fragment';
import { scopesOf } from '../../scopes/scopes';
import { isFunction, isLoop } from '../../syntax/kinds';
import { namesVariable } from '../../syntax/names';
import { writtenBy } from '../../syntax/operands';
import { someNode, walk } from '../../syntax/walk';
import { PLACEHOLDER } from '../templates/skeleton';

type Name = NodeOf<'Identifier' | 'JSXIdentifier'>;

const DECLARERS: ReadonlySet<NodeType> = new Set([
  'VariableDeclarator',
  'CatchClause',
  'ClassDeclaration',
  'ClassExpression',
  'ImportSpecifier',
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'TSEnumDeclaration',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameter',
]);

const PATTERN_PARTS: ReadonlySet<NodeType | undefined> = new Set([
  'ArrayPattern',
  'AssignmentPattern',
  'ObjectPattern',
  'RestElement',
  'TSParameterProperty',
] as const);

const declares = (node: Node): boolean => isFunction(node) || DECLARERS.has(node.type);

/** Whether there is a declaration in the nodes, but for those that `skipped` holds. */
export function declaresNames(nodes: readonly Node[], skipped: readonly Node[] = []): boolean {
  const opaque = new Set(skipped);
  return nodes.some((root) =>
    someNode(
      root,
      (node) => !opaque.has(node) && declares(node),
      (node) => !opaque.has(node),
    ),
  );
}

/** Whether the node stands where a variable is declared or assigned, or is a part of a pattern that does. */
export function isBound(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  if (!seat) {
    return false;
  }
  const { parent, key } = seat;
  if (parent.type === 'Property') {
    return file.parent(parent)?.type === 'ObjectPattern';
  }
  const isDeclared = declares(parent) && key !== 'init' && key !== 'body';
  const isAssigned = writtenBy(parent) === node || (isLoop(parent) && key === 'left');
  return isDeclared || PATTERN_PARTS.has(parent.type) || (isAssigned && node.type === 'Identifier');
}

/** Whether a stretch of text is in a string or a comment, where it names no variable. */
export function isProse(range: Range, file: SourceFile): boolean {
  const comment = holding(file.comments, range.start);
  if (comment && contains(comment, range)) {
    return true;
  }
  const { type } = file.innermost(range);
  return type === 'Literal' || type === 'TemplateElement' || type === 'JSXText';
}

/** Whether a template's own code declares a name, assigns to one, or constructs a captured one. */
export const affectsVariables: (template: Fragment) => boolean = oncePer(
  ({ nodes }: Fragment): boolean => {
    const affects = (node: Node): boolean => {
      const constructed = node.type === 'NewExpression' ? childAt(node, 'callee') : undefined;
      const written = writtenBy(node);
      const writesVariable = written !== undefined && written.type !== 'MemberExpression';
      return (
        declares(node) ||
        writesVariable ||
        (constructed?.type === 'Identifier' && PLACEHOLDER.test(constructed.name))
      );
    };
    return nodes.some((root) => someNode(root, affects));
  },
);

/** The variables that a template's own code mentions and does not declare. */
export const freeNames: (template: Fragment) => Name[] = oncePer(
  ({ file, nodes }: Fragment): Name[] => {
    const hasScopes = declaresNames(nodes);
    const names: Name[] = [];
    for (const root of nodes) {
      walk(root, (node) => {
        const isName =
          (node.type === 'Identifier' || node.type === 'JSXIdentifier') &&
          !PLACEHOLDER.test(node.name);
        if (isName && namesVariable(node, file) && !(hasScopes && scopesOf(file).bindingOf(node))) {
          names.push(node);
        }
        return true;
      });
    }
    return names;
  },
);
