// What a replacement does to names. That says whether the checks need scopes, which are costly.
import { oncePer } from '../../../../core/text/lazy';
import { contains, holding, type Range } from '../../../../core/text/range';
import type { Node, NodeOf, NodeType } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { Fragment } from '../../parse/fragment';
import { scopesOf } from '../../scopes/scopes';
import { isFunction, isIdentifier, isLoop } from '../../syntax/kinds';
import { namesVariable } from '../../syntax/names';
import { writtenBy } from '../../syntax/operands';
import { someNode, walk } from '../../syntax/walk';
import { PLACEHOLDER } from '../templates/outline';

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
  const mayEnter = (node: Node): boolean => !opaque.has(node);
  const isDeclarer = (node: Node): boolean => mayEnter(node) && declares(node);
  return nodes.some((root) => someNode(root, isDeclarer, mayEnter));
}

/** Whether the node stands where a variable is declared or assigned, in a pattern or by itself. */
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
export const affectsVariables: (template: Fragment) => boolean = oncePer(({ nodes }: Fragment) =>
  nodes.some((root) => someNode(root, affectsVariable)),
);

function affectsVariable(node: Node): boolean {
  const written = writtenBy(node);
  const writesVariable = written !== undefined && written.type !== 'MemberExpression';
  const constructed = node.type === 'NewExpression' ? node.callee : undefined;
  const constructsHole = constructed?.type === 'Identifier' && PLACEHOLDER.test(constructed.name);
  return declares(node) || writesVariable || constructsHole;
}

/** The variables that a template's own code mentions and does not declare. */
export const freeNames: (template: Fragment) => Name[] = oncePer(({ file, nodes }: Fragment) => {
  const hasScopes = declaresNames(nodes);
  const isFree = (node: Name): boolean => !hasScopes || !scopesOf(file).bindingOf(node);
  const names: Name[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      const isOwnName = isIdentifier(node) && !PLACEHOLDER.test(node.name);
      if (isOwnName && namesVariable(node, file) && isFree(node)) {
        names.push(node);
      }
      return true;
    });
  }
  return names;
});
