import type { Form } from '../../core/query/forms';
import type { Place } from '../../core/text/error';
import type { Node } from '../../core/tree/nodes';
import type { ListKind } from '../../languages/javascript/syntax/lists';

/** Names that mean something else when written bare. */
const NOT_BARE = /^(_|true|false|null|this|super|import)$|^\$\$/;
const SYMBOL = /^[#\p{ID_Start}$_][\p{ID_Continue}$-]*$/u;

/** A form, or nothing where there is nothing to say. */
export type MaybeForm = Form | undefined;

/** The forms that should select a language's nodes. describe.ts checks that they do. */
export interface FormsOfNodes {
  /** As `(call f 1)` for `f(1)`. It gives nothing for a node that has no selector of its own. */
  bySelector(node: Node): MaybeForm;
  /** As `(:and (:kind WhileStatement) (:has a))` for `while (a) {}`. */
  byChildren(node: Node): MaybeForm;
}

/** Makes forms that were never written, and so all have the same place. */
export class FormBuilder {
  constructor(private readonly place: Place) {}

  /** A missing operand becomes `_`, or is left out if it comes last. */
  list(head: string, ...given: MaybeForm[]): Form {
    const { place } = this;
    const count = given.findLastIndex(Boolean) + 1;
    const operands = given.slice(0, count).map((operand) => operand ?? this.anything());
    return { kind: 'list', head, headPlace: place, operands, place };
  }

  /** Joins the forms with `:and`, if there are several. */
  all(given: readonly MaybeForm[]): MaybeForm {
    const forms = given.filter((form) => form !== undefined);
    return forms.length > 1 ? this.list(':and', ...forms) : forms[0];
  }

  /** Says that a list is empty, as `(:not (arg))` does. */
  none(kind: ListKind): Form {
    return this.list(':not', this.list(kind));
  }

  kindOf({ type }: Node): Form {
    return this.list(':kind', this.symbol(type));
  }

  /** `_` */
  anything(): Form {
    return { kind: 'any', place: this.place };
  }

  /** `$_`, which passes any one node, but not the lack of one. */
  anyNode(): Form {
    return { kind: 'hole', name: undefined, place: this.place };
  }

  symbol(name: string): Form {
    return { kind: 'symbol', name, place: this.place };
  }

  pattern(source: string): Form {
    return { kind: 'pattern', source, flags: '', place: this.place };
  }

  string(value: string | undefined): MaybeForm {
    return value === undefined ? undefined : { kind: 'string', value, place: this.place };
  }

  number(value: number): MaybeForm {
    return Number.isFinite(value) ? { kind: 'number', value, place: this.place } : undefined;
  }

  /** For an operand that takes a name. It is written bare if it can be, and in quotes if not. */
  name(name: string | undefined): MaybeForm {
    const isBare = name !== undefined && SYMBOL.test(name) && !NOT_BARE.test(name);
    return isBare ? this.symbol(name) : this.string(name);
  }
}
