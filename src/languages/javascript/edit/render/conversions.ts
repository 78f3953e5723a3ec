// One value is spelled in three ways: among JSX children, in an attribute, and in an expression.
import { excerptOf } from '../../../../core/edit/notices';
import { fillingOf } from '../../../../core/edit/plan/fillings';
import type { CodePart, Slot } from '../../../../core/edit/plan/model';
import { slotsIn } from '../../../../core/edit/plan/slots';
import { Refusal } from '../../../../core/template/values';
import { field, type Node, type NodeType } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { unchained } from '../../syntax/estree';
import { isMethod, isString } from '../../syntax/kinds';
import { styleOf } from '../../syntax/style';
import { isAttributeString, isBlank, stringValue } from '../../syntax/values';
import { quoted } from '../templates/escape';
import { respelled, type Respelling } from '../templates/specifiers';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';

export interface Converted {
  readonly item: CodePart;
  /** Written in place of the item's own text. */
  readonly text?: string;
  /** Written before the item's text, as a part of its node. */
  readonly prefix?: string;
  readonly inBraces?: boolean;
  readonly respelling?: Respelling;
}

const JSX_CHILDREN: ReadonlySet<NodeType> = new Set([
  'JSXText',
  'JSXElement',
  'JSXFragment',
  'JSXExpressionContainer',
  'JSXSpreadChild',
]);

/** A backslash or an entity means one thing in a string, and another in an attribute. */
const ESCAPE_OR_ENTITY = /\\|&#?\w+;/;

export function convert(item: CodePart, seat: Seat | undefined): Converted {
  const { node, slotted } = item;
  const { file } = slotted;
  if (item.isRaw) {
    return { item };
  }
  const respelling = seat && respelled(node, file, seat.parent);
  if (respelling) {
    return { item, respelling };
  }
  // A name is needed before type arguments, and a type that is only a name will do.
  if (seat?.key === 'typeName' && node.type === 'TSTypeReference' && !node.typeArguments) {
    return { item: partOf(item, node.typeName) };
  }
  if (seat?.key === 'children') {
    return JSX_CHILDREN.has(node.type) ? { item } : { ...asExpression(item), inBraces: true };
  }
  if (seat?.parent.type === 'JSXAttribute' && seat.key === 'value') {
    return canStandInAttribute(item) ? { item } : { ...asExpression(item), inBraces: true };
  }
  return asExpression(item);
}

function canStandInAttribute({ node, slotted }: CodePart): boolean {
  const { file } = slotted;
  if (node.type === 'JSXExpressionContainer' || isAttributeString(node, file)) {
    return true;
  }
  if (!isString(node) || ESCAPE_OR_ENTITY.test(file.slice(node))) {
    return false;
  }
  // Text in a hole has been escaped for a JavaScript string.
  const hasEscape = ({ fill }: Slot): boolean =>
    typeof fill === 'string' && ESCAPE_OR_ENTITY.test(fill);
  return !slotsIn(slotted, node).some(hasEscape);
}

function asExpression(item: CodePart): Converted {
  const { node, slotted } = item;
  const { file } = slotted;
  if (node.type === 'JSXExpressionContainer') {
    return asExpression(partOf(item, node.expression));
  }
  if (node.type === 'JSXText' || needsRespellingAsString(node, file)) {
    const value = node.type === 'JSXText' && isBlank(node) ? node.value : stringValue(node, file);
    return { item, text: quoted(value ?? '', styleOf(slotted.edited.file).quote) };
  }
  return node.type === 'FunctionExpression' ? { item, prefix: keywordsFor(node, file) } : { item };
}

function needsRespellingAsString(node: Node, file: SourceFile): boolean {
  return isAttributeString(node, file) && /[\\\r\n]|&#?\w+;/.test(file.slice(node));
}

/** The function of a method starts at its parameters, so as a value it lacks `function`. */
function keywordsFor(node: Node, file: SourceFile): string {
  const seat = file.seatOf(node);
  if (seat?.key !== 'value' || !isMethod(seat.parent)) {
    return '';
  }
  const kind = field(seat.parent, 'kind');
  if (kind === 'get' || kind === 'set') {
    throw new Refusal(
      "this is a getter or a setter, and its function is not the property's value. Edit this place by hand.",
    );
  }
  const keyword = field(node, 'generator') ? 'function* ' : 'function ';
  return field(node, 'async') ? `async ${keyword}` : keyword;
}

/** The item for a part of an item, which may itself be replaced. */
export function partOf({ node, slotted }: CodePart, part: Node): CodePart {
  const { file } = slotted;
  const [inner, second] = fillingOf(JAVASCRIPT_SYNTAX, slotted, { nodes: [unchained(part)] }).parts;
  const losesComments = file.commentsIn(node).length > file.commentsIn(part).length;
  if (inner?.kind !== 'item' || second || losesComments) {
    throw new Refusal(
      `${excerptOf(node, file)} cannot be used as a value as it stands. Capture the expression inside it.`,
    );
  }
  return inner;
}
