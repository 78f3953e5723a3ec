// A hole may follow a modifier or a decorator, as in `async $0`. No name can stand there, so the
// hole is parsed inside a stand-in of the right kind: `async function _$0_(){}`.
import { type HoleValue, onlyNodeIn } from '../../../../core/template/values';
import type { Range } from '../../../../core/text/range';
import { childAt, listAt, type Node, type NodeType } from '../../../../core/tree/nodes';
import { endBeforeSeparator } from '../../../../core/tree/separators';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { Padding, PlacedHole } from '../../parse/holes';
import { isSpecifierInBraces } from '../../syntax/categories';
import { MODIFIERS } from '../../syntax/modifiers';

const FUNCTION: Padding = ['function ', '(){}'];
const CLASS: Padding = ['class ', '{}'];
const METHOD: Padding = ['', '(){}'];
const FIELD: Padding = ['', ''];

const STAND_INS: Partial<Record<NodeType, Padding>> = {
  FunctionDeclaration: FUNCTION,
  FunctionExpression: FUNCTION,
  TSDeclareFunction: ['function ', '()'],
  ArrowFunctionExpression: ['', '=>0'],
  ClassDeclaration: CLASS,
  ClassExpression: CLASS,
  VariableDeclaration: ['var ', ''],
  TSInterfaceDeclaration: ['interface ', '{}'],
  TSTypeAliasDeclaration: ['type ', '=0'],
  TSEnumDeclaration: ['enum ', '{}'],
  TSModuleDeclaration: ['namespace ', '{}'],
  MethodDefinition: METHOD,
  Property: METHOD,
  TSAbstractMethodDefinition: ['', '()'],
  PropertyDefinition: FIELD,
  AccessorProperty: FIELD,
  TSAbstractPropertyDefinition: FIELD,
  TSPropertySignature: FIELD,
};

/** Enough text before a hole to hold the longest modifier and the indentation after it. */
const LOOK_BACK = 80;

/** The stand-in to try for a hole, if a modifier or a decorator may come before it in `code`. */
export function standInFor(
  hole: Range & { readonly value: HoleValue | undefined },
  code: string,
): Padding | undefined {
  const { value } = hole;
  const captured = onlyNodeIn(value);
  const standIn = captured && STAND_INS[captured.type];
  if (value && !standIn) {
    return undefined;
  }
  const textBefore = code.slice(Math.max(0, hole.start - LOOK_BACK), hole.start);
  const wordBefore = /\b([a-z]+)\s+$/.exec(textBefore)?.[1] ?? '';
  // After `export default` a plain hole will do.
  const followsModifier = MODIFIERS.includes(wordBefore) && wordBefore !== 'default';
  if (standIn) {
    return followsModifier || code.includes('@') ? standIn : undefined;
  }
  // A template is checked before there is a match, when its holes have no values.
  const likeliest = wordBefore === 'abstract' ? CLASS : FUNCTION;
  return followsModifier ? likeliest : undefined;
}

export interface Modifier extends Range {
  readonly word: string;
}

export interface Modifiers {
  /** Where the decorators have ended and the keywords start. */
  readonly keywordsStart: number;
  readonly modifiers: readonly Modifier[];
  /** Where the rest starts, which is the name or a word such as `function`. */
  readonly end: number;
}

/** The decorators and modifiers that start a declaration, member, parameter or specifier. */
export function modifiersOf(node: Node, file: SourceFile): Modifiers {
  const decorated = childAt(node, 'declaration') ?? node;
  const decorators = listAt(decorated, 'decorators');
  const lastDecorator = decorators[0]?.start === node.start ? decorators.at(-1) : undefined;
  const keywordsStart = lastDecorator ? file.tokenAfter(lastDecorator.end) : node.start;
  // A plain parameter has no modifiers, even if it is called `override`.
  if (node.type === 'Identifier' || node.type === 'AssignmentPattern') {
    return { keywordsStart, modifiers: [], end: keywordsStart };
  }
  if (isSpecifierInBraces(node)) {
    return modifiersOfSpecifier(node, file);
  }
  // A member may itself be called `static`, and an arrow's parameter `async`.
  const name = childAt(node, 'key') ?? childAt(node, 'parameter') ?? listAt(node, 'params')[0];
  const modifiers: Modifier[] = [];
  let at = keywordsStart;
  while (at !== name?.start) {
    const word = /^[\w$]*/.exec(file.text.slice(at, at + LOOK_BACK))?.[0] ?? '';
    if (!MODIFIERS.includes(word)) {
      break;
    }
    modifiers.push({ word, start: at, end: at + word.length });
    at = file.tokenAfter(at + word.length);
  }
  return { keywordsStart, modifiers, end: at };
}

/** All that can come before a specifier's first name is `type`, or Flow's `typeof`. */
function modifiersOfSpecifier(specifier: Node, file: SourceFile): Modifiers {
  const { start } = specifier;
  const name = childAt(specifier, 'imported') ?? childAt(specifier, 'local') ?? specifier;
  if (name.start === start) {
    return { keywordsStart: start, modifiers: [], end: start };
  }
  const end = file.tokenEndBefore(name.start);
  return {
    keywordsStart: start,
    modifiers: [{ word: file.slice({ start, end }), start, end }],
    end: name.start,
  };
}

/** The node that is made of a hole's stand-in and the modifiers or decorators before it. */
export function modifiedNode(
  { padded, start, end }: PlacedHole,
  file: SourceFile,
): Node | undefined {
  const name = file.innermost({ start, end });
  if (name.type !== 'Identifier') {
    return undefined;
  }
  const modified = file.ancestor(name, (above) => above.start < padded.start);
  const endsWithHole =
    modified !== undefined && endBeforeSeparator(modified.end, file) === padded.end;
  return endsWithHole && modifiersOf(modified, file).end === padded.start ? modified : undefined;
}
