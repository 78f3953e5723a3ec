// Each edit must read as it was meant. While writing, we claim where each node will be; the parser then has to agree.
import type { FlowType } from '../../../languages/javascript/syntax/estree';
import { endBeforeSeparator } from '../../../languages/javascript/syntax/extents';
import { isDirective } from '../../../languages/javascript/syntax/kinds';
import { nameAlone } from '../../../languages/javascript/syntax/names';
import { walk } from '../../../languages/javascript/syntax/walk';
import { bySourceOrder, firstIndex, holdsAny } from '../../text/range';
import { listAt, type Node, type NodeType } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Target } from '../plan/model';
import { isTemplate, type SlottedText } from '../plan/slots';
import type { Mark } from '../render/writer';

export interface Claim {
  readonly kind: string;
  readonly start: Mark;
  readonly end: number;
  /** The target that is at fault if it fails. Nothing, for the code round several. */
  readonly target: Target | undefined;
}

/** The same text is one of these or another, by where it stands. */
const ALIKE = [
  'FunctionDeclaration FunctionExpression',
  'ClassDeclaration ClassExpression',
  'ObjectExpression ObjectPattern',
  'ArrayExpression ArrayPattern',
  'SpreadElement RestElement',
  'AssignmentExpression AssignmentPattern',
  'MemberExpression JSXMemberExpression TSQualifiedName QualifiedTypeIdentifier',
  'Identifier JSXIdentifier ThisExpression Super TSTypeReference GenericTypeAnnotation TypeParameter TSThisType TSUndefinedKeyword',
  'Literal TSLiteralType TSNullKeyword',
  'ImportSpecifier ExportSpecifier',
  'Property MethodDefinition',
];
const KINDS = new Map(ALIKE.flatMap((row) => row.split(' ').map((type) => [type, row] as const)));
const UNCLAIMED =
  /^(Program|ChainExpression|JSXText|JSXEmptyExpression|TemplateElement|EmptyStatement|Word|Text|Line|Block|Elision|Neighbours|SwitchCase)$/;

/** Lists that are no node any more when their last items go: `A | null` becomes `A`, and `f<T>()` becomes `f()`. */
const COLLAPSING_LISTS: ReadonlySet<string> = new Set<NodeType | FlowType>([
  'SequenceExpression',
  'TSUnionType',
  'TSIntersectionType',
  'UnionTypeAnnotation',
  'IntersectionTypeAnnotation',
  'TSTypeParameterDeclaration',
  'TSTypeParameterInstantiation',
  'TypeParameterDeclaration',
  'TypeParameterInstantiation',
]);

export function mayCollapse(node: Node): boolean {
  return COLLAPSING_LISTS.has(node.type);
}

/** Nothing, for a node that has no firm range. */
export function kindOf(node: Node): string | undefined {
  return UNCLAIMED.test(node.type) ? undefined : (KINDS.get(node.type) ?? node.type);
}

/** The kind that a node has once the slots of its origin are filled. */
export function kindWhenFilled(node: Node, origin: SlottedText): string | undefined {
  const splice = isTemplate(origin)
    ? origin.slots.find((slot) => slot.node === node && slot.takesKindOf)
    : undefined;
  return kindOf(splice?.takesKindOf ?? node);
}

/** For code that stays where it is: a string that was no directive must not become one. */
export function kindInPlace(node: Node): string | undefined {
  return node.type === 'ExpressionStatement' &&
    node.expression.type === 'Literal' &&
    !isDirective(node)
    ? 'PlainString'
    : kindOf(node);
}

export function brokenClaims(claims: readonly Claim[], file: SourceFile): Claim[] {
  const starts = claims.map(({ start }) => file.tokenAfter(start.at));
  const sorted = [...Int32Array.from(starts).sort()];
  const isClaimed = new Uint8Array(file.text.length + 1);
  for (const start of starts) {
    isClaimed[start] = 1;
  }
  const nodes: Node[] = [];
  walk(file.program, (node, parent) => {
    if (isClaimed[node.start]) {
      nodes.push(node);
    }
    if (node.type === 'Identifier' && listAt(node, 'decorators').length > 0) {
      nodes.push(nameAlone(node, file));
    }
    return !parent || holdsAny(node, sorted);
  });
  nodes.sort(bySourceOrder);
  return claims.filter(({ kind, end: written }, index) => {
    const [start = 0, end] = [
      starts[index],
      endBeforeSeparator(file.tokenEndBefore(written), file),
    ];
    // Back from the shortest node that reaches that far, through those that a semicolon or a type makes longer.
    for (
      let at =
        firstIndex(
          nodes,
          (node) => node.start > start || (node.start === start && node.end < end),
        ) - 1;
      nodes[at]?.start === start;
      at--
    ) {
      const node = nodes[at] as Node;
      const endsThere =
        endBeforeSeparator(node.end, file) === end || nameAlone(node, file).end === end;
      if (endsThere && (kindOf(node) === kind || kindInPlace(node) === kind)) {
        return false;
      }
    }
    return true;
  });
}
