import { unchained } from '../../languages/javascript/syntax/estree';
import type { Datum } from '../sexp/values';
import { changeCase } from '../text/packages';
import { childAt, type Node } from '../tree/nodes';
import type { SourceFile } from '../tree/source-file';
import { isEmpty, Refusal, textOf, type HoleValue } from './values';

/** An unbound capture is `undefined`. */
export type Filter = (value: HoleValue | undefined, file: SourceFile) => HoleValue | undefined;

export interface FilterDeclaration {
  readonly operands: readonly Datum['kind'][];
  readonly make: (operands: readonly Datum[]) => Filter;
}

const stringOf = (operand: Datum | undefined): string =>
  operand?.kind === 'string' ? operand.value : '';

function changingText(change: (text: string) => string): Filter {
  return (value, file) =>
    value && {
      kind: value.kind === 'string' ? 'string' : 'text',
      text: change(textOf(value, file)),
    };
}

function textFilter(change: (text: string) => string): FilterDeclaration {
  return { operands: [], make: () => changingText(change) };
}

/** Letters of any script count, and a digit stays with its word: `v2_api` is `v2Api`. */
function caseFilter(
  name: 'camelCase' | 'pascalCase' | 'snakeCase' | 'paramCase' | 'constantCase',
): FilterDeclaration {
  return textFilter((text) => {
    const cases = changeCase();
    const merge = {
      camelCase: cases.camelCaseTransformMerge,
      pascalCase: cases.pascalCaseTransformMerge,
    }[name as string];
    return cases[name](text, {
      splitRegexp: [/([\p{Ll}\p{N}])(\p{Lu})/gu, /(\p{Lu})(\p{Lu}\p{Ll})/gu],
      stripRegexp: /[^\p{L}\p{M}\p{N}]+/gu,
      ...(merge && { transform: merge }),
    });
  });
}

function partFilter(name: string, partOf: (item: Node) => Node | undefined): FilterDeclaration {
  const filter: Filter = (value, file) => {
    if (value?.kind !== 'code') {
      return value;
    }
    const nodes = value.nodes.map((captured) => {
      // A shorthand is captured as its name, which is both its key and its value.
      const isShorthand =
        captured.type === 'Identifier' &&
        file.parent(captured)?.end === captured.end &&
        file.parent(captured)?.start === captured.start;
      const part = isShorthand ? captured : partOf(captured);
      if (!part) {
        throw new Refusal(
          `the filter ${name} needs a property or an attribute that has one, and got ${file.slice(captured)}. Narrow the query.`,
        );
      }
      return unchained(part);
    });
    return { kind: 'code', nodes };
  };
  return { operands: [], make: () => filter };
}

function valuePart(item: Node): Node | undefined {
  const value = childAt(item, 'value');
  return value?.type === 'JSXExpressionContainer' ? value.expression : value;
}

const valueFilter = partFilter('val', valuePart);

export const FILTERS: ReadonlyMap<string, FilterDeclaration> = new Map<string, FilterDeclaration>([
  ['upper', textFilter((text) => text.toUpperCase())],
  ['lower', textFilter((text) => text.toLowerCase())],
  ['camel', caseFilter('camelCase')],
  ['pascal', caseFilter('pascalCase')],
  ['snake', caseFilter('snakeCase')],
  ['kebab', caseFilter('paramCase')],
  ['constant', caseFilter('constantCase')],
  ['value', textFilter((text) => text)],
  [
    'string',
    {
      operands: [],
      make: () => (value, file) => value && { kind: 'string', text: textOf(value, file) },
    },
  ],
  [
    'key',
    partFilter('key', (item) =>
      item.type === 'Property' && item.computed
        ? undefined
        : (childAt(item, 'key') ?? childAt(item, 'name')),
    ),
  ],
  [
    'val',
    {
      ...valueFilter,
      make: () => (value, file) => {
        const [only, second] = value?.kind === 'code' ? value.nodes : [];
        // An attribute with no value is true.
        return only?.type === 'JSXAttribute' && !only.value && !second
          ? { kind: 'text', text: 'true' }
          : valueFilter.make([])(value, file);
      },
    },
  ],
  [
    'count',
    {
      operands: [],
      make: () => (value) => ({
        kind: 'text',
        text: String(value?.kind === 'code' ? value.nodes.length : value ? 1 : 0),
      }),
    },
  ],
  [
    'replace',
    {
      operands: ['pattern', 'string'],
      make: ([pattern, text]) => {
        const regex =
          pattern?.kind === 'pattern'
            ? new RegExp(pattern.source, pattern.flags.replace('y', ''))
            : '';
        return changingText((before) => before.replace(regex, stringOf(text)));
      },
    },
  ],
  [
    'default',
    {
      operands: ['string'],
      make:
        ([code]) =>
        (value) =>
          isEmpty(value) ? { kind: 'text', text: stringOf(code) } : value,
    },
  ],
  ['raw', { operands: [], make: () => (value) => value && { ...value, isRaw: true } }],
]);
