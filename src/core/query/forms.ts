import type { Place } from '../text/error';

/** A query after its macros are expanded: plain data, which a worker can be sent. */
export type Form = { readonly place: Place } & (
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'range'; readonly from: number; readonly to: number | undefined }
  /** `_`. */
  | { readonly kind: 'any' }
  /** `$name`, or `$_` with no name. */
  | { readonly kind: 'hole'; readonly name: string | undefined }
  /** `$$$name`, or `$$$` with no name. */
  | { readonly kind: 'run'; readonly name: string | undefined }
  /** `head` is a selector's name, or an operator's with its colon. */
  | {
      readonly kind: 'list';
      readonly head: string;
      readonly headPlace: Place;
      readonly operands: readonly Form[];
    }
);

export type FormOf<K extends Form['kind']> = Extract<Form, { kind: K }>;

export function isList<H extends string>(
  form: Form | undefined,
  ...heads: H[]
): form is FormOf<'list'> & { head: H } {
  return form?.kind === 'list' && heads.includes(form.head as H);
}

export function anyAt(place: Place): Form {
  return { kind: 'any', place };
}

/** The form that an atom is short for, such as `(id ajax)` for `ajax`. */
export function listAround(head: string, operand: Form): FormOf<'list'> {
  return {
    kind: 'list',
    head,
    headPlace: operand.place,
    operands: [operand],
    place: operand.place,
  };
}

type Spelled =
  Pick<FormOf<'hole' | 'run'>, 'kind' | 'name'> | Pick<FormOf<'symbol'>, 'kind' | 'name'>;

/** What a word with dollars means, in a query or a snippet. */
export function readDollars(word: string): Spelled {
  const [, dollars, name] = /^(\$+)(\w*)$/.exec(word) ?? [];
  const captured = name === '_' || name === '' ? undefined : name;
  if (dollars === '$$$') {
    return { kind: 'run', name: captured };
  }
  if (dollars === '$' && name) {
    return { kind: 'hole', name: captured };
  }
  return { kind: 'symbol', name: /^\$\$\w/.test(word) ? word.slice(1) : word };
}

/** Their first operand is tried on other nodes, and their second on the node itself. */
export const LANDMARK_OPERATORS = [':inside', ':at', ':outside', ':after', ':before'] as const;

/** Operators that test the same node as their operands, and which of those operands do. */
export function handedOn(form: Form): readonly Form[] {
  if (isList(form, ':and', ':or', ':not', ':maybe')) {
    return form.operands;
  }
  if (isList(form, ':into', ':replace', ':replace-in')) {
    return form.operands.slice(0, 1);
  }
  return isList(form, ':capture', ...LANDMARK_OPERATORS) ? form.operands.slice(1, 2) : [];
}

/** Whether the form, or one that tests the same node, passes. */
export function mentions(form: Form, passes: (form: Form) => boolean): boolean {
  return passes(form) || handedOn(form).some((operand) => mentions(operand, passes));
}
