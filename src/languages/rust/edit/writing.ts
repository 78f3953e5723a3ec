// What the renderer has to know of Rust.
import { itemsOf } from '../../../core/edit/plan/fillings';
import type { Filling } from '../../../core/edit/plan/model';
import { isTemplate } from '../../../core/edit/plan/slots';
import type { SlotInPlace, WriteStep } from '../../../core/edit/render/rules';
import { writeEntry } from '../../../core/grammar/editing/render/item';
import { writeInBraces } from '../../../core/grammar/editing/render/lists';
import type { EditGrammar, ListOpening, WritingGrammar } from '../../../core/grammar/editing/rules';
import { inParentheses, insideBrackets } from '../../../core/grammar/syntax/extents';
import { Families } from '../../../core/grammar/syntax/shape';
import { contains, type Range, rangeOf } from '../../../core/text/range';
import { childAt, isComment, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { headKeyOf } from '../syntax/edges';
import {
  endsWithBlock,
  isItem,
  isRest,
  isToken,
  NAME_TYPES,
  rustListKindOf,
} from '../syntax/kinds';
import { isRustType, rust } from '../syntax/nodes';
import { rustNeedsParentheses } from './parentheses';
import { asRustLine, needsBraces } from './tails';

/** Types that have the same text, and differ only by where they stand, are one kind. */
const KINDS = new Families([
  [...NAME_TYPES, '_'],
  ['scoped_identifier', 'scoped_type_identifier'],
  ['generic_type', 'generic_type_with_turbofish', 'generic_function', 'generic_pattern'],
  ['field_initializer', 'field_pattern'],
  ['expression_statement', 'tail_expression'],
  ['call_expression', 'tuple_struct_pattern'],
  ['struct_expression', 'struct_pattern'],
  ['tuple_expression', 'tuple_pattern', 'tuple_type', 'unit_expression', 'unit_type'],
  ['array_expression', 'slice_pattern'],
  ['reference_expression', 'reference_pattern', 'reference_type'],
  ['unary_expression', 'negative_literal'],
  ['range_expression', 'range_pattern', 'remaining_field_pattern'],
]);

/** These are wrappers or lists that one of their kind has and another lacks. */
const hasNoFirmRange = isRustType(
  'arguments',
  'field_initializer_list',
  'match_pattern',
  'shorthand_field_initializer',
  'source_file',
);

function claimKindOf(node: Node): string | undefined {
  const isOwn = node.type !== 'Neighbours' && node.type !== 'Word' && !isComment(node);
  const isShorthand = node.type === 'field_pattern' && node.name?.start === node.pattern?.start;
  return isOwn &&
    !isShorthand &&
    !hasNoFirmRange(node) &&
    (!isToken(node) || node.type === 'token_tree')
    ? KINDS.of(node)
    : undefined;
}

function pinnedEndOf(item: Node): 'first' | 'last' | undefined {
  if (item.type === 'self_parameter' || item.type === 'inner_attribute_item') {
    return 'first';
  }
  return isRest(item) || item.type === 'tail_expression' ? 'last' : undefined;
}

/** Fields and variants have a space on each side, inside their braces. */
function openingFor(owner: Node, key: string, file: SourceFile): ListOpening | undefined {
  const inside = insideBrackets(owner, key);
  const hasSpaces =
    inside &&
    file.text[inside.start - 1] === '{' &&
    rustListKindOf(owner, key) === 'commas' &&
    owner.type !== 'use_list';
  return hasSpaces && file.commentsIn(inside).length === 0
    ? { ...inside, around: [' ', ' '] }
    : undefined;
}

function ownStepFor(
  editing: EditGrammar,
  place: SlotInPlace,
  filling: Filling,
): WriteStep | undefined {
  const { slot, seat, slotted } = place;
  if (needsBraces(place, filling)) {
    return { ...rangeOf(slot), write: () => writeInBraces(editing, place, filling) };
  }
  // An arm goes without its comma only while its value ends with a block.
  const [item] = itemsOf(filling);
  const endsArm =
    seat?.parent.type === 'match_arm' && seat.key === 'value' && seat.parent.end === slot.end;
  if (
    !item ||
    !endsArm ||
    isTemplate(slotted) ||
    !endsWithBlock(slot.node) ||
    endsWithBlock(item.node)
  ) {
    return undefined;
  }
  const entry = { item, parts: [...filling.parts] };
  return {
    ...rangeOf(slot),
    write: () => writeEntry(editing, place, entry, { isAlone: true, ending: ',' }),
  };
}

function spaceBeforeBlock(node: Node, file: SourceFile): Range | undefined {
  const owner = file.ancestor(node, (above) => headKeyOf(above) !== undefined);
  const head = owner && childAt(owner, headKeyOf(owner) ?? '');
  if (!head || !contains(head, node)) {
    return undefined;
  }
  const { end } = inParentheses(head);
  return file.text.startsWith(' {', end) ? { start: end, end: end + 1 } : undefined;
}

const isOneTupleOnlyWithComma = isRustType('tuple_expression', 'tuple_pattern', 'tuple_type');

export function rustWriting(editing: () => EditGrammar): WritingGrammar {
  return {
    tokens: {
      wouldMerge:
        /^(?:\p{ID_Continue}[\p{ID_Continue}"'#]|["']\p{ID_Continue}|\/[/*]|&&|\|\||<[-<]|\.\.|::)$/u,
      continuesStatement: /(?!)/,
      staysOnLine: /^(?:[ \t]*[,;?])+/,
      commentMarkLength: '//'.length,
      spaceBeforeComment: ' ',
    },
    kindOf: claimKindOf,
    mayCollapse: () => false,
    literalTextIn: (node) => (rust(node).stringPart ? [node] : undefined),
    needsParentheses: rustNeedsParentheses,
    borrowsBrackets: () => false,
    statementSeparator: '',
    asLine: asRustLine,
    ownStepFor: (place, filling) => ownStepFor(editing(), place, filling),
    spaceBeforeBlock,
    takesSeveral: () => false,
    needsLoneComma: isOneTupleOnlyWithComma,
    // A macro need not take one.
    takesTrailingComma: (owner, last) => owner.type !== 'token_tree' && !isRest(last),
    fillerFor: () => undefined,
    isSetApart: (statement) => isItem(statement) && statement.type !== 'use_declaration',
    pinnedEndOf,
    openingFor,
  };
}
