// Small questions about Python's nodes.
import type { ListKind } from '../../../core/grammar/syntax/grammar';
import { isOfType } from '../../../core/grammar/syntax/shape';
import { contains, type Range } from '../../../core/text/range';
import { childAt, field, isComment, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

export const isDefinition = isOfType('FunctionDef', 'AsyncFunctionDef', 'ClassDef');
export const isPythonFunction = isOfType('FunctionDef', 'AsyncFunctionDef', 'Lambda');
export const isComprehension = isOfType('ListComp', 'SetComp', 'DictComp', 'GeneratorExp');
export const isFormatString = isOfType('JoinedStr', 'TemplateStr');
export const isImport = isOfType('Import', 'ImportFrom');

/** A statement that has a block, and so cannot share its first line with another. */
export const isCompound = isOfType(
  'FunctionDef',
  'AsyncFunctionDef',
  'ClassDef',
  'For',
  'AsyncFor',
  'While',
  'If',
  'With',
  'AsyncWith',
  'Match',
  'Try',
  'TryStar',
);

const isSimple = isOfType(
  'Return',
  'Delete',
  'Assign',
  'TypeAlias',
  'AugAssign',
  'AnnAssign',
  'Raise',
  'Assert',
  'Import',
  'ImportFrom',
  'Global',
  'Nonlocal',
  'Expr',
  'Pass',
  'Break',
  'Continue',
);

export function isPythonStatement(node: Node): boolean {
  return node.type === 'Neighbours' || isSimple(node) || isCompound(node);
}

export function identifierOf(node: Node): string | undefined {
  return node.type === 'Name' || node.type === 'PlainName' ? node.id : undefined;
}

/** `*a` or `**k`, in a call, a display or a list of parameters. */
export function isUnpacking(node: Node): boolean {
  switch (node.type) {
    case 'Starred':
      return true;
    case 'keyword':
      return !node.arg;
    case 'entry':
      return !node.key;
    case 'arg':
      return node.arg !== undefined && node.marker !== '';
    default:
      return false;
  }
}

export function isKeywordArgument(node: Node): boolean {
  return node.type === 'keyword' && node.arg !== undefined;
}

/** A tuple or a generator with no parentheses of its own. */
export function isBare(node: Node): boolean {
  return (node.type === 'Tuple' || node.type === 'GeneratorExp') && !node.brackets;
}

export function isElif(node: Node, file: SourceFile): boolean {
  return node.type === 'If' && file.text.startsWith('elif', node.start);
}

export function stringValueOf(node: Node): string | undefined {
  return node.type === 'Constant' && node.kind === 'str' ? node.value : undefined;
}

/** The statement that is the docstring of a module, a class or a function. */
export function docstringOf(owner: Node): Node | undefined {
  const first = owner.type === 'Module' || isDefinition(owner) ? owner.body[0] : undefined;
  return first?.type === 'Expr' && stringValueOf(first.value) !== undefined ? first : undefined;
}

export function isFutureImport(node: Node): boolean {
  return node.type === 'ImportFrom' && pythonOwnTextOf(node.module) === '__future__';
}

/** The function, class or comprehension whose own code the node is. */
export function runnerOf(node: Node, file: SourceFile): Node | undefined {
  let child = node;
  for (let parent = file.parent(child); parent; parent = file.parent(child)) {
    const isInBody =
      (isPythonFunction(parent) || parent.type === 'ClassDef') &&
      file.seatOf(child)?.key === 'body';
    const firstIterable = isComprehension(parent)
      ? childAt(parent.generators[0] ?? parent, 'iter')
      : undefined;
    if (isInBody || (firstIterable && !contains(firstIterable, node))) {
      return parent;
    }
    child = parent;
  }
  return undefined;
}

export function isGenerator(node: Node, file: SourceFile): boolean {
  const isYield = ({ type }: Node): boolean => type === 'Yield' || type === 'YieldFrom';
  return file.shape.someNode(node, (part) => isYield(part) && runnerOf(part, file) === node);
}

/** The quote of the literal that holds a part of an f-string. */
export function quoteRound(part: Range, formatString: Node): string {
  const texts = isFormatString(formatString) ? (formatString.stringParts ?? []) : [];
  const before = texts.findLast((text) => text !== 'interpolation' && text.end <= part.start);
  return typeof before === 'object' ? before.quote : '"';
}

const BLOCK_KEYS: ReadonlySet<string> = new Set(['body', 'orelse', 'finalbody']);

export function isBlock(owner: Node, key: string): boolean {
  return BLOCK_KEYS.has(key) && Array.isArray(field(owner, key));
}

const LINE_KEYS: ReadonlySet<string> = new Set(['decorator_list', 'handlers', 'cases']);
const COMMA_KEYS: ReadonlySet<string> = new Set([
  'call_args',
  'elts',
  'entries',
  'items',
  'names',
  'parameters',
  'type_params',
]);

export function pythonListKindOf(owner: Node, key: string): ListKind | undefined {
  if (isBlock(owner, key) || LINE_KEYS.has(key)) {
    return 'lines';
  }
  const hasCommas =
    COMMA_KEYS.has(key) ||
    (key === 'targets' && owner.type === 'Delete') ||
    (key === 'patterns' && owner.type !== 'MatchOr');
  return hasCommas ? 'commas' : undefined;
}

export function pythonOwnTextOf(node: Node): string {
  switch (node.type) {
    case 'Name':
    case 'PlainName':
      return node.id;
    case 'ModuleName':
      return node.dotted;
    case 'Constant':
      return `${node.kind} ${node.value}`;
    case 'JoinedStr':
    case 'TemplateStr':
      return node.text;
    case 'FormattedValue':
      return node.format;
    case 'BoolOp':
    case 'BinOp':
    case 'UnaryOp':
    case 'Compare':
    case 'AugAssign':
      return node.operator;
    case 'arg':
      return node.marker;
    case 'comprehension':
      return String(node.is_async);
    default:
      return isComment(node) ? node.value : '';
  }
}
