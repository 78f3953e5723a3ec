// Where the first item of a list goes. The list may have brackets with nothing between them, or may
// not be written at all, as in `new Pool` or a class with no `implements`.
import { hasLineBreak, lineStartBefore } from '../../../core/text/lines';
import type { Range } from '../../../core/text/range';
import { childAt, listAt, type Node, type NodeOf } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { isSpecifierInBraces } from '../syntax/categories';
import { betweenBrackets, exportOf, withParentheses } from '../syntax/extents';
import { isClass, isMethod } from '../syntax/kinds';
import { listUnder } from '../syntax/lists';
import { separatorOf } from './separators';

/** The range gives way to the items, with this text round them. */
export interface EmptyList extends Range {
  readonly before: string;
  readonly after: string;
  /**
   * `inside`: the items get lines of their own between the brackets. `above`: one before the node.
   */
  readonly lines?: 'inside' | 'above';
}

/**
 * The items that are written in one list. A default import is not in the braces, and so is none.
 */
export function writtenItems(owner: Node, key: string): readonly Node[] {
  const { items } = listUnder(owner, key);
  return owner.type === 'ImportDeclaration' ? items.filter(isSpecifierInBraces) : items;
}

/** Nothing, if there is no way to write the list. */
export function emptyListOf(owner: Node, key: string, file: SourceFile): EmptyList | undefined {
  const inner = insideOfBrackets(owner, key, file);
  return inner ? betweenEmptyBrackets(inner, owner, key, file) : absentList(owner, key, file);
}

function betweenEmptyBrackets(inner: Range, owner: Node, key: string, file: SourceFile): EmptyList {
  const content = file.slice(inner);
  // Comments stay where they are, and the items follow them.
  const start = inner.start + content.trimEnd().length;
  const separator = separatorOf(owner, key);
  const isBody =
    separator === 'statement' || (separator === 'member' && owner.type !== 'TSTypeLiteral');
  if (isBody || hasLineBreak(content)) {
    return { start, end: inner.end, before: '', after: '', lines: 'inside' };
  }
  if (key === 'children') {
    return at(inner.end, '', '');
  }
  const padding = file.text[inner.end] === '}' ? ' ' : '';
  return { start, end: inner.end, before: start > inner.start ? ' ' : padding, after: padding };
}

function insideOfBrackets(owner: Node, key: string, file: SourceFile): Range | undefined {
  switch (key) {
    case 'params': {
      const head =
        childAt(owner, 'typeParameters') ?? childAt(owner, 'id') ?? childAt(owner, 'key');
      return afterFirst('(', { start: head?.end ?? owner.start, end: owner.end }, file);
    }
    case 'specifiers':
      return afterFirst(
        '{',
        { start: owner.start, end: childAt(owner, 'source')?.start ?? owner.end },
        file,
      );
    case 'arguments': {
      const head =
        childAt(owner, 'typeArguments') ?? withParentheses(childAt(owner, 'callee') ?? owner, file);
      return afterFirst('(', { start: head.end, end: owner.end }, file);
    }
    case 'properties':
    case 'elements': {
      const start = listAt(owner, 'decorators').at(-1)?.end ?? owner.start;
      return afterFirst(key === 'elements' ? '[' : '{', { start, end: owner.end }, file);
    }
    case 'body':
    case 'cases':
    case 'children':
    case 'elementTypes':
    case 'members':
      return betweenBrackets(owner, key, file);
    default:
      return undefined;
  }
}

/** What lies between the first such bracket in the range and the next token, which closes it. */
function afterFirst(bracket: string, { start, end }: Range, file: SourceFile): Range | undefined {
  for (let offset = file.tokenAfter(start); offset < end; offset = file.tokenAfter(offset + 1)) {
    if (file.text[offset] === bracket) {
      return { start: offset + 1, end: file.tokenAfter(offset + 1) };
    }
  }
  return undefined;
}

function absentList(owner: Node, key: string, file: SourceFile): EmptyList | undefined {
  if (key === 'decorators') {
    const { start } = exportOf(owner, file) ?? owner;
    const goesAbove =
      (isClass(owner) || isMethod(owner)) && lineStartBefore(start, file.text) !== undefined;
    return goesAbove ? { ...at(start, '', ''), lines: 'above' } : at(start, '', ' ');
  }
  if (key === 'implements' || key === 'extends') {
    const body = childAt(owner, 'body');
    return body && at(file.tokenEndBefore(body.start), ` ${key} `, '');
  }
  switch (owner.type) {
    case 'JSXOpeningElement':
      return at((owner.typeArguments ?? owner.name).end, ' ', '');
    case 'NewExpression': {
      // In `new new A`, the parentheses would be those of the inner one.
      const isAmbiguous = owner.callee.type === 'NewExpression' && owner.callee.end === owner.end;
      return isAmbiguous ? undefined : at(owner.end, '(', ')');
    }
    case 'SwitchCase':
      return at(owner.end, ' ', '');
    case 'ImportDeclaration':
      return key === 'specifiers' ? absentBraces(owner) : undefined;
    default:
      return undefined;
  }
}

function absentBraces({ specifiers, source }: NodeOf<'ImportDeclaration'>): EmptyList | undefined {
  const last = specifiers.at(-1);
  if (!last) {
    return at(source.start, '{ ', ' } from ');
  }
  return last.type === 'ImportDefaultSpecifier' ? at(last.end, ', { ', ' }') : undefined;
}

function at(offset: number, before: string, after: string): EmptyList {
  return { start: offset, end: offset, before, after };
}
