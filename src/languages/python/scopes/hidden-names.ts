// Names that are used from strings and comments: `__all__`, `x: "Path"` and `# type: Path`.
import type { Range } from '../../../core/text/range';
import { childAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { identifierOf } from '../syntax/kinds';

const UNQUALIFIED_NAME = /(?<![\w.])[\p{ID_Start}_]\p{ID_Continue}*/gu;

function namesInText({ start, end }: Range, file: SourceFile): Node[] {
  return Array.from(file.text.slice(start, end).matchAll(UNQUALIFIED_NAME), ({ 0: id, index }) => ({
    type: 'PlainName',
    id,
    start: start + index,
    end: start + index + id.length,
  }));
}

/** The strings in `Literal["a"]` are values, and so are all but the first in `Annotated[…]`. */
function holdsValues(node: Node): boolean {
  const subject = node.type === 'Subscript' ? node.value : undefined;
  const name = subject && identifierOf(childAt(subject, 'attr') ?? subject);
  return name === 'Literal' || name === 'Annotated' || node.type === 'Call';
}

function namesInStrings(root: Node, file: SourceFile): Node[] {
  const names: Node[] = [];
  file.shape.walk(root, (node) => {
    for (const part of node.type === 'Constant' ? (node.stringParts ?? []) : []) {
      names.push(...(part === 'interpolation' ? [] : namesInText(part, file)));
    }
    return !holdsValues(node);
  });
  return names;
}

/** The parts of a node whose strings name variables. */
function quotingPartsOf(node: Node): readonly (Node | undefined)[] {
  const isAll = (target: Node): boolean => identifierOf(target) === '__all__';
  switch (node.type) {
    case 'arg':
      return [node.annotation];
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return [node.returns];
    case 'AnnAssign':
      return [node.annotation, isAll(node.target) ? node.value : undefined];
    case 'AugAssign':
      return isAll(node.target) ? [node.value] : [];
    case 'Assign':
      return node.targets.some(isAll) ? [node.value] : [];
    case 'Call': {
      const { func, call_args: items } = node;
      const isCast = identifierOf(childAt(func, 'attr') ?? func) === 'cast';
      const extendsAll = func.type === 'Attribute' && isAll(func.value);
      return isCast || extendsAll ? items.slice(0, 1) : [];
    }
    default:
      return [];
  }
}

export function quotedNamesOf(node: Node, file: SourceFile): Node[] {
  return quotingPartsOf(node).flatMap((part) => (part ? namesInStrings(part, file) : []));
}

export function namesInTypeComments(file: SourceFile): Node[] {
  return file.comments.flatMap(({ start, value }) => {
    const [, label, type] = /^(\s*type:\s*)(?!\s|ignore\b)([^#]*)/.exec(value) ?? [];
    const from = start + '#'.length + (label?.length ?? 0);
    return type ? namesInText({ start: from, end: from + type.length }, file) : [];
  });
}
