import { unchained } from '../../../languages/javascript/syntax/estree';
import { isCast } from '../../../languages/javascript/syntax/kinds';
import { nameAlone } from '../../../languages/javascript/syntax/names';
import { childAt, type Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Form } from '../forms';
import type { ListKind } from '../list';
import type { Matcher } from '../match/matcher';
import type { WordKind } from '../match/screen';

/** How a symbol, string, number or pattern tests a node, where the operand is a name or a value. */
export interface TextReader {
  readonly read: (node: Node, file: SourceFile) => string | undefined;
  /** `none` where the text that is read need not be written in the file. */
  readonly spelling: WordKind | 'none';
  /** The slot holds an operator, such as this one, which a template can use where no name could stand. */
  readonly operator?: string;
}

/** Nodes that pass only forms which ask for them by name: spreads, and computed keys. */
export interface Opaque {
  readonly is: (node: Node, file: SourceFile) => boolean;
  readonly seenBy: readonly string[];
}

/** What holds for every form below a place in the query. */
export interface InheritedContext {
  /** Under an odd number of `:not`s, where "it cannot be known" has to count as passing. */
  readonly isNegated?: boolean;
  /** Under a `:not` or `:outside`, where captures never reach the result. */
  readonly isHidden?: boolean;
  /** The operator above, if it is one that `:replace` may not stand under. */
  readonly readOnlyUnder?: string;
  readonly recordsOccurrences?: boolean;
}

/** The place that a form stands in, which decides what it means. Operators hand theirs on. */
export interface FormContext {
  readonly inherited: InheritedContext;
  /** It tests any node of the file, and not a part of a selected one. */
  readonly isTop?: boolean;
  readonly reader?: TextReader;
  readonly opaque?: Opaque | undefined;
  /** The selector that an atom here is short for. */
  readonly atomsAre?: string;
  /** The form tests a list of this kind. */
  readonly list?: ListKind;
  /** In a list, wraps the test of each item: `(:replace (arg 2))` replaces the argument. */
  readonly aroundItem?: ((item: () => Matcher) => Matcher) | undefined;
  readonly looksThroughAwait?: boolean;
  /** `(import …)` means a use here, though the slot is at the top. */
  readonly importsAreUses?: boolean;
  readonly followsAliases?: boolean;
  /** This form is an `:into` directly inside a `:capture`, where it moves nothing. */
  readonly idleInto?: Form | undefined;
}

const WRAPPED: Partial<Record<string, string>> = {
  AssignmentPattern: 'left',
  TSParameterProperty: 'parameter',
  JSXExpressionContainer: 'expression',
  ImportSpecifier: 'imported',
  TSLiteralType: 'literal',
  TSTypeReference: 'typeName',
};

/** What a test of a value sees next, when the node itself does not pass. */
export function lookThrough(node: Node, slot: FormContext): Node | undefined {
  if (slot.isTop) {
    return undefined;
  }
  const awaited = slot.looksThroughAwait && node.type === 'AwaitExpression';
  const key = isCast(node) ? 'expression' : awaited ? 'argument' : WRAPPED[node.type];
  const inner = key === undefined ? undefined : childAt(node, key);
  return inner && unchained(inner);
}

/** The part of a slot that `matcher` tested: of the parameter `x: T = 1`, for `(id x)`, only `x`. A cast stays on. */
export function testedPart(
  node: Node,
  matcher: Matcher,
  slot: FormContext,
  file: SourceFile,
): Node {
  const { types } = matcher;
  let part = node;
  for (let layer: Node | undefined = node; types && layer;) {
    if (types.has(layer.type)) {
      return nameAlone(part, file);
    }
    const inner = lookThrough(layer, slot);
    if (inner && !isCast(layer)) {
      part = inner;
    }
    layer = inner;
  }
  return slot.reader ? nameAlone(node, file) : node;
}
