// What planning has to know of Python.
import { excerptOf } from '../../../core/edit/notices';
import type { Target } from '../../../core/edit/plan/model';
import { isSpelledLikeName, type PlanningGrammar } from '../../../core/grammar/editing/rules';
import { withoutPrefix } from '../../../core/grammar/syntax/extents';
import { HOLE_PLACEHOLDER } from '../../../core/grammar/syntax/placeholders';
import { Refusal } from '../../../core/template/values';
import { type Edit, insertAt } from '../../../core/text/edits';
import { oncePer } from '../../../core/text/lazy';
import { holding } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { Seat, SourceFile } from '../../../core/tree/source-file';
import type { PythonFragmentKind } from '../parse/fragments';
import { PYTHON_KEYWORDS } from '../scopes/builtins';
import { literalsOf } from '../syntax/file';
import { isBlock, isFormatString, isImport, quoteRound } from '../syntax/kinds';
import { objectionToEmptySet } from './open-braces';

const VALUE_KINDS: readonly PythonFragmentKind[] = ['expression', 'arguments', 'indexes'];

const KINDS_BY_KEY: Partial<Record<string, readonly PythonFragmentKind[]>> = {
  call_args: ['arguments', 'expression'],
  elts: ['arguments', 'expression', 'indexes'],
  slice: ['expression', 'indexes', 'arguments'],
  entries: ['entries', 'arguments'],
  parameters: ['parameters'],
  decorator_list: ['decorators'],
  handlers: ['handlers'],
  cases: ['cases'],
  pattern: ['pattern'],
  patterns: ['pattern arguments', 'pattern'],
  items: ['with items'],
  module: ['module'],
  type_params: ['type parameters'],
  generators: ['generators'],
};

function fragmentKindsFor(
  _node: Node | undefined,
  { parent, key }: Seat,
): readonly PythonFragmentKind[] {
  if (isBlock(parent, key)) {
    return ['statements'];
  }
  if (parent.type === 'Expr') {
    return ['expression', 'statements', 'arguments'];
  }
  if (key === 'names' && isImport(parent)) {
    return ['imported modules', 'imported names'];
  }
  return KINDS_BY_KEY[key] ?? VALUE_KINDS;
}

function goesWith(child: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'Expr':
    case 'decorator':
      return true;
    case 'arg':
      return parent.arg === child;
    case 'alias':
      return parent.name === child;
    case 'ModuleName':
      return parent.parts.length === 1;
    case 'withitem':
      return parent.context_expr === child;
    case 'Import':
    case 'ImportFrom':
    case 'Global':
    case 'Nonlocal':
      return parent.names.length === 1 && parent.names[0] === child;
    default:
      return false;
  }
}

/** The quote that most of the file's one-line strings have. */
const usualQuoteOf = oncePer((file: SourceFile): string => {
  const endings = literalsOf(file)
    .map(({ end }) => file.text.slice(end - 2, end))
    .filter(([last, quote]) => last !== quote);
  const singles = endings.filter((ending) => ending.endsWith("'")).length;
  return singles * 2 > endings.length ? "'" : '"';
});

/** Before Python 3.12, a string in an f-string has to take the other quote. */
function quoteAt(node: Node, file: SourceFile): { quote: string; isForced: boolean } {
  const formatString = file.ancestor(node, isFormatString);
  const outer = formatString && quoteRound(node, formatString);
  return outer?.length === 1
    ? { quote: outer === '"' ? "'" : '"', isForced: true }
    : { quote: usualQuoteOf(file), isForced: false };
}

function modifierEdit(node: Node, word: string, file: SourceFile): Edit | undefined {
  if (node.type === 'AsyncFunctionDef' || node.type === 'AsyncFor' || node.type === 'AsyncWith') {
    return undefined;
  }
  if (node.type !== 'FunctionDef' && node.type !== 'For' && node.type !== 'With') {
    throw new Refusal(`${excerptOf(node, file)} cannot be ${word}. Narrow the query.`);
  }
  return insertAt(withoutPrefix(node, 'decorator_list', file).start, `${word} `);
}

function objectionInFormatString(
  { node, start, end }: Target,
  file: SourceFile,
): string | undefined {
  const isInString = holding(literalsOf(file), start) !== undefined;
  const isSelfDescribing = (above: Node): boolean =>
    above.type === 'FormattedValue' && above.format.startsWith('=');
  const field = isInString
    ? file.ancestor(node.type === 'Text' ? file.innermost({ start, end }) : node, isSelfDescribing)
    : undefined;
  return (
    field &&
    `the f-string prints the text of ${excerptOf(field, file)} too, which would change. Edit this place by hand.`
  );
}

export const PYTHON_PLANNING: PlanningGrammar = {
  isKeyword: (word) => PYTHON_KEYWORDS.has(word),
  fragmentKindsFor,
  // A plain name keeps the `as` of an import.
  partToReplace: (selected, code) =>
    selected.type === 'alias' && isSpelledLikeName(code) && !HOLE_PLACEHOLDER.test(code)
      ? selected.name
      : selected,
  goesWith,
  endsUnlike: () => false,
  quoteAt,
  modifierEdit,
  objectionTo: (target, file) =>
    objectionInFormatString(target, file) ?? objectionToEmptySet(target),
};
