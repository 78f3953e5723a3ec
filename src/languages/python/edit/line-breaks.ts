// A line break ends a statement, unless it is between brackets.
import type { Landing } from '../../../core/edit/render/rules';
import type { LineBreakRules } from '../../../core/grammar/editing/rules';
import { inParentheses, insideBrackets, isBracketed } from '../../../core/grammar/syntax/extents';
import { hasLineBreak } from '../../../core/text/lines';
import { contains, holding, type Range } from '../../../core/text/range';
import { nextMatch } from '../../../core/text/scanning';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { literalsOf } from '../syntax/file';
import { isCompound, isPythonStatement } from '../syntax/kinds';
import { linksAbove } from './parentheses';

function isEnclosed(node: Node, file: SourceFile, root: Range): boolean {
  for (
    let child = node, parent = file.parent(child);
    parent && contains(root, child);
    child = parent, parent = file.parent(child)
  ) {
    const isOwnBracket =
      contains(root, parent) && isBracketed(child, parent) && parent.type !== 'FormattedValue';
    if (isOwnBracket || inParentheses(child, root) !== child) {
      return true;
    }
    if (isPythonStatement(parent)) {
      break;
    }
  }
  return false;
}

function areAllowedAt(landing: Landing): boolean {
  for (const { parent, key, child } of linksAbove(landing)) {
    // An item that is being added has no range yet.
    if (child.type === 'Absent' ? insideBrackets(parent, key) : isBracketed(child, parent)) {
      return true;
    }
    if (isPythonStatement(parent) || parent.type === 'Module') {
      return false;
    }
  }
  // The parents end at parentheses.
  return true;
}

const BRACKET_OR_BREAK = /[([{]|[)\]}]|\\\r?\n|[\r\n#]|["']/g;

function hasOpenBreak(node: Node, file: SourceFile): boolean {
  const { text } = file;
  const isExpression =
    !isCompound(node) &&
    node.type !== 'ExceptHandler' &&
    node.type !== 'match_case' &&
    node.type !== 'decorator';
  if (!isExpression || !hasLineBreak(file.slice(node))) {
    return false;
  }
  let depth = 0;
  for (
    let found = nextMatch(BRACKET_OR_BREAK, text, node.start);
    found && found.index < node.end;
  ) {
    const { 0: mark, index } = found;
    if (depth === 0 && /^[\r\n#]/.test(mark)) {
      return true;
    }
    depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
    const skipped = holding(mark === '#' ? file.comments : literalsOf(file), index);
    found = nextMatch(BRACKET_OR_BREAK, text, skipped?.end ?? index + mark.length);
  }
  return false;
}

export const PYTHON_LINE_BREAKS: LineBreakRules = { isEnclosed, areAllowedAt, hasOpenBreak };
