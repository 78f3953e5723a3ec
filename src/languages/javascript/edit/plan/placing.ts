// Reads a template where it lands, and settles which node it takes the place of. That may be a part
// of the selected node, or more than it.
import { seatOfSelected } from '../../../../core/edit/plan/slots';
import type { Outline } from '../../../../core/template/outline';
import { Refusal } from '../../../../core/template/values';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { Fault } from '../../../../core/tree/parse-result';
import { SourceFile } from '../../../../core/tree/source-file';
import { type FragmentKind, isFragment } from '../../parse/fragment';
import type { Dialect } from '../../syntax/dialect';
import { typeOf } from '../../syntax/estree';
import { dialectOf } from '../../syntax/file';
import { isStatement } from '../../syntax/kinds';
import { PLACEHOLDER } from '../templates/outline';
import { type Skeleton, skeletonOf } from '../templates/skeleton';
import { keepingExport } from './exported';
import { fragmentKindsFor } from './fragment-kinds';

export interface PlacedTemplate {
  /** The node that gives way. */
  readonly node: Node;
  readonly outline: Outline;
  readonly skeleton: Skeleton;
  readonly isJsxChild: boolean;
}

/** The node that gives way, as far as can be told before the template is parsed. */
export function nodeToReplace(selected: Node, code: string, file: SourceFile): Node {
  return wholeType(renamedPart(selected, code, file), file);
}

/** A plain name keeps the default of `{ a = 1 }`, and the local name of `import { a as b }`. */
function renamedPart(node: Node, code: string, file: SourceFile): Node {
  if (node.type === 'AssignmentPattern' && file.parent(node)?.type === 'Property') {
    const mayHaveOwnDefault = code.includes('=') || PLACEHOLDER.test(code);
    return mayHaveOwnDefault ? node : node.left;
  }
  if (node.type === 'ImportSpecifier') {
    const isWord = /^[\p{ID_Continue}$]+$/u.test(code);
    const isOnlyHole = PLACEHOLDER.exec(code)?.[0] === code;
    return isWord && !isOnlyHole ? node.imported : node;
  }
  return node;
}

/** A name that is a whole type gives way as that type, so that a union there gets parentheses. */
function wholeType(node: Node, file: SourceFile): Node {
  const parent = file.parent(node);
  if (parent && typeOf(parent) === 'GenericTypeAnnotation' && !childAt(parent, 'typeParameters')) {
    // Flow's tree has a type after `typeof`, though only a name can stand there.
    const followsTypeof = typeOf(file.parent(parent) ?? parent) === 'TypeofTypeAnnotation';
    return followsTypeof ? node : parent;
  }
  return parent?.type === 'TSTypeReference' && !parent.typeArguments ? parent : node;
}

export function readInPlace(
  outline: Outline,
  node: Node,
  kinds: readonly FragmentKind[],
  file: SourceFile,
): PlacedTemplate {
  const seat = seatOfSelected(node, file);
  if (seat?.parent.type === 'MethodDefinition' && seat.key === 'value') {
    throw new Refusal(
      'this function is a method of a class, where no value can stand. Select the whole method, as with (fun name).',
    );
  }
  const skeleton = parseAsFirstOf(kinds, outline, file);

  const exported = keepingExport(node, file, outline, skeleton);
  if (exported) {
    const { statement, outline: withExport } = exported;
    const statementKinds = fragmentKindsFor(statement, file.seatOf(statement), withExport.code);
    const reread = parseAsFirstOf(statementKinds, withExport, file);
    return { node: statement, outline: withExport, skeleton: reread, isJsxChild: false };
  }
  if (seat?.parent.type === 'ExpressionStatement' && givesStatements(skeleton, outline)) {
    return { node: seat.parent, outline, skeleton, isJsxChild: false };
  }
  return { node, outline, skeleton, isJsxChild: seat?.key === 'children' };
}

function givesStatements({ nodes, holes }: Skeleton, outline: Outline): boolean {
  if (nodes.length === 0 || nodes.some(isStatement)) {
    return true;
  }
  const isOnlyHole = nodes.length === 1 && holes[0]?.node === nodes[0];
  const value = isOnlyHole ? outline.holes[0]?.value : undefined;
  return value?.kind === 'code' && (value.nodes.length !== 1 || value.nodes.some(isStatement));
}

const SYNTAX_NAMES: Record<Dialect['syntax'], string> = {
  js: 'JavaScript',
  flow: 'Flow',
  ts: 'TypeScript',
  tsx: 'TSX',
  dts: 'TypeScript',
};

export function parseAsFirstOf(
  kinds: readonly FragmentKind[],
  outline: Outline,
  file: SourceFile,
): Skeleton {
  const dialect = dialectOf(file);
  let firstFault: Fault | undefined;
  for (const kind of kinds) {
    const skeleton = skeletonOf(outline, kind, dialect);
    if (isFragment(skeleton)) {
      return skeleton;
    }
    firstFault ??= skeleton;
  }
  const needsValue = kinds[0] === 'expression' || kinds[0] === 'elements';
  if (needsValue && isFragment(skeletonOf(outline, 'statements', dialect))) {
    throw new Refusal(
      'a value is needed here, and the template is made of statements. Write an expression with no `;`, or narrow the query.',
    );
  }
  throw new Refusal(
    `the template does not parse at this place in ${SYNTAX_NAMES[dialect.syntax]}: ${firstFault?.message ?? ''}. Narrow the query, or change the template.`,
  );
}
