// Why a form failed on a node, in words.
import { isListTest } from '../../core/query/compile/list-tests';
import { isList } from '../../core/query/forms';
import type { ListKind } from '../../core/query/list';
import { field, type Node } from '../../core/tree/nodes';
import { isSpread } from '../../languages/javascript/syntax/kinds';
import { listOf } from '../../languages/javascript/syntax/lists';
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
  ':code': 'the code differs from the snippet',
  ':text': 'the text differs',
};

const LISTS: Partial<Record<string, readonly [ListKind, string]>> = {
  call: ['arg', 'argument'],
  of: ['arg', 'argument'],
  arr: ['el', 'element'],
  arg: ['arg', 'argument'],
  el: ['el', 'element'],
  prop: ['prop', 'property'],
  attr: ['attr', 'attribute'],
  child: ['child', 'child'],
};

export function reasonFor({ form, node }: Attempt): string {
  if (node.type === 'Absent') {
    return 'there is nothing in that slot';
  }
  if (form.kind === 'hole' || isList(form, ':capture')) {
    return 'that name already holds other code';
  }
  const what = `the code there is ${/^[AEIOU]/.test(node.type) ? 'an' : 'a'} ${node.type}`;
  if (form.kind !== 'list') {
    return /Identifier|Literal|Word/.test(node.type) ? 'the name or value differs' : what;
  }
  const known = OPERATOR_REASONS[form.head];
  if (known) {
    return known;
  }
  if (form.head === 'import' && node.type !== 'ImportDeclaration') {
    return 'this is not a use of that import';
  }
  const [kind, noun] = LISTS[form.head] ?? [];
  const items = kind ? listOf(node, kind).items : [];
  const spread = items.some(isSpread)
    ? '. A spread passes only _, (spread) or a run, and hides the positions after it'
    : '';
  if (kind && isListTest(form)) {
    return `no such ${noun ?? ''} is among the ${items.length} here${spread}`;
  }
  if (kind && suits(form.head, node)) {
    return `plain operands describe the whole list, which has ${items.length} ${noun ?? ''}${items.length === 1 ? '' : 's'} here${spread}`;
  }
  if (form.head === 'mem' && field(node, 'computed')) {
    return 'the key is computed, which only _, comp and id+ pass';
  }
  return what;
}

function suits(head: string, { type }: Node): boolean {
  return head === 'call'
    ? /^(Call|Import)Expression$/.test(type)
    : type.startsWith(head === 'of' ? 'New' : 'Array');
}
