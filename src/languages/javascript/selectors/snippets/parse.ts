// A snippet is parsed in every way that could be meant. `function f() {}` is a declaration and an
// expression, and `f<T>(x)` is TypeScript and Flow.
import { readDollars } from '../../../../core/query/forms';
import { type Place, placeWithin, SyngError } from '../../../../core/text/error';
import type { Node, NodeType } from '../../../../core/tree/nodes';
import { explainFaults, type Fault } from '../../../../core/tree/parse-result';
import { type FragmentKind, isFragment } from '../../parse/fragment';
import { type Hole, type HoledFragment, parseWithHoles } from '../../parse/holes';
import { isType } from '../../syntax/categories';
import type { Dialect, Syntax } from '../../syntax/dialect';
import { isString } from '../../syntax/kinds';
import { ESTREE_TYPES, someNode } from '../../syntax/walk';
import type { SnippetKind } from './kinds';

/** These are tried only for a snippet that is no expression, statement or type. */
const RARER_KINDS: readonly FragmentKind[] = [
  'properties',
  'members',
  'typeMembers',
  'attributes',
  'cases',
  'catchClause',
  'decorators',
  'annotation',
];

/** An expression that is something else too at the start of a statement. */
const ALSO_STATEMENTS: ReadonlySet<NodeType> = new Set([
  'FunctionExpression',
  'ClassExpression',
  'ObjectExpression',
]);

export function parseSnippet(code: string, place: Place): HoledFragment[] {
  const parser = new SnippetParser(code);
  let fragments = parser.parseAs('tsx');
  if (fragments.length === 0) {
    fragments = parser.parseAs('ts');
  }
  if (fragments.length === 0 || fragments.some(hasTypeScript)) {
    fragments.push(...parser.parseAs('flow'));
  }
  if (fragments.length > 0) {
    return fragments;
  }
  const parsedAsNothing = parser.faults.length < 2;
  if (parsedAsNothing) {
    throw new SyngError('the snippet has no code in it.', place);
  }
  const { reason, offset } = explainFaults(parser.faults, code);
  throw new SyngError(`the snippet does not parse: ${reason}`, placeWithin(place, code, offset));
}

/** Each way to read the snippet as one such thing. */
export function parseSnippetAs(kind: SnippetKind, code: string, place: Place): HoledFragment[] {
  const parser = new SnippetParser(code);
  const parseIn = (syntax: Syntax): HoledFragment[] =>
    kind.fragmentKinds.flatMap((fragmentKind) => parser.tryOneNode(fragmentKind, syntax));

  const asTsx = parseIn('tsx');
  const fragments = asTsx.length > 0 ? asTsx : parseIn('ts');
  if (fragments.length === 0 || fragments.some(hasTypeScript)) {
    fragments.push(...parseIn('flow'));
  }
  if (fragments.length === 0) {
    throw new SyngError(`the snippet is not one ${kind.name}, as \`${kind.example}\` is.`, place);
  }
  return fragments;
}

/**
 * Whether code that was written as an expression or a statement is also one such thing, in a way
 * that a search for it would miss. A name or a literal is found in a type too, and a call is not
 * taken for the signature of a method.
 */
export function mayAlsoBe({ fragmentKinds }: SnippetKind, code: string): boolean {
  const parser = new SnippetParser(code);
  const rootAs = (kind: FragmentKind): Node | undefined =>
    parser.tryOneNode(kind, 'tsx')[0]?.nodes[0];
  const value = rootAs('expression');
  if (value?.type === 'CallExpression') {
    return false;
  }
  const isFoundAnyway = (root: Node): boolean => {
    const isBareName =
      value?.type === 'Identifier' && !(isType(root) && root.type !== 'TSTypeReference');
    return isBareName || root.type === 'TSLiteralType' || isString(value ?? root);
  };
  return fragmentKinds.map(rootAs).some((root) => root && !isFoundAnyway(root));
}

const TYPESCRIPT_TYPES: ReadonlySet<string> = new Set(
  ESTREE_TYPES.filter((name) => name.startsWith('TS')),
);

function hasTypeScript({ nodes }: HoledFragment): boolean {
  return nodes.some((root) => someNode(root, ({ type }) => TYPESCRIPT_TYPES.has(type)));
}

class SnippetParser {
  /** Why the snippet is no expression, and why it is no statements, in the commonest syntax. */
  readonly faults: Fault[] = [];
  private readonly holes: Hole[];

  constructor(private readonly code: string) {
    this.holes = holesIn(code);
  }

  parseAs(syntax: Syntax): HoledFragment[] {
    const expression = this.tryKind('expression', syntax);
    const root = expression[0]?.nodes[0];
    const mayBeType = !root || this.code.includes('<');
    const type = mayBeType ? this.tryKind('type', syntax) : [];
    if (root && !ALSO_STATEMENTS.has(root.type)) {
      return [...expression, ...type];
    }
    const statements = this.tryStatements(syntax);
    // `{ a: 1 }` as a block with a label is never what was meant.
    const isObject = root?.type === 'ObjectExpression' && this.code.includes(':');
    const common = [...expression, ...(isObject ? [] : statements), ...type];
    if (common.length === 0) {
      return RARER_KINDS.flatMap((kind) => this.tryOneNode(kind, syntax));
    }
    // `a: 1` is a property as well as a statement with a label.
    const isLabel = statements[0]?.nodes[0]?.type === 'LabeledStatement';
    return isLabel ? [...common, ...this.tryOneNode('properties', syntax)] : common;
  }

  private tryStatements(syntax: Syntax): HoledFragment[] {
    const statements = this.tryKind('statements', syntax);
    return statements.length > 0 ? statements : this.tryKind('module', syntax);
  }

  tryOneNode(kind: FragmentKind, syntax: Syntax): HoledFragment[] {
    return this.tryKind(kind, syntax).filter(({ nodes }) => nodes.length === 1);
  }

  /** Gives one fragment, or none. */
  private tryKind(kind: FragmentKind, syntax: Syntax): HoledFragment[] {
    const parser = syntax === 'flow' ? 'babel' : 'oxc';
    const dialect: Dialect = { syntax, sourceType: 'unambiguous', parser };
    const result = parseWithHoles(this.code, this.holes, kind, dialect);
    if (isFragment(result)) {
      return result.nodes.length > 0 ? [result] : [];
    }
    if (syntax === 'tsx' && (kind === 'expression' || kind === 'statements')) {
      this.faults.push(result);
    }
    return [];
  }
}

function holesIn(code: string): Hole[] {
  const dollarWords = [...code.matchAll(/(?<![\w$])\$[\w$]*/g)];
  return dollarWords
    .filter(([word]) => readDollars(word).kind !== 'symbol')
    .map(({ 0: word, index }) => ({ start: index, end: index + word.length, isText: false }));
}
