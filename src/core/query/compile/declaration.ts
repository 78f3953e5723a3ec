import { SyngError } from '../../text/error';
import type { Compiler } from './compile';
import type { FormContext, TextReader } from './form-context';
import { anyAt, type Form, type FormOf } from '../forms';
import type { Matcher } from '../match/matcher';

/** One selector or operator. Checking, help, completion and matching all read these. */
export interface FormDeclaration {
  /** An operator's name starts with a colon. */
  readonly name: string;
  /** A last one that ends in `…` may repeat. */
  readonly operands: readonly string[];
  /** How many of the operands must be given. */
  readonly required?: number;
  readonly summary: string;
  readonly compile: (call: Call) => Matcher;
}

export function signatureOf({ name, operands }: FormDeclaration): string {
  return `(${[name, ...operands].join(' ')})`;
}

/** One use of a declaration in a query, with the ways to compile its operands. */
export class Call {
  constructor(
    readonly compiler: Compiler,
    readonly form: FormOf<'list'>,
    readonly context: FormContext,
  ) {}

  /** A missing operand is `_`. */
  operand(index: number): Form {
    return this.form.operands[index] ?? anyAt(this.form.place);
  }

  /** A slot of its own, for a part of the selected node. */
  part(form: Form, slot: Partial<FormContext> = {}): Matcher {
    return this.compiler.compile(form, { inherited: this.context.inherited, ...slot });
  }

  value(index: number, slot: Partial<FormContext> = {}): Matcher {
    return this.part(this.operand(index), slot);
  }

  /** An operand that is a name or a value. */
  text(index: number, read: TextReader['read'], spelling: TextReader['spelling']): Matcher {
    return this.value(index, { reader: { read, spelling } });
  }

  /** An operand that tests the same node as this form. */
  handOn(index: number, changes: Partial<FormContext> = {}): Matcher {
    return this.compiler.compile(this.operand(index), { ...this.context, ...changes });
  }

  /** An operand that has to be written out as a string. */
  string(index: number, what: string): string | undefined {
    const form = this.operand(index);
    if (form.kind === 'string') {
      return form.value;
    }
    if (form.kind === 'any' && index > 0) {
      return undefined;
    }
    throw new SyngError(`${this.form.head} takes ${what} here, as a "string".`, form.place);
  }
}
