// What Python's compiler rejects and pyright's parser lets pass, such as `f() = 1`.
import { hasParentheses, inParentheses } from '../../../core/grammar/syntax/extents';
import { plainList } from '../../../core/grammar/syntax/grammar';
import { isOfType } from '../../../core/grammar/syntax/shape';
import { hasLineBreak } from '../../../core/text/lines';
import { contains } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import { namesBoundBy } from '../scopes/bindings';
import { pythonScopesOf } from '../scopes/scopes';
import {
  docstringOf,
  identifierOf,
  isComprehension,
  isFormatString,
  isFutureImport,
  isGenerator,
  isPythonFunction,
  isUnpacking,
  quoteRound,
  runnerOf,
} from '../syntax/kinds';
import type { PythonNodeOf } from '../syntax/nodes';

const ASSIGNABLE = isOfType('Name', 'Attribute', 'Subscript');
const takesStarred = isOfType('Call', 'ClassDef', 'List', 'Tuple', 'Set', 'arg');

/** A node that is at fault, and why. */
type Complaint = readonly [node: Node, message: string];

export function compileFaultsOf(file: SourceFile): Fault[] {
  const faults: Fault[] = [];
  file.shape.walk(file.program, (node) => {
    const complaint = badTarget(node) ?? badPlace(node, file) ?? badContents(node, file);
    if (complaint) {
      faults.push({ message: complaint[1], offsets: [complaint[0].start] });
    }
    return true;
  });
  return faults;
}

function unassignableIn(target: Node, allowsStar: boolean): Node | undefined {
  if (target.type !== 'Tuple' && target.type !== 'List') {
    return ASSIGNABLE(target) ? undefined : target;
  }
  const secondStar = target.elts.filter(isUnpacking)[allowsStar ? 1 : 0];
  const parts = target.elts.map((part) => (part.type === 'Starred' ? part.value : part));
  return (
    secondStar ??
    parts.map((part) => unassignableIn(part, allowsStar)).find((bad) => bad !== undefined)
  );
}

function badTarget(node: Node): Complaint | undefined {
  let bad: Node | undefined;
  switch (node.type) {
    case 'Assign':
    case 'Delete':
      bad = node.targets
        .map((target) => unassignableIn(target, node.type === 'Assign'))
        .find((each) => each !== undefined);
      break;
    case 'For':
    case 'AsyncFor':
    case 'comprehension':
      bad = unassignableIn(node.target, true);
      break;
    case 'withitem':
      bad = node.optional_vars && unassignableIn(node.optional_vars, true);
      break;
    case 'AugAssign':
    case 'AnnAssign':
      bad = ASSIGNABLE(node.target) ? undefined : node.target;
      break;
    case 'NamedExpr':
      bad = hasParentheses(node.target) ? node.target : undefined;
  }
  return bad && [bad, 'This cannot be assigned or deleted'];
}

/** A generator expression that awaits is itself asynchronous, wherever it stands. */
function mayAwait(node: Node, file: SourceFile): boolean {
  const runner = runnerOf(node, file);
  if (isComprehension(runner)) {
    return runner.type === 'GeneratorExp' || mayAwait(runner, file);
  }
  return runner?.type === 'AsyncFunctionDef';
}

function badPlace(node: Node, file: SourceFile): Complaint | undefined {
  const unless = (isRight: boolean, message: string): Complaint | undefined =>
    isRight ? undefined : [node, message];
  switch (node.type) {
    case 'Starred':
      return unless(
        takesStarred(file.parent(node)) && !hasParentheses(node),
        'A starred expression cannot stand here',
      );
    case 'Yield':
    case 'YieldFrom': {
      const runner = runnerOf(node, file);
      return unless(
        isPythonFunction(runner) && (node.type === 'Yield' || runner.type !== 'AsyncFunctionDef'),
        '"yield" cannot stand here',
      );
    }
    case 'comprehension':
      return unless(
        !node.is_async || mayAwait(node.target, file),
        '"async for" is only allowed in an async function',
      );
    case 'Await':
    case 'AsyncFor':
    case 'AsyncWith':
      return unless(mayAwait(node, file), 'This is only allowed in an async function');
    case 'Return': {
      const runner = runnerOf(node, file);
      return unless(
        !node.value || runner?.type !== 'AsyncFunctionDef' || !isGenerator(runner, file),
        'An async generator cannot return a value',
      );
    }
    case 'NamedExpr':
      return unless(
        mayAssignHere(node, file),
        '":=" cannot stand at this place in a comprehension',
      );
    case 'ImportFrom': {
      const isStar = node.names.some((name) => file.slice(name) === '*');
      return (
        unless(
          !isStar || !runnerOf(node, file),
          '"import *" is only allowed at the top of a module',
        ) ??
        unless(
          !isFutureImport(node) || leadsModule(node, file),
          'An import from __future__ has to come first',
        )
      );
    }
    default:
      return undefined;
  }
}

function mayAssignHere(node: PythonNodeOf<'NamedExpr'>, file: SourceFile): boolean {
  if (
    file.ancestor(node, (above) => above.type === 'comprehension' && contains(above.iter, node))
  ) {
    return false;
  }
  let runner = runnerOf(node, file);
  const isInComprehension = isComprehension(runner);
  for (; isComprehension(runner); runner = runnerOf(runner, file)) {
    if (
      runner.generators
        .flatMap(namesBoundBy)
        .some(({ name }) => identifierOf(name) === identifierOf(node.target))
    ) {
      return false;
    }
  }
  return !isInComprehension || runner?.type !== 'ClassDef';
}

function leadsModule(statement: Node, file: SourceFile): boolean {
  const { program } = file;
  const earlier = plainList(program, 'body').items.filter(({ start }) => start < statement.start);
  return earlier.every((each) => isFutureImport(each) || each === docstringOf(program));
}

function badContents(node: Node, file: SourceFile): Complaint | undefined {
  if (node.type === 'Call' || node.type === 'ClassDef') {
    const names = node.call_args.flatMap((item) =>
      item.type === 'keyword' ? (item.arg ?? []) : [],
    );
    const repeated = names.find(
      (name, index) =>
        names.findIndex((other) => identifierOf(other) === identifierOf(name)) < index,
    );
    return repeated && [repeated, 'There is already a keyword argument of this name'];
  }
  if (node.type === 'comprehension') {
    const bindsLoosely = isOfType('Lambda', 'IfExp', 'NamedExpr');
    const bare = [node.iter, ...node.ifs].find(
      (part) => bindsLoosely(part) && !hasParentheses(part),
    );
    return bare && [bare, 'In a comprehension, this needs parentheses'];
  }
  if (node.type === 'Subscript') {
    const keyword = [node.slice, ...listAt(node.slice, 'elts')]
      .filter((item) => item !== null)
      .find(({ type }) => type === 'keyword');
    return keyword && [keyword, 'A subscript takes no keyword argument'];
  }
  if (node.type !== 'Global' && node.type !== 'Nonlocal') {
    return undefined;
  }
  const scopes = pythonScopesOf(file);
  const runner = runnerOf(node, file);
  const bad = node.names.find((name) => {
    const { variable } = scopes.mentionOf(name) ?? {};
    const body = { start: listAt(runner ?? file.program, 'body')[0]?.start ?? 0, end: node.start };
    const isUsedEarlier = scopes
      .mentionsIn(body)
      .some(
        (each) =>
          each.name === identifierOf(name) &&
          !each.isHidden &&
          !each.importedPath &&
          runnerOf(each.node, file) === runner &&
          file.parent(each.node)?.type !== node.type,
      );
    return isUsedEarlier || (node.type === 'Nonlocal' && !isPythonFunction(variable?.scope));
  });
  return bad && [bad, 'This name is used before here, or has no variable to stand for'];
}

/** What an f-string may hold only since Python 3.12. */
export function newerFormatStringsIn(file: SourceFile): Fault[] {
  const faults: Fault[] = [];
  file.shape.walk(file.program, (node, parent) => {
    if (node.type === 'FormattedValue' && parent) {
      const owner = isFormatString(parent) ? parent : file.ancestor(parent, isFormatString);
      const quote = quoteRound(node, owner ?? parent);
      const code = file.text.slice(node.start, file.tokenAfter(inParentheses(node.value).end));
      const isNewer =
        code.includes(quote) ||
        code.includes('\\') ||
        file.commentsIn(node).length > 0 ||
        (quote.length === 1 && hasLineBreak(code));
      if (isNewer) {
        faults.push({
          message:
            "Before Python 3.12, an f-string's expression cannot hold its quote, a backslash, a comment or a line break",
          offsets: [node.value.start],
        });
      }
    }
    return true;
  });
  return faults;
}
