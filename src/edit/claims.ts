// Each edit must read as it was meant. While writing, we claim where each node will be; the parser then has to agree.
import { coreEnd } from '../source/extents';
import { field, type Node } from '../source/nodes';
import type { SourceFile } from '../source/source-file';
import { mayHold, walk } from '../source/walk';
import { entryOf } from '../text/lazy';
import type { Target } from './target';
import type { Mark } from './writer';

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
  'MemberExpression JSXMemberExpression TSQualifiedName',
  'Identifier JSXIdentifier ThisExpression Super TSTypeReference GenericTypeAnnotation TSThisType TSUndefinedKeyword',
  'Literal TSLiteralType TSNullKeyword',
  'ImportSpecifier ExportSpecifier',
  'Property MethodDefinition',
];
const KINDS = new Map(ALIKE.flatMap((row) => row.split(' ').map((type) => [type, row] as const)));
const UNCLAIMED =
  /^(Program|ChainExpression|JSXText|JSXEmptyExpression|TemplateElement|EmptyStatement|Word|Text|Line|Block|Elision|Neighbours|SwitchCase)$/;

/** Nothing, for a node that has no firm range. */
export function kindOf(node: Node): string | undefined {
  return UNCLAIMED.test(node.type) ? undefined : (KINDS.get(node.type) ?? node.type);
}

/** For code that stays where it is: a string that was no directive must not become one. */
export function kindInPlace(node: Node): string | undefined {
  return node.type === 'ExpressionStatement' &&
    node.expression.type === 'Literal' &&
    typeof field(node, 'directive') !== 'string'
    ? 'no directive'
    : kindOf(node);
}

export function brokenClaims(claims: readonly Claim[], file: SourceFile): Claim[] {
  const spans = claims.map(({ start, end }) => ({
    start: file.tokenAfter(start.at),
    end: coreEnd(file.tokenEndBefore(end), file),
  }));
  const starts = new Set(spans.map(({ start }) => start));
  const sorted = [...starts].sort((a, b) => a - b);
  const found = new Map<string, (string | undefined)[]>();
  walk(file.program, (node, parent) => {
    if (starts.has(node.start)) {
      const ends = [coreEnd(node.end, file), ...(node.type === 'Identifier' ? [node.start + node.name.length] : [])];
      for (const end of ends) entryOf(found, `${node.start}-${end}`, () => []).push(kindOf(node), kindInPlace(node));
    }
    return !parent || mayHold(node, sorted);
  });
  return claims.filter(
    ({ kind }, index) => !found.get(`${spans[index]?.start ?? -1}-${spans[index]?.end ?? -1}`)?.includes(kind),
  );
}
