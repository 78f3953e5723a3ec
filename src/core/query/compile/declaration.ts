import { SyngError } from '../../text/error';
import { anyAt, type Form, type FormOf } from '../forms';
import type { Matcher, TrackedMatcher } from '../match/matcher';
import type { Compiler } from './compiler';
import type { FormContext, TextReader } from './form-context';

/** One selector or operator. Checking, help, completion and matching all read these. */
export interface FormDeclaration {
  /** An operator's name starts with a colon. */
  readonly name: string;
  /** What the help calls the operands. A last one that ends in `…` may repeat. */
  readonly operands: readonly string[];
  /** How many of the operands must be given. */
  readonly required?: number;
  readonly summary: string;
  /** Set for an operator that tests a node itself, and so looks through casts as selectors do. */
  readonly look?: 'opened' | 'spelled';
  readonly compile: (call: FormCall) => Matcher;
}

export function signatureOf({ name, operands }: FormDeclaration): string {
  return `(${[name, ...operands].join(' ')})`;
}

/** One use of a selector or an operator in a query, with the ways to compile its operands. */
export class FormCall {
  constructor(
    readonly compiler: Compiler,
    readonly form: FormOf<'list'>,
    readonly context: FormContext,
  ) {}

  /** The operand as it is written. A missing one is `_`. */
  operand(index: number): Form {
    return this.form.operands[index] ?? anyAt(this.form.place);
  }

  /** Compiles an operand that tests a part of the selected node. */
  value(index: number, context: Partial<FormContext> = {}): Matcher {
    return this.part(this.operand(index), context);
  }

  /** Like `value`, for a form that is not simply one of the operands. */
  part(form: Form, context: Partial<FormContext> = {}): Matcher {
    return this.compiler.compile(form, { inherited: this.context.inherited, ...context });
  }

  /** Like `value`, for an operand that is tried on several nodes, as by `tryEach`. */
  trackedValue(index: number, context: Partial<FormContext> = {}): TrackedMatcher {
    return this.compiler.track(() => this.value(index, context));
  }

  /** Compiles an operand in which an atom tests text, such as a name or the value of a string. */
  text(index: number, reader: TextReader): Matcher {
    return this.value(index, { reader });
  }

  /** Compiles an operand that tests the same node as this form. */
  handOn(index: number, changes: Partial<FormContext> = {}): Matcher {
    return this.compiler.compile(this.operand(index), { ...this.context, ...changes });
  }

  /** An operand that has to be written out as a string. Any but the first may be left out. */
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
