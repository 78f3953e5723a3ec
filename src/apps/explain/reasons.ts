// Why a form failed on a node, in words.
import { grammarOf } from '../../core/grammar/language';
import type { Grammar } from '../../core/grammar/syntax/grammar';
import type { Language } from '../../core/language';
import { isListTest } from '../../core/query/compile/list-tests';
import { type Form, isList } from '../../core/query/forms';
import { Query } from '../../core/query/query';
import { field, type Node, type NodeType } from '../../core/tree/nodes';
import { type FlowType, typeOf } from '../../languages/javascript/syntax/estree';
import { isSpread, NAME_TYPES } from '../../languages/javascript/syntax/kinds';
import { type ListKind, listOf } from '../../languages/javascript/syntax/lists';
import { plural } from '../../project/report/messages';
import { javascript } from '../../project/workspace/languages';
import type { Attempt } from './trace';

const OPERATOR_REASONS: Partial<Record<string, string>> = {
  ':not': 'what it rules out passes here',
  ':or': 'none of its branches passes',
  ':inside': 'nothing above this code passes its scope',
  ':at': 'nothing above this code passes its scope',
  ':outside': 'something above this code passes its scope',
  ':has': 'nothing below this code passes',
  ':nearest': 'this is not the closest such ancestor of a value',
  ':after': 'no anchor comes before this code, in the same function',
  ':before': 'no anchor comes after this code, in the same function',
  ':ref': 'this is not a use that can be followed to such a value',
  ':ref+': 'this is neither such a value nor a use of one',
  ':used': 'this declares no name with such a use',
  ':same': 'that name already holds other code, or other variables',
  ':all': 'no item of the list passes',
  ':field': 'the code there has no such field, or it does not pass',
  ':code': 'the code differs from the snippet',
  ':text': 'the text differs',
};

interface ListName {
  readonly kind: ListKind;
  readonly noun: string;
}

/** The list that each selector looks at. */
const LISTS: Partial<Record<string, ListName>> = {
  call: { kind: 'arg', noun: 'argument' },
  of: { kind: 'arg', noun: 'argument' },
  arr: { kind: 'el', noun: 'element' },
  arg: { kind: 'arg', noun: 'argument' },
  el: { kind: 'el', noun: 'element' },
  prop: { kind: 'prop', noun: 'property' },
  attr: { kind: 'attr', noun: 'attribute' },
  child: { kind: 'child', noun: 'child' },
};

const NAME_AND_LITERAL_TYPES: ReadonlySet<string> = new Set<NodeType | FlowType>([
  ...NAME_TYPES,
  'Word',
  'Literal',
  'TemplateLiteral',
  'TSLiteralType',
  'TSTemplateLiteralType',
  'TSTypeLiteral',
  'QualifiedTypeIdentifier',
  'BigIntLiteralTypeAnnotation',
  'BooleanLiteralTypeAnnotation',
  'NullLiteralTypeAnnotation',
  'NumberLiteralTypeAnnotation',
  'StringLiteralTypeAnnotation',
]);

const SPREAD_ADVICE =
  '. A spread passes only _, (spread) or a run, and hides the positions after it';

export function reasonFor({ form, node }: Attempt, language: Language): string {
  if (node.type === 'Absent') {
    return 'there is nothing in that slot';
  }
  if (form.kind === 'hole' || isList(form, ':capture')) {
    return 'that name already holds other code';
  }
  const grammar = grammarOf(language);
  if (grammar) {
    return reasonInGrammar(form, node, language, grammar);
  }
  if (form.kind !== 'list') {
    return NAME_AND_LITERAL_TYPES.has(node.type) ? 'the name or value differs' : wrongType(node);
  }
  if (form.head === 'import+' || (form.head === 'import' && node.type !== 'ImportDeclaration')) {
    return 'this is not a use of that import';
  }
  if ((form.head === 'mem' || form.head === 'mem+') && field(node, 'computed')) {
    return 'the key is computed, which only _, comp and id+ pass';
  }
  return OPERATOR_REASONS[form.head] ?? listReason(form, node) ?? wrongType(node);
}

/** For the languages that are built from a grammar. */
function reasonInGrammar(form: Form, node: Node, language: Language, grammar: Grammar): string {
  if (form.kind !== 'list') {
    const isNameOrLiteral = grammar.isLiteral(node) || grammar.nameOf(node) !== undefined;
    return isNameOrLiteral ? 'the name or value differs' : wrongType(node);
  }
  if (form.head === 'import' && !grammar.imports.statementTypes.includes(node.type)) {
    return 'this is not a use of that import';
  }
  const items = language.mainListOf(node)?.items;
  const list = LISTS[form.head];
  const advice = items?.some(grammar.isSpread) ? SPREAD_ADVICE : '';
  if (items && list && isListTest(form, language)) {
    return missingItem(list, items, advice);
  }
  const hasType =
    list && new Query(language, { ...form, operands: [] }).matcher.types?.has(node.type);
  if (items && hasType) {
    return otherItems(list, items, advice);
  }
  return OPERATOR_REASONS[form.head] ?? wrongType(node);
}

function missingItem({ noun }: ListName, items: readonly Node[], advice: string): string {
  return `no such ${noun} is among the ${items.length} here${advice}`;
}

function otherItems({ noun }: ListName, items: readonly Node[], advice: string): string {
  return `plain operands describe the whole list, which has ${plural(items.length, noun)} here${advice}`;
}

function wrongType({ type }: Node): string {
  const article = 'AEIOUaeio'.includes(type.charAt(0)) ? 'an' : 'a';
  return `the code there is ${article} ${type}`;
}

/** Gives nothing unless the items of a list are to blame. */
function listReason(form: Form & { kind: 'list' }, node: Node): string | undefined {
  const list = LISTS[form.head];
  if (!list) {
    return undefined;
  }
  const { items } = listOf(node, list.kind);
  const advice = items.some(isSpread) ? SPREAD_ADVICE : '';
  if (isListTest(form, javascript)) {
    return missingItem(list, items, advice);
  }
  return hasTypeFor(form.head, node) ? otherItems(list, items, advice) : undefined;
}

/** Whether the node is of the type that `call`, `of` or `arr` asks for. */
function hasTypeFor(head: string, node: Node): boolean {
  switch (typeOf(node)) {
    case 'CallExpression':
    case 'ImportExpression':
      return head === 'call';
    case 'NewExpression':
      return head === 'of';
    case 'ArrayExpression':
    case 'ArrayPattern':
    case 'ArrayTypeAnnotation':
      return head === 'arr';
    default:
      return false;
  }
}
