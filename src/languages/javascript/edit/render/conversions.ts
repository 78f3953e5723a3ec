// The same value is spelled one way among JSX children, another in an attribute, and another in an expression.
import { excerptOf } from '../../../../core/edit/notices';
import { resolveGroup, slotsIn } from '../../../../core/edit/plan/fillings';
import type { CodePart } from '../../../../core/edit/plan/slots';
import { Refusal } from '../../../../core/template/values';
import { field, type Node } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import { unchained } from '../../syntax/estree';
import { isMethod, isString } from '../../syntax/kinds';
import { styleOf } from '../../syntax/style';
import { isAttributeString, isBlank, stringValue } from '../../syntax/values';
import { quoted } from '../templates/escape';
import { respelled, type Respelling } from '../templates/specifiers';

export interface Converted {
  readonly item: CodePart;
  /** Written in place of the item's own text. */
  readonly text?: string;
  /** Part of the node, once written. */
  readonly prefix?: string;
  readonly inBraces?: boolean;
  readonly respelling?: Respelling;
}

const JSX_CHILD = /^JSX(Text|Element|Fragment|ExpressionContainer|SpreadChild)$/;

export function convert(item: CodePart, seat: Seat | undefined): Converted {
  const { node, origin } = item;
  const { file } = origin;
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
    return JSX_CHILD.test(node.type) ? { item } : { ...asExpression(item), inBraces: true };
  }
  if (seat?.parent.type === 'JSXAttribute' && seat.key === 'value') {
    const readsTheSame =
      isString(node) &&
      (isAttributeString(node, file) || !/\\|&#?\w+;/.test(file.slice(node))) &&
      !hasSlots(item);
    return readsTheSame || isAttributeString(node, file) || node.type === 'JSXExpressionContainer'
      ? { item }
      : { ...asExpression(item), inBraces: true };
  }
  return asExpression(item);
}

/** Text in a hole is escaped for a JavaScript string, which an attribute is not. */
function hasSlots({ origin, node }: CodePart): boolean {
  return slotsIn(origin, node).some(
    ({ fill }) => typeof fill === 'string' && /\\|&#?\w+;/.test(fill),
  );
}

function asExpression(item: CodePart): Converted {
  const { node, origin } = item;
  const { file } = origin;
  if (node.type === 'JSXExpressionContainer') {
    return asExpression(partOf(item, node.expression));
  }
  if (
    node.type === 'JSXText' ||
    (isAttributeString(node, file) && /[\\\r\n]|&#?\w+;/.test(file.slice(node)))
  ) {
    const value = node.type === 'JSXText' && isBlank(node) ? node.value : stringValue(node, file);
    return { item, text: quoted(value ?? '', styleOf(origin.source.file).quote) };
  }
  const parent = node.type === 'FunctionExpression' ? file.parent(node) : undefined;
  if (
    node.type !== 'FunctionExpression' ||
    !parent ||
    !isMethod(parent) ||
    file.seatOf(node)?.key !== 'value'
  ) {
    return { item };
  }
  if (/^[gs]et$/.test(String(field(parent, 'kind')))) {
    throw new Refusal(
      "this is a getter or a setter, and its function is not the property's value. Edit this place by hand.",
    );
  }
  return { item, prefix: `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} ` };
}

/** The item for a part of an item, which may itself be replaced. */
export function partOf(item: CodePart, part: Node): CodePart {
  const [inner, second] = resolveGroup(item.origin, { nodes: [unchained(part)] }).pieces;
  const hasComments =
    item.origin.file.commentsIn(item.node).length > item.origin.file.commentsIn(part).length;
  if (inner?.kind !== 'item' || second || hasComments) {
    throw new Refusal(
      `${excerptOf(item.node, item.origin.file)} cannot be used as a value as it stands. Capture the expression inside it.`,
    );
  }
  return inner;
}
