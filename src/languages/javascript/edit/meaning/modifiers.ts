// The modifiers that a node has, such as `async`, `static` or `?.`, as they are written.
import { childAt, field, type Node } from '../../../../core/tree/nodes';

/** Fields that are true for a way of spelling, and not for a modifier. */
const SPELLING_FLAGS: ReadonlySet<string> = new Set([
  'computed',
  'expression',
  'method',
  'prefix',
  'selfClosing',
  'shorthand',
  'tail',
]);

/** The modifiers that are not written as the name of their field. */
const SIGNS: Partial<Record<string, string>> = { generator: '*', definite: '!', delegate: '*' };

export function modifierWordsOf(node: Node): string[] {
  return Object.keys(node).flatMap((key) => {
    const value = field(node, key);
    if (key === 'optional' && value === true) {
      return node.type === 'CallExpression' || node.type === 'MemberExpression' ? '?.' : '?';
    }
    if (value === true) {
      return SPELLING_FLAGS.has(key) ? [] : (SIGNS[key] ?? key);
    }
    return typeof value === 'string' && isModifierValue(node, key, value) ? value : [];
  });
}

function isModifierValue(node: Node, key: string, value: string): boolean {
  switch (key) {
    case 'accessibility':
      return true;
    case 'importKind':
    case 'exportKind':
      return value === 'type' && !childAt(node, 'declaration');
    case 'kind':
      return value === 'get' || value === 'set' || value.endsWith('using');
    case 'operator':
      return node.type === 'AssignmentExpression' && value !== '=';
    default:
      return false;
  }
}
