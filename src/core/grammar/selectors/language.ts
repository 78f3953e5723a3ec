// Puts together what a query needs of a grammar's language.
import type { KeywordRules } from '../../query/compile/compiler';
import type { FormDeclaration } from '../../query/compile/declaration';
import type { QueryLanguage } from '../../query/language';
import { itself } from '../../query/match/matcher';
import type { NodeRules } from '../../query/node-rules';
import { ADD_OPERATOR } from '../../query/operators/add';
import { CONTAINMENT_OPERATORS } from '../../query/operators/containment';
import { FIELD_OPERATOR } from '../../query/operators/field';
import { LOGIC_OPERATORS } from '../../query/operators/logic';
import { MARK_OPERATORS } from '../../query/operators/marks';
import { ORDER_OPERATORS } from '../../query/operators/order';
import { referenceOperators, type ReferenceRules } from '../../query/operators/reference';
import { TEXT_OPERATOR } from '../../query/operators/text';
import { VARIABLE_OPERATORS } from '../../query/operators/variables';
import type { TemplateLanguage } from '../../template/language';
import { contains, type Range, sameRange } from '../../text/range';
import { childAt, type Node } from '../../tree/nodes';
import type { TreeShape } from '../../tree/shape';
import type { SourceFile } from '../../tree/source-file';
import { inParentheses } from '../syntax/extents';
import type { Grammar } from '../syntax/grammar';
import { canonicalText } from '../syntax/same-code';
import type { Scopes, Variable } from '../syntax/scopes';
import { PLAIN_WORDS, stretchInSource, valueOfParts } from '../syntax/strings';
import { commonSelectors } from './common';
import { importSelectorFor } from './imports';
import { snippetOperatorFor, type SnippetRules } from './snippets';

type OwnNodeRules = Pick<
  NodeRules,
  | 'lookThrough'
  | 'isCast'
  | 'nameAlone'
  | 'fields'
  | 'listUnder'
  | 'mainListOf'
  | 'typesWithList'
  | 'typesByModifier'
  | 'ifType'
>;

/** What a language says itself about its queries. */
export interface SelectorRules extends OwnNodeRules, KeywordRules {
  readonly shape: TreeShape;
  readonly selectors: readonly FormDeclaration[];
  readonly snippets: SnippetRules;
  /** The operator `:kind`. */
  readonly kindOperator: FormDeclaration;
  /** The field that holds the condition of an `if`. */
  readonly conditionKey: string;
  /** The names that a declaration declares. */
  readonly namesDeclaredBy: (node: Node) => readonly Node[];
}

export function queryLanguageOf(grammar: Grammar, rules: SelectorRules): QueryLanguage {
  const selectors = [...rules.selectors, ...commonSelectors(grammar), importSelectorFor(grammar)];
  const declarations = [
    ...selectors,
    ...LOGIC_OPERATORS,
    ...CONTAINMENT_OPERATORS,
    ...ORDER_OPERATORS,
    ...referenceOperators(referenceRulesOf(grammar)),
    ...VARIABLE_OPERATORS,
    rules.kindOperator,
    FIELD_OPERATOR,
    TEXT_OPERATOR,
    snippetOperatorFor(grammar, rules.snippets),
    ...MARK_OPERATORS,
    ADD_OPERATOR,
  ];
  const fingerprint = (node: Node): string => canonicalText(grammar, rules.shape, node);
  const selectorNames = selectors.map(({ name }) => name).sort();
  return {
    ...rules,
    name: grammar.name,
    forms: new Map(declarations.map((declaration) => [declaration.name, declaration])),
    describeUnknownForm: (head) =>
      head.startsWith(':')
        ? undefined
        : `${grammar.title} has no selector ${head}. Its selectors are ${selectorNames.join(', ')}.`,
    itemSelectors: new Set(['arg', 'el', 'prop']),
    isSpread: grammar.isSpread,
    isNamedItem: grammar.isNamedItem,
    isFunction: grammar.isFunction,
    fingerprint,
    sameCode: (first, second) => fingerprint(first) === fingerprint(second),
    usesOf: (node, file) => usesOfDeclared(grammar, [node, ...rules.namesDeclaredBy(node)], file),
    sameVariables: (first, second, file) =>
      haveSameVariables(grammar.scopesOf(file), first, second),
    isCheckedBy: (ifNode, node, file) =>
      readsVariableOf(grammar.scopesOf(file), node, childAt(ifNode, rules.conditionKey)),
    // In `Point { x }`, the `x` is a field and a variable.
    outranks: (second, first, file) => second === grammar.valueOf(file.parent(first) ?? first),
    nameWords: PLAIN_WORDS,
    rangeInSource: (stretch, file) => stretchInSource(grammar.strings, stretch, file),
  };
}

function referenceRulesOf(grammar: Grammar): ReferenceRules {
  return {
    useTypes: grammar.imports.pathTypes,
    importTypes: [],
    withoutCasts: itself,
    isName: (node) => grammar.nameOf(node) !== undefined,
    isUse: (name, file) =>
      grammar.scopesOf(file).mentionOf(name)?.role === 'reads' && !grammar.isToken(name),
    stepFrom: (use, file) => grammar.scopesOf(file).onlyValueOf(use),
  };
}

function usesOfDeclared(grammar: Grammar, names: readonly Node[], file: SourceFile): Node[] {
  const scopes = grammar.scopesOf(file);
  return names.flatMap((name) => {
    const declaration = scopes.mentionOf(name);
    const all = declaration?.role === 'declares' ? (declaration.variable?.mentions ?? []) : [];
    return all.filter((mention) => mention !== declaration).map(({ node }) => node);
  });
}

/** A name that the file does not declare is known by its spelling. */
function variablesIn(scopes: Scopes, range: Range): (Variable | string)[] {
  return scopes.mentionsIn(range).map(({ variable, name }) => variable ?? name);
}

function haveSameVariables(scopes: Scopes, first: Node, second: Node): boolean {
  const ofSecond = variablesIn(scopes, second);
  const isOwn = (variable: Variable | string): boolean =>
    typeof variable !== 'string' && contains(first, variable.scope);
  return variablesIn(scopes, first).every(
    (variable, index) => variable === ofSecond[index] || isOwn(variable),
  );
}

function readsVariableOf(scopes: Scopes, node: Node, condition: Node | undefined): boolean {
  if (!condition || node.start < condition.end) {
    return false;
  }
  const checked = new Set(variablesIn(scopes, condition));
  return variablesIn(scopes, node).some((variable) => checked.has(variable));
}

export function templateLanguageOf(grammar: Grammar): TemplateLanguage {
  return {
    plainText(node, file) {
      const parts = grammar.strings.partsOf(node);
      return parts?.includes('interpolation')
        ? undefined
        : parts && valueOfParts(grammar.strings, parts, file.text, '');
    },
    withParentheses: (node) => inParentheses(node),
    sideOfEntry(entry, side, file) {
      // A shorthand is captured as its name, which is both its key and its value.
      const parent = grammar.nameOf(entry) === undefined ? undefined : file.parent(entry);
      const item = parent && sameRange(parent, entry) ? parent : entry;
      return side === 'key' ? grammar.keyOf(item) : grammar.valueOf(item);
    },
    impliedValue: () => undefined,
  };
}
