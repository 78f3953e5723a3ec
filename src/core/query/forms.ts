import type { Place } from '../text/error';

/** A query after its macros are expanded: plain data, which a worker can be sent. */
export type Form = {
  readonly place: Place;
  /** The form of a whole query brings along the tables that its templates may look up. */
  readonly tables?: TableValues | undefined;
} & (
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

/** The values of each table, by the table's name and then by key. */
export type TableValues = ReadonlyMap<string, ReadonlyMap<string, string>>;

export type FormOf<K extends Form['kind']> = Extract<Form, { kind: K }>;

export type AtomForm = Exclude<Form, { kind: 'list' }>;

/** Whether the form is a list that starts with one of these selectors or operators. */
export function isList<H extends string>(
  form: Form | undefined,
  ...heads: H[]
): form is FormOf<'list'> & { head: H } {
  return form?.kind === 'list' && heads.includes(form.head as H);
}

export function anyAt(place: Place): Form {
  return { kind: 'any', place };
}

/** A list that the user did not write, such as `(id ajax)` for `ajax`, at the operand's place. */
export function listAround(head: string, operand: Form): FormOf<'list'> {
  const { place } = operand;
  return { kind: 'list', head, headPlace: place, operands: [operand], place };
}

/** The text of a symbol or a string, for an operand that may be written either way. */
export function textOfAtom(form: Form): string | undefined {
  if (form.kind === 'symbol') {
    return form.name;
  }
  return form.kind === 'string' ? form.value : undefined;
}

type DollarWord =
  | { readonly kind: 'hole' | 'run'; readonly name: string | undefined }
  | { readonly kind: 'symbol'; readonly name: string };

/** In a query or a snippet, `$a` is a hole, `$$$a` is a run, and `$$a` is the identifier `$a`. */
export function readDollars(word: string): DollarWord {
  const [, dollars, rest] = /^(\$+)(\w*)$/.exec(word) ?? [];
  const name = rest === '_' || rest === '' ? undefined : rest;
  if (dollars === '$$$') {
    return { kind: 'run', name };
  }
  if (dollars === '$' && rest) {
    return { kind: 'hole', name };
  }
  const isEscaped = /^\$\$\w/.test(word);
  return { kind: 'symbol', name: isEscaped ? word.slice(1) : word };
}

/** Their first operand is tried on other nodes, and their second on the node itself. */
export const LANDMARK_OPERATORS = [':inside', ':at', ':outside', ':after', ':before'] as const;

/** The operands of an operator that test the same node as it does. */
function handedOn(form: Form): readonly Form[] {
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

/** Like `mentions`, but a form that is a `:not` asks for nothing. */
export function asksFor(form: Form, passes: (form: Form) => boolean): boolean {
  return !isList(form, ':not') && mentions(form, passes);
}

/** Whether there is a list with one of these heads anywhere in the form. */
export function hasForm(form: Form, ...heads: string[]): boolean {
  return (
    form.kind === 'list' &&
    (heads.includes(form.head) || form.operands.some((operand) => hasForm(operand, ...heads)))
  );
}

/** These stand in a `(:rule …)`, and are no part of a query. */
export const CLAUSE_HEADS = [
  ':language',
  ':match',
  ':fix',
  ':becomes',
  ':import',
  ':keep-imports',
  ':as-module',
  ':style',
  ':warning',
  ':message',
  ':severity',
  ':files',
  ':test',
] as const;
export type ClauseHead = (typeof CLAUSE_HEADS)[number];

export function isClauseHead(head: string): head is ClauseHead {
  return CLAUSE_HEADS.some((known) => known === head);
}
