// recast prints a node that a user's function returned. The file's own code in it passes through as
// holes, so that it stays byte for byte.
import type { Captured, Captures } from '../../../../core/query/match/captures';
import { type TemplatePart, templateSource } from '../../../../core/template/parts';
import { Template } from '../../../../core/template/template';
import { Refusal } from '../../../../core/template/values';
import { messageOf } from '../../../../core/text/error';
import { sameRange } from '../../../../core/text/range';
import { field, isNode, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { recast } from '../../packages';
import { isDeclaration, isExpression } from '../../syntax/categories';
import { isPlainStatement, isStatement } from '../../syntax/kinds';
import { sameCode } from '../../syntax/same-code';
import { recastQuoteOf, styleOf } from '../../syntax/style';
import { JAVASCRIPT_TEMPLATES } from '../templates/language';

const HOLE_IN_PRINT = /__syngmod_(n\d+)__/;

/** Fields that say where a node was. recast would reprint the old text by them. */
const POSITION_FIELDS: readonly string[] = ['loc', 'range', 'original', 'parent', 'start', 'end'];

export function templateForNode(
  returned: object,
  file: SourceFile,
): { template: Template; captures: Captures } {
  const captures = new Map<string, Captured>();
  let code: string;
  try {
    const nodes = [returned]
      .flat()
      .map((node) => withHoles(node, undefined, captures, file) as Node);
    code = nodes.map((node) => print(node, file)).join(nodes.some(isStatement) ? '\n' : ', ');
  } catch (error) {
    throw new Refusal(
      `the function returned something that cannot be printed: ${messageOf(error)}. Return a template, an ESTree node or undefined.`,
    );
  }
  // Text and holes alternate. Dollars in the text are the code's own.
  const parts = code
    .split(HOLE_IN_PRINT)
    .map((text, index): TemplatePart =>
      index % 2 === 0
        ? { kind: 'text', text, at: 0 }
        : { kind: 'hole', name: text, spelling: text, filters: [], at: 0 },
    );
  const template = new Template(JAVASCRIPT_TEMPLATES, templateSource('node', `(${code})`), parts);
  return { template, captures };
}

function print(node: Node, file: SourceFile): string {
  const quote = recastQuoteOf(styleOf(file));
  return recast().print(node, { quote, tabWidth: 2, lineTerminator: '\n' }).code;
}

type FieldOf = Pick<Seat, 'parent' | 'key'>;

/** A copy of `value` with a name in place of each node of the file. `captures` receives those. */
function withHoles(
  value: unknown,
  seat: FieldOf | undefined,
  captures: Map<string, Captured>,
  file: SourceFile,
): unknown {
  if (Array.isArray(value)) {
    return value.map((item) => withHoles(item, seat, captures, file));
  }
  if (!isNode(value)) {
    return value;
  }
  const original = mayBeHole(value, seat) ? originalOf(value, file) : undefined;
  if (original) {
    const holeName = `n${captures.size}`;
    captures.set(holeName, { kind: 'node', node: original });
    const name = { type: 'Identifier', name: `__syngmod_${holeName}__` };
    return isStatement(original) ? { type: 'ExpressionStatement', expression: name } : name;
  }
  const copy: Record<string, unknown> = {};
  for (const [key, inner] of Object.entries(value)) {
    if (key === 'comments') {
      copy[key] = inner;
    } else if (!POSITION_FIELDS.includes(key)) {
      copy[key] = withHoles(inner, { parent: value, key }, captures, file);
    }
  }
  return copy;
}

/** Whether a name can stand in for the node where it is. */
function mayBeHole(node: Node, seat: FieldOf | undefined): boolean {
  if (!isExpression(node) && !isPlainStatement(node) && !isDeclaration(node)) {
    return false;
  }
  if (!seat || node.type === 'Identifier') {
    return true;
  }
  // A function's body, a method's function and a module's name are part of their parent's spelling.
  const { parent, key } = seat;
  const isValueOfEntry = key === 'value' && parent.type !== 'JSXExpressionContainer';
  return node.type !== 'BlockStatement' && !isValueOfEntry && key !== 'source' && key !== 'quasi';
}

/** The node of the file that this one is an unchanged copy of. */
function originalOf(node: Node, file: SourceFile): Node | undefined {
  if (typeof field(node, 'start') !== 'number') {
    return undefined;
  }
  let candidate: Node | undefined = file.innermost(node);
  while (candidate && sameRange(candidate, node)) {
    if (candidate.type === node.type && sameCode(candidate, node)) {
      return candidate;
    }
    candidate = file.parent(candidate);
  }
  return undefined;
}
