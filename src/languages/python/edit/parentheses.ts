// When an expression needs parentheses at the place where it lands.
import { finishedAncestry, type ParentLink } from '../../../core/edit/render/ancestry';
import type { Landing } from '../../../core/edit/render/rules';
import type { NodeToWrite } from '../../../core/grammar/editing/rules';
import { hasParentheses, isBracketed } from '../../../core/grammar/syntax/extents';
import { contains, rangeOf } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isBare, isBlock, isPythonStatement } from '../syntax/kinds';
import type { PythonType } from '../syntax/nodes';
import { BINARY_OPERATORS, BINDING, UNARY_OPERATORS } from '../syntax/operators';
import { PYTHON_SYNTAX } from './syntax';

/** Nothing, for what is no expression and so can take none, such as `*a` or `a=1`. */
function bindingOf(node: Node): number | undefined {
  switch (node.type) {
    case 'Tuple':
    case 'GeneratorExp':
      return isBare(node) ? BINDING.bare : BINDING.atom;
    case 'Yield':
    case 'YieldFrom':
      return BINDING.bare;
    case 'MatchSequence':
      return node.brackets ? BINDING.atom : BINDING.bare;
    case 'NamedExpr':
      return BINDING.walrus;
    case 'Lambda':
      return BINDING.lambda;
    case 'MatchAs':
      return node.pattern ? BINDING.lambda : BINDING.atom;
    case 'IfExp':
      return BINDING.conditional;
    case 'MatchOr':
      return BINDING.bitOr;
    case 'Compare':
      return BINDING.comparison;
    case 'BoolOp':
    case 'BinOp':
      return BINARY_OPERATORS.get(node.operator)?.binding;
    case 'UnaryOp':
      return UNARY_OPERATORS.get(node.operator)?.binding;
    case 'Await':
      return BINDING.await;
    default:
      return undefined;
  }
}

/** How tightly a node has to bind in order to stand at a seat as it is. */
function bindingNeededAt({ parent, key, file }: ParentLink): number {
  switch (parent.type) {
    case 'Attribute':
    case 'Await':
      return BINDING.atom;
    case 'Call':
      return key === 'func' ? BINDING.atom : BINDING.walrus;
    case 'Subscript':
      return key === 'value' ? BINDING.atom : BINDING.walrus;
    case 'BinOp':
    case 'BoolOp': {
      const own = bindingOf(parent) ?? BINDING.atom;
      // `**` groups to the right, and takes a sign there: `a ** -b`.
      if (parent.operator === '**') {
        return key === 'left' ? BINDING.await : BINDING.sign;
      }
      return key === 'left' ? own : own + 1;
    }
    case 'UnaryOp':
      return bindingOf(parent) ?? BINDING.atom;
    case 'Compare':
    case 'MatchAs':
      return BINDING.bitOr;
    case 'MatchOr':
      return BINDING.atom;
    case 'Starred':
      return file.parent(parent)?.type === 'Call' && contains(file.program, parent)
        ? BINDING.or
        : BINDING.bitOr;
    case 'entry':
      return parent.key ? BINDING.lambda : BINDING.bitOr;
    case 'IfExp':
      return key === 'orelse' ? BINDING.lambda : BINDING.or;
    case 'comprehension':
      return BINDING.or;
    case 'FormattedValue':
      // A `:` there would start the format.
      return BINDING.conditional;
    case 'If':
    case 'While':
    case 'Match':
    case 'match_case':
    case 'decorator':
    case 'List':
    case 'Set':
    case 'ListComp':
    case 'SetComp':
    case 'GeneratorExp':
      return BINDING.walrus;
    case 'Tuple':
      return isBare(parent) ? BINDING.lambda : BINDING.walrus;
    default:
      return BINDING.lambda;
  }
}

const SEATS_OF_BARE_TUPLES: ReadonlySet<string> = new Set<`${PythonType}.${string}`>([
  'AnnAssign.value',
  'Assign.targets',
  'Assign.value',
  'AsyncFor.iter',
  'AsyncFor.target',
  'AugAssign.value',
  'comprehension.target',
  'Expr.value',
  'For.iter',
  'For.target',
  'Match.subject',
  'match_case.pattern',
  'Return.value',
  'Subscript.slice',
  'Yield.value',
]);

const SEATS_OF_BARE_YIELDS: ReadonlySet<string> = new Set<`${PythonType}.${string}`>([
  'AnnAssign.value',
  'Assign.value',
  'AugAssign.value',
  'Expr.value',
]);

/** A tuple, a generator or a `yield` goes without parentheses only at a few seats. */
function mayBeBare({ node, isAlone }: NodeToWrite, { parent, key, child }: ParentLink): boolean {
  if (node.type === 'GeneratorExp') {
    return (
      isAlone &&
      parent.type === 'Call' &&
      parent.call_args.length === 1 &&
      parent.call_args[0] === child
    );
  }
  const seats =
    node.type === 'Yield' || node.type === 'YieldFrom'
      ? SEATS_OF_BARE_YIELDS
      : SEATS_OF_BARE_TUPLES;
  return isAlone && seats.has(`${parent.type}.${key}`);
}

export function pythonNeedsParentheses(item: NodeToWrite, landing: Landing): boolean {
  const { node, slotted } = item;
  const [link] = linksAbove(landing);
  if (!link) {
    return false;
  }
  // Where a statement is replaced, the expression is a statement of its own.
  const isStatement = link.index !== undefined && isBlock(link.parent, link.key);
  const seat = isStatement
    ? { ...link, parent: { type: 'Expr', ...rangeOf(node), value: node } as const, key: 'value' }
    : link;
  const binding = bindingOf(node);
  if (binding === BINDING.bare) {
    return !mayBeBare(item, seat);
  }
  if (binding !== undefined && binding < bindingNeededAt(seat)) {
    return true;
  }
  const isIntegerBeforeDot =
    node.type === 'Constant' &&
    link.parent.type === 'Attribute' &&
    /^[\d_]+$/.test(slotted.file.slice(node));
  // `with (a, b):` has two items, and not one that is a tuple.
  const isTupleInWith =
    node.type === 'Tuple' && link.parent.type === 'withitem' && !link.parent.optional_vars;
  return isIntegerBeforeDot || isTupleInWith || disturbsField(node, slotted.file, landing);
}

/** In an f-string, `{{` is a brace, and a `:` outside brackets ends the expression. */
function disturbsField(node: Node, file: SourceFile, landing: Landing): boolean {
  const mayDisturb =
    file.text[node.start] === '{' || node.type === 'Lambda' || node.type === 'IfExp';
  // A long chain of operators has as many links, so they are not gone through for each operand.
  const links = mayDisturb ? [...linksAbove(landing)] : [];
  const inField = links.findIndex(({ parent, child }) => isBracketed(child, parent));
  if (links[inField]?.parent.type !== 'FormattedValue') {
    return false;
  }
  const startsField = links
    .slice(0, inField)
    .every(({ parent, child }) => parent.start === child.start);
  const endsInLambda = (part: Node): boolean =>
    !hasParentheses(part) &&
    (part.type === 'Lambda' || (part.type === 'IfExp' && endsInLambda(part.orelse)));
  return (
    (startsField && file.text[node.start] === '{') ||
    node.type === 'Lambda' ||
    (node.type === 'IfExp' && endsInLambda(node.orelse))
  );
}

/** The parents of a slot in the finished code, up to its statement or the first parentheses. */
export function* linksAbove(landing: Landing): Generator<ParentLink, undefined> {
  for (const link of finishedAncestry(PYTHON_SYNTAX, landing)) {
    yield link;
    if (isPythonStatement(link.parent) || link.parent.type === 'Module') {
      return;
    }
  }
}
