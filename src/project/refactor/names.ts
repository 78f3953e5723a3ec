// The nodes that can name a variable or an export.
import { childAt, field, type Node } from '../../core/tree/nodes';
import { adopt, type SourceFile } from '../../core/tree/source-file';
import { keyName, memberOf } from '../../languages/javascript/syntax/accesses';
import { isFunction, isString } from '../../languages/javascript/syntax/kinds';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { walk } from '../../languages/javascript/syntax/walk';
import type { Code, ProjectFile } from './project';

/** The name that an identifier or a string spells. */
export function spelledName(node: Node): string | undefined {
  const spells =
    node.type === 'Identifier' || node.type === 'JSXIdentifier' || node.type === 'TemplateLiteral';
  return spells || isString(node) ? keyName(node, false) : undefined;
}

/** Every node of a file that passes. A tag pair counts once. */
export function codeIn(
  source: ProjectFile,
  passes: (node: Node, file: SourceFile) => boolean,
): Code[] {
  const found: Code[] = [];
  for (const script of source.document().scripts()) {
    const file = script.file();
    walk(file.program, (node, parent) => {
      if (passes(adopt(node, parent), file)) {
        found.push({ source, script, node });
      }
      return node.type !== 'JSXClosingElement';
    });
  }
  return found;
}

/** The name that a larger node goes by: `f` for `a.f(x)`, `<f />` or `function f() {}`. */
export function mainName(code: Code): Code | undefined {
  const parent = code.script.file().parent(code.node);
  const isNamedByVariable =
    isFunction(code.node) && !code.node.id && parent?.type === 'VariableDeclarator';
  for (let node: Node | undefined = isNamedByVariable ? parent : code.node; node;) {
    const inner: Node = withoutCasts(node);
    if (spelledName(inner) !== undefined) {
      return { ...code, node: inner };
    }
    const declarators = field(inner, 'declarations') as Node[] | undefined;
    node =
      memberOf(inner)?.property ??
      (declarators?.length === 1 ? declarators[0] : undefined) ??
      [
        'callee',
        'tag',
        'openingElement',
        'name',
        'id',
        'typeName',
        'declaration',
        'local',
        'key',
        'expression',
      ]
        .map((key) => childAt(inner, key))
        .find(Boolean);
  }
  return undefined;
}

function tagTwin(node: Node, file: SourceFile, from: string, to: string): Node | undefined {
  const seat = file.seatOf(node);
  if (seat?.key === from) {
    return childAt(seat.parent, to);
  }
  const isInName = seat?.parent.type === 'JSXMemberExpression' || seat?.key === 'name';
  const twin =
    seat && isInName && seat.parent.type !== 'JSXAttribute'
      ? tagTwin(seat.parent, file, from, to)
      : undefined;
  return twin && seat && childAt(twin, seat.key);
}

/** The same part of the closing tag's name. */
export const inClosingTag = (node: Node, file: SourceFile): Node | undefined =>
  tagTwin(node, file, 'openingElement', 'closingElement');

export const inOpeningTag = (node: Node, file: SourceFile): Node | undefined =>
  tagTwin(node, file, 'closingElement', 'openingElement');
