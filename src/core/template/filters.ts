// The filters of a hole, such as `camel` in `$<name|camel>`.
import type { TableValues } from '../query/forms';
import { unknownTable } from '../query/read/tables';
import type { Datum } from '../sexp/values';
import { SyngError } from '../text/error';
import { changeCase } from '../text/packages';
import { SourceFile } from '../tree/source-file';
import type { TemplateLanguage } from './language';
import { eachIn, type HoleValue, isEmpty, onlyNodeIn, Refusal, textOf } from './values';

export interface FreshNames {
  /** The name, or one like it if it is taken where the replacement lands. */
  readonly fresh: (name: string) => string;
}

/** An unbound capture is `undefined`. */
export type Filter = (
  value: HoleValue | undefined,
  file: SourceFile,
  language: TemplateLanguage,
  names: FreshNames,
) => HoleValue | undefined;

export interface FilterDeclaration {
  readonly operands: readonly Datum['kind'][];
  /** Throws a `SyngError` if an operand names a table that there is not. */
  readonly make: (operands: readonly Datum[], tables: TableValues | undefined) => Filter;
}

function withoutOperands(filter: Filter): FilterDeclaration {
  return { operands: [], make: () => filter };
}

function changingText(change: (text: string) => string): Filter {
  return (value, file, language) => {
    if (!value) {
      return undefined;
    }
    const kind = value.kind === 'string' ? 'string' : 'text';
    return { kind, text: change(textOf(language, value, file)) };
  };
}

type CaseName = 'camelCase' | 'pascalCase' | 'snakeCase' | 'paramCase' | 'constantCase';

/** Letters of any script count, and a digit stays with its word: `v2_api` is `v2Api`. */
function inCase(name: CaseName): Filter {
  return changingText((text) => {
    const cases = changeCase();
    const merges: Partial<Record<CaseName, typeof cases.camelCaseTransformMerge>> = {
      camelCase: cases.camelCaseTransformMerge,
      pascalCase: cases.pascalCaseTransformMerge,
    };
    const transform = merges[name];
    return cases[name](text, {
      splitRegexp: [/([\p{Ll}\p{N}])(\p{Lu})/gu, /(\p{Lu})(\p{Lu}\p{Ll})/gu],
      stripRegexp: /[^\p{L}\p{M}\p{N}]+/gu,
      ...(transform && { transform }),
    });
  });
}

const asString: Filter = (value, file, language) =>
  value && { kind: 'string', text: textOf(language, value, file) };

function sideOfEach(side: 'key' | 'val'): Filter {
  return (value, file, language) => {
    if (value?.kind !== 'code') {
      return value;
    }
    const nodes = value.nodes.map((entry) => {
      const part = language.sideOfEntry(entry, side, file);
      if (!part) {
        throw new Refusal(
          `the filter ${side} needs a property or an attribute that has one, and got ${file.slice(entry)}. Narrow the query.`,
        );
      }
      return part;
    });
    return { kind: 'code', nodes };
  };
}

const valueOfEach: Filter = (value, file, language, names) => {
  const only = onlyNodeIn(value);
  const implied = only && language.impliedValue(only);
  if (implied !== undefined) {
    return { kind: 'text', text: implied };
  }
  return sideOfEach('val')(value, file, language, names);
};

const count: Filter = (value) => ({ kind: 'text', text: String(eachIn(value).length) });

function replacing([pattern, replacement]: readonly Datum[]): Filter {
  const regex =
    pattern?.kind === 'pattern' ? new RegExp(pattern.source, pattern.flags.replace('y', '')) : '';
  return changingText((text) => text.replace(regex, stringIn(replacement)));
}

function withDefault([code]: readonly Datum[]): Filter {
  return (value) => (isEmpty(value) ? { kind: 'text', text: stringIn(code) } : value);
}

const fresh: Filter = (value, file, language, names) =>
  value && { kind: 'text', text: names.fresh(textOf(language, value, file)) };

/** What the table has is code, as a template is. */
function lookingUp([operand]: readonly Datum[], tables: TableValues | undefined): Filter {
  const name = operand?.kind === 'symbol' ? operand.name : '';
  const table = tables?.get(name);
  if (!table) {
    throw new SyngError(unknownTable(name, tables?.keys() ?? []));
  }
  return (value, file, language) => {
    if (!value) {
      return undefined;
    }
    const key = textOf(language, value, file);
    const text = table.get(key);
    if (text === undefined) {
      throw new Refusal(
        `the table ${name} has no key ${JSON.stringify(key)}. Add it, or narrow the query with (:in ${name}).`,
      );
    }
    return { kind: 'text', text, isFromTable: true };
  };
}

function stringIn(operand: Datum | undefined): string {
  return operand?.kind === 'string' ? operand.value : '';
}

export const FILTERS: ReadonlyMap<string, FilterDeclaration> = new Map<string, FilterDeclaration>([
  ['upper', withoutOperands(changingText((text) => text.toUpperCase()))],
  ['lower', withoutOperands(changingText((text) => text.toLowerCase()))],
  ['camel', withoutOperands(inCase('camelCase'))],
  ['pascal', withoutOperands(inCase('pascalCase'))],
  ['snake', withoutOperands(inCase('snakeCase'))],
  ['kebab', withoutOperands(inCase('paramCase'))],
  ['constant', withoutOperands(inCase('constantCase'))],
  ['value', withoutOperands(changingText((text) => text))],
  ['string', withoutOperands(asString)],
  ['key', withoutOperands(sideOfEach('key'))],
  ['val', withoutOperands(valueOfEach)],
  ['count', withoutOperands(count)],
  ['replace', { operands: ['pattern', 'string'], make: replacing }],
  ['default', { operands: ['string'], make: withDefault }],
  ['lookup', { operands: ['symbol'], make: lookingUp }],
  ['fresh', withoutOperands(fresh)],
  ['raw', withoutOperands((value) => value && { ...value, isRaw: true })],
]);
