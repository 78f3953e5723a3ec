import type { Range } from '../text/range';

export type Atom =
  | { readonly kind: 'symbol'; readonly name: string }
  /** `:name`; the name is without its colon. */
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'string'; readonly value: string }
  /** A bigint only where a number would lose digits. */
  | { readonly kind: 'integer'; readonly value: number | bigint }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'nil' }
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'range'; readonly from: number; readonly to: number | undefined }
  /** `\1` to `\9`. */
  | { readonly kind: 'backref'; readonly index: number };

export type QuoteKind = 'quote' | 'quasiquote' | 'unquote' | 'unquote-splicing';

/** `Extra` is what every value in the tree carries besides. */
type Tree<Extra> = Extra &
  (
    | Atom
    | { readonly kind: 'list'; readonly items: readonly Tree<Extra>[] }
    | { readonly kind: 'vector'; readonly items: readonly Tree<Extra>[] }
    /** `(a b . tail)`. */
    | { readonly kind: 'pair'; readonly items: readonly Tree<Extra>[]; readonly tail: Tree<Extra> }
    | { readonly kind: QuoteKind; readonly value: Tree<Extra> }
  );

/** A value as it was read. */
export type Value = Tree<{ readonly span: Range }>;

/** A value to print, which needs no spans. */
export type Datum = Tree<{ readonly span?: Range }>;

/** Longest first, so that `,@` is not read as `,`. */
export const QUOTE_MARKS: readonly (readonly [QuoteKind, string])[] = [
  ['unquote-splicing', ',@'],
  ['unquote', ','],
  ['quasiquote', '`'],
  ['quote', "'"],
];
