// What the renderer has to know of Python.
import type { EditGrammar, ListOpening, WritingGrammar } from '../../../core/grammar/editing/rules';
import { insideBrackets } from '../../../core/grammar/syntax/extents';
import type { Surround } from '../../../core/grammar/syntax/fragment-rules';
import { sameRange } from '../../../core/text/range';
import { isComment, listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import {
  docstringOf,
  isBare,
  isBlock,
  isDefinition,
  isElif,
  isFormatString,
  isUnpacking,
} from '../syntax/kinds';
import { PYTHON_SHAPE } from '../syntax/nodes';
import { asPythonLine, stepInBlock } from './blocks';
import { PYTHON_LINE_BREAKS } from './line-breaks';
import { isOpenBraces } from './open-braces';
import { pythonNeedsParentheses } from './parentheses';

/** Types that have the same text, and differ only by where they stand, are one kind. */
function claimKindOf(node: Node): string | undefined {
  switch (node.type) {
    case 'PlainName':
      return 'Name';
    case 'ModuleName':
      return node.dotted.includes('.') ? 'Attribute' : 'Name';
    case 'AsyncFunctionDef':
    case 'AsyncFor':
    case 'AsyncWith':
      return node.type.slice('Async'.length);
    case 'arg':
      if (node.annotation || node.default || !node.arg) {
        return node.type;
      }
      return node.marker === '' ? 'Name' : 'Starred';
    case 'keyword':
    case 'entry':
      return isUnpacking(node) ? 'Starred' : node.type;
    case 'alias':
    case 'withitem':
    case 'MatchAs':
    case 'MatchValue':
    case 'MatchSingleton': {
      const [only, second] = PYTHON_SHAPE.childrenOf(node);
      return only && !second && sameRange(only, node) ? claimKindOf(only) : node.type;
    }
    case 'Module':
    case 'Neighbours':
    case 'Word':
      return undefined;
    default:
      return isComment(node) ? undefined : node.type;
  }
}

function pinnedEndOf(item: Node, owner: Node, file: SourceFile): 'first' | 'last' | undefined {
  const isReceiver =
    item.type === 'arg' &&
    listAt(owner, 'parameters')[0] === item &&
    /^(self|cls)\b/.test(file.slice(item));
  if (isReceiver || item === docstringOf(owner)) {
    return 'first';
  }
  return item.type !== 'entry' && file.text.startsWith('**', item.start) ? 'last' : undefined;
}

function openingFor(owner: Node, key: string, file: SourceFile): ListOpening | undefined {
  const at = (offset: number, ...around: Surround): ListOpening => ({
    start: offset,
    end: offset,
    around,
  });
  if (owner.type === 'Lambda') {
    return at(owner.start + 'lambda'.length, ' ', '');
  }
  if (!isDefinition(owner) || insideBrackets(owner, key)) {
    return undefined;
  }
  if (key === 'type_params') {
    return at(owner.name.end, '[', ']');
  }
  const colon = file.tokenEndBefore(owner.body[0]?.start ?? owner.end) - 1;
  return key === 'call_args' ? at(file.tokenEndBefore(colon), '(', ')') : undefined;
}

export function pythonWriting(editing: () => EditGrammar): WritingGrammar {
  return {
    tokens: {
      wouldMerge: /^(?:\p{ID_Continue}[\p{ID_Continue}"']|\*\*|""|'')$/u,
      continuesStatement: /(?!)/,
      staysOnLine: /^(?:[ \t]*[,:])+/,
      commentMarkLength: '#'.length,
      spaceBeforeComment: '  ',
    },
    kindOf: (node) => (isOpenBraces(node) ? undefined : claimKindOf(node)),
    // `a[b, c]` may lose its `c`, and a bare tuple or generator may get parentheses.
    mayCollapse: isBare,
    literalTextIn: (node) =>
      node.type === 'Constant' || isFormatString(node) ? node.literals : undefined,
    needsParentheses: pythonNeedsParentheses,
    takesInParentheses: isBare,
    borrowsBrackets: (item) => item.type === 'GeneratorExp' && isBare(item),
    lineBreaks: PYTHON_LINE_BREAKS,
    statementSeparator: ';',
    asLine: asPythonLine,
    ownStepFor: (place, filling) => stepInBlock(editing(), place, filling),
    takesSeveral: ({ parent, key }) =>
      key === 'slice' ||
      (key === 'value' && (parent.type === 'Return' || parent.type === 'Assign')),
    needsLoneComma: (owner, file) =>
      owner.type === 'Tuple' && !(isBare(owner) && file.seatOf(owner)?.key === 'slice'),
    takesTrailingComma: () => true,
    fillerFor(owner, key, file) {
      const [first] = listAt(owner, key);
      return isBlock(owner, key) && owner.type !== 'Module' && !(first && isElif(first, file))
        ? 'pass'
        : undefined;
    },
    isSetApart: isDefinition,
    pinnedEndOf,
    openingFor,
  };
}
