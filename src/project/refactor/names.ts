// The nodes that can name a variable or an export.
import { childAt, type Node, type NodeType } from '../../core/tree/nodes';
import { adopt, type SourceFile } from '../../core/tree/source-file';
import { keyName, memberOf } from '../../languages/javascript/syntax/accesses';
import { isFunction, isIdentifier, isString } from '../../languages/javascript/syntax/kinds';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import type { Code, ProjectFile } from './project';

/** The name that an identifier or a string spells. */
export function spelledName(node: Node): string | undefined {
  const maySpell = isIdentifier(node) || node.type === 'TemplateLiteral' || isString(node);
  return maySpell ? keyName(node, false) : undefined;
}

const EXPORT_SYNTAX: ReadonlySet<NodeType> = new Set([
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'ExportSpecifier',
]);

/** Whether it is an `export` statement, or one name in the list of one. */
export function isExportSyntax(node: Node): boolean {
  return EXPORT_SYNTAX.has(node.type);
}

/** Every node of a file that passes. Names in closing tags are left out, so a pair counts once. */
export function codeIn(
  source: ProjectFile,
  passes: (node: Node, file: SourceFile) => boolean,
): Code[] {
  const found: Code[] = [];
  for (const script of source.document().scripts()) {
    const file = script.file();
    file.shape.walk(file.program, (node, parent) => {
      if (passes(adopt(node, parent), file)) {
        found.push({ source, script, node });
      }
      return node.type !== 'JSXClosingElement';
    });
  }
  return found;
}

/** The fields that lead from a node towards its name. The first that a node has is taken. */
const NAMING_KEYS = [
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
];

function partWithName(node: Node): Node | undefined {
  const member = memberOf(node);
  if (member) {
    return member.property;
  }
  if (node.type === 'VariableDeclaration' && node.declarations.length === 1) {
    return node.declarations[0];
  }
  return NAMING_KEYS.map((key) => childAt(node, key)).find(Boolean);
}

/** The name that a larger node goes by: `f` for `a.f(x)`, `<f />` or `function f() {}`. */
export function mainName(code: Code): Code | undefined {
  const parent = code.script.file().parent(code.node);
  const isAnonymous = isFunction(code.node) && !code.node.id;
  const isNamedByVariable = isAnonymous && parent?.type === 'VariableDeclarator';
  let part: Node | undefined = isNamedByVariable ? parent : code.node;
  while (part) {
    const node = withoutCasts(part);
    if (spelledName(node) !== undefined) {
      return { ...code, node };
    }
    part = partWithName(node);
  }
  return undefined;
}
