// Python's operators: what `ast` calls each, and how tightly it binds.
import { inParentheses } from '../../../core/grammar/syntax/extents';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

/** From the loosest to the tightest. */
export const BINDING = {
  bare: 0,
  walrus: 1,
  lambda: 2,
  conditional: 3,
  or: 4,
  and: 5,
  not: 6,
  comparison: 7,
  bitOr: 8,
  bitXor: 9,
  bitAnd: 10,
  shift: 11,
  sum: 12,
  product: 13,
  sign: 14,
  power: 15,
  await: 16,
  atom: 17,
} as const;

export interface Operator {
  readonly op: string;
  readonly binding: number;
}

function operators(binding: number, names: Readonly<Record<string, string>>): [string, Operator][] {
  return Object.entries(names).map(([operator, op]) => [operator, { op, binding }]);
}

export const BINARY_OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ...operators(BINDING.or, { or: 'Or' }),
  ...operators(BINDING.and, { and: 'And' }),
  ...operators(BINDING.comparison, {
    '==': 'Eq',
    '!=': 'NotEq',
    '<': 'Lt',
    '<=': 'LtE',
    '>': 'Gt',
    '>=': 'GtE',
    is: 'Is',
    'is not': 'IsNot',
    in: 'In',
    'not in': 'NotIn',
  }),
  ...operators(BINDING.bitOr, { '|': 'BitOr' }),
  ...operators(BINDING.bitXor, { '^': 'BitXor' }),
  ...operators(BINDING.bitAnd, { '&': 'BitAnd' }),
  ...operators(BINDING.shift, { '<<': 'LShift', '>>': 'RShift' }),
  ...operators(BINDING.sum, { '+': 'Add', '-': 'Sub' }),
  ...operators(BINDING.product, {
    '*': 'Mult',
    '@': 'MatMult',
    '/': 'Div',
    '//': 'FloorDiv',
    '%': 'Mod',
  }),
  ...operators(BINDING.power, { '**': 'Pow' }),
]);

export const UNARY_OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ...operators(BINDING.not, { not: 'Not' }),
  ...operators(BINDING.sign, { '+': 'UAdd', '-': 'USub', '~': 'Invert' }),
]);

/** The operator between two operands, which may be two words. */
export function operatorBetween(
  left: Node,
  right: Node,
  file: SourceFile,
): Range & { readonly name: string } {
  const start = file.tokenAfter(inParentheses(left).end);
  const end = file.tokenEndBefore(inParentheses(right).start);
  const written = file.text.slice(start, end);
  const name = written.length <= 'and'.length ? written : written.replace(/(?:[\s\\]|#.*)+/, ' ');
  return { start, end, name };
}
