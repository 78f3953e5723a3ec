// When an expression, a pattern or a type needs parentheses at the place where it lands.
import type { SlottedText } from '../../../core/edit/plan/model';
import { isTemplate } from '../../../core/edit/plan/slots';
import { finishedAncestry, type ParentLink } from '../../../core/edit/render/ancestry';
import type { Landing } from '../../../core/edit/render/rules';
import type { NodeToWrite } from '../../../core/grammar/editing/rules';
import { hasParentheses, isBracketed } from '../../../core/grammar/syntax/extents';
import { lazy } from '../../../core/text/lazy';
import type { SourceFile } from '../../../core/tree/source-file';
import {
  endsWithCast,
  exposedStructIn,
  goesOnAfterBlock,
  headKeyOf,
  isBlockLike,
  wouldEndStatementEarly,
} from '../syntax/edges';
import { holdsStatements, isComparison, isExpressionStatement } from '../syntax/kinds';
import { isRustType, rust, type RustNode } from '../syntax/nodes';
import { RUST_SYNTAX } from './syntax';

/** From the loosest to the tightest. The binary operators lie between `range` and `cast`. */
const BINDING = {
  jump: 0,
  assignment: 1,
  range: 2,
  or: 3,
  and: 4,
  cast: 12,
  prefix: 13,
  postfix: 14,
} as const;

const BINARY_BINDINGS: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '== != < <= > >=', '|', '^', '&', '<< >>', '+ -', '* / %'].flatMap(
    (operators, level) =>
      operators.split(' ').map((operator) => [operator, BINDING.or + level] as const),
  ),
);

function bindingOf({ type, text }: RustNode): number {
  switch (type) {
    case 'closure_expression':
    case 'return_expression':
    case 'break_expression':
    case 'yield_expression':
      return BINDING.jump;
    case 'assignment_expression':
    case 'compound_assignment_expr':
      return BINDING.assignment;
    case 'range_expression':
      return BINDING.range;
    case 'binary_expression':
      return BINARY_BINDINGS.get(text) ?? BINDING.or;
    case 'type_cast_expression':
      return BINDING.cast;
    case 'unary_expression':
    case 'reference_expression':
      return BINDING.prefix;
    default:
      return BINDING.postfix;
  }
}

/** How tightly a node has to bind in order to stand at a seat as it is. */
function bindingNeededAt({ parent, key, child }: ParentLink): number {
  const owner = rust(parent);
  switch (owner.type) {
    case 'call_expression':
    case 'field_expression':
    case 'await_expression':
    case 'try_expression':
      return BINDING.postfix;
    case 'index_expression':
      return owner.children[0] === child ? BINDING.postfix : BINDING.jump;
    case 'unary_expression':
    case 'reference_expression':
    case 'type_cast_expression':
      return bindingOf(owner);
    case 'binary_expression':
      // Comparisons do not chain.
      return bindingOf(owner) + (key === 'left' && !isComparison(owner) ? 0 : 1);
    case 'range_expression':
      return BINDING.or;
    case 'assignment_expression':
    case 'compound_assignment_expr':
      return key === 'left' ? BINDING.range : BINDING.jump;
    case 'let_condition':
      return BINDING.and + 1;
    case 'let_chain':
      return BINDING.and;
    default:
      return BINDING.jump;
  }
}

export function rustNeedsParentheses(
  { node: given, slotted }: NodeToWrite,
  landing: Landing,
): boolean {
  const node = rust(given);
  // A long chain of operators has as many links, so they are gone through only where they matter.
  const links = lazy(() => linksWithinBrackets(landing));
  const [link] = finishedAncestry(RUST_SYNTAX, landing);
  const endsWithBrace = slotted.file.text[node.end - 1] === '}';
  if (!link) {
    return false;
  }
  return (
    bindingOf(node) < bindingNeededAt(link) ||
    (endsWithCast(node) && isFollowedByAngle(links())) ||
    (isMisreadInHead(node) && isInHead(links())) ||
    ((isBlockLike(node) || wouldEndStatementEarly(node)) && endsStatementEarly(node, links())) ||
    ((endsWithBrace || link.parent.type === 'let_declaration') &&
      isMisreadBeforeElse(node, slotted.file, links())) ||
    becomesMethod(node, slotted, link) ||
    isMisreadBy(node, link)
  );
}

/** The parents of a slot in the finished code, up to the first that has it between brackets. */
function linksWithinBrackets(landing: Landing): ParentLink[] {
  const links: ParentLink[] = [];
  for (const link of finishedAncestry(RUST_SYNTAX, landing)) {
    links.push(link);
    if (link.child.type === 'Absent' || isBracketed(link.child, link.parent)) {
      break;
    }
  }
  return links;
}

/** The first parent that goes on after the slot. */
function linkBeyondEnd(links: readonly ParentLink[]): ParentLink | undefined {
  return links.find(({ parent, child }) => parent.end !== child.end);
}

function isFollowedByAngle(links: readonly ParentLink[]): boolean {
  const parent = linkBeyondEnd(links)?.parent;
  return parent?.type === 'binary_expression' && (parent.text === '<' || parent.text === '<<');
}

/** In the condition of an `if`, or the like, where a `{` starts the body. */
function isInHead(links: readonly ParentLink[]): boolean {
  return links.some(({ parent, key }) => headKeyOf(parent) === key);
}

function isMisreadInHead(node: RustNode): boolean {
  const takesTheBody = bindingOf(node) === BINDING.jump && node.children.length === 0 && !node.body;
  return takesTheBody || exposedStructIn(node) !== undefined;
}

/** At the start of a statement or of an arm's value, `match a {} + 1` ends at its `}`. */
function endsStatementEarly(node: RustNode, links: readonly ParentLink[]): boolean {
  const opener = links.findIndex(
    ({ parent, child }) => parent.start !== child.start || isExpressionStatement(parent),
  );
  const { parent, key } = links[opener] ?? {};
  const startsStatement =
    isExpressionStatement(parent) ||
    holdsStatements(parent) ||
    (parent?.type === 'match_arm' && key === 'value');
  const isOperand = opener > 0 && !goesOnAfterBlock(links[0]?.parent);
  return startsStatement && (wouldEndStatementEarly(node) || (isOperand && isBlockLike(node)));
}

/** The value of a `let … else` must not end in `}`, nor be an `&&` or an `||`. */
function isMisreadBeforeElse(
  node: RustNode,
  file: SourceFile,
  links: readonly ParentLink[],
): boolean {
  const link = linkBeyondEnd(links);
  if (link?.parent.type !== 'let_declaration' || link.key !== 'value' || !link.parent.alternative) {
    return false;
  }
  const isLazy =
    link === links[0] && node.type === 'binary_expression' && bindingOf(node) <= BINDING.and;
  return isLazy || file.text[node.end - 1] === '}';
}

/** `(a.f)()` calls what a field holds, and `a.f()` a method. Captured code stays what it was. */
function becomesMethod(node: RustNode, slotted: SlottedText, { parent, key }: ParentLink): boolean {
  if (
    node.type !== 'field_expression' ||
    parent.type !== 'call_expression' ||
    key !== 'function' ||
    isTemplate(slotted)
  ) {
    return false;
  }
  return hasParentheses(node) || slotted.file.seatOf(node)?.key !== 'function';
}

const takesOneAlternative = isRustType(
  'captured_pattern',
  'closure_parameters',
  'let_declaration',
  'mut_pattern',
  'parameter',
  'ref_pattern',
  'reference_pattern',
);

function isMisreadBy(node: RustNode, { parent, key }: ParentLink): boolean {
  switch (node.type) {
    case 'or_pattern':
      return takesOneAlternative(parent);
    case 'range_pattern':
      return parent.type === 'reference_pattern';
    case 'bounded_type':
      return (
        parent.type === 'reference_type' ||
        parent.type === 'pointer_type' ||
        parent.type === 'type_cast_expression'
      );
    case 'float_literal':
      // `1.` before `.max()` or `..2` would be read as a range.
      return (
        node.text.endsWith('.') &&
        key !== 'right' &&
        (goesOnAfterBlock(parent) || parent.type === 'range_expression')
      );
    default:
      return false;
  }
}
