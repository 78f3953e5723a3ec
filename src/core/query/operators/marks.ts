// Operators that take note of the node they stand on: to name it, select it or replace it.
import { SyngError } from '../../text/error';
import type { FormCall, FormDeclaration } from '../compile/declaration';
import type { FormContext } from '../compile/form-context';
import { capturing, noting } from '../compile/noting';
import { type Form, textOfAtom } from '../forms';
import { joinedAsRuns } from '../match/joined-ways';
import type { Matcher } from '../match/matcher';
import { type Fact, type Occurrence, type ReplaceClause, State } from '../match/state';

export const MARK_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':capture',
    operands: ['name', 'value'],
    required: 1,
    summary: 'names the match; a name used twice must hold the same code',
    compile: compileCapture,
  },
  {
    name: ':all',
    operands: ['name', 'value'],
    required: 2,
    summary: 'in a list, names the run of all items that pass; at least one must',
    compile: compileAll,
  },
  {
    name: ':into',
    operands: ['value'],
    summary: 'moves the selection to this slot',
    compile: compileInto,
  },
  {
    name: ':replace',
    operands: ['value', 'template', 'side'],
    summary: 'replaces what is in this slot; with no template, deletes it',
    compile: (call) => compileReplace(call, false),
  },
  {
    name: ':replace-in',
    operands: ['value', 'template'],
    required: 1,
    summary: 'replaces the text that a pattern matched, inside a string, name or comment',
    compile: (call) => compileReplace(call, true),
  },
];

/** Wraps the matcher of an operand or, in a list, that of each item which the operand asks for. */
function wrapOperand(
  call: FormCall,
  index: number,
  changes: Partial<FormContext>,
  wrap: (value: Matcher) => Matcher,
): Matcher {
  const { list, aroundItem: outer } = call.context;
  if (!list) {
    return wrap(call.handOn(index, changes));
  }
  const aroundItem = (compileItem: () => Matcher): Matcher => {
    // Without types, the whole item is noted, whatever part of it the value looked at.
    const compileWrapped = (): Matcher => wrap({ ...compileItem(), types: undefined });
    return outer ? outer(compileWrapped) : compileWrapped();
  };
  return call.handOn(index, { ...changes, aroundItem });
}

/** The first operand, for an operator that is written as in `example`. */
export function captureNameOf(call: FormCall, example: string): string {
  const operand = call.operand(0);
  const name = spelledName(operand);
  if (name === undefined || !/^[\w-]+$/.test(name)) {
    throw new SyngError(`a name comes first, as in ${example}.`, operand.place);
  }
  return name;
}

function compileAll(call: FormCall): Matcher {
  const { compiler, context, form } = call;
  const { list } = context;
  const example = '(call f (:all texts (str)))';
  if (!list) {
    throw new SyngError(`:all stands among the items of a list, as in ${example}.`, form.headPlace);
  }
  const name = captureNameOf(call, example);
  const someItem = wrapOperand(call, 1, {}, (value) => {
    // With a mark, every item is tried, and not only up to the first that passes.
    compiler.note({ kind: 'mark' });
    return capturing(compiler, name, form.place, context, value);
  });
  return {
    ...someItem,
    match(node, state, next) {
      const ways: State[] = [];
      someItem.match(node, state, (way) => {
        if (way.captured(name) && way.settles(state)) {
          ways.push(way);
        }
        return false;
      });
      return ways.length > 0 && next(joinedAsRuns(ways, state, list.listOn(node)));
    },
  };
}

function compileCapture(call: FormCall): Matcher {
  const name = captureNameOf(call, '(:capture url (str))');
  return wrapOperand(call, 1, { capturedForm: call.operand(1) }, (value) =>
    capturing(call.compiler, name, call.form.place, call.context, value),
  );
}

/** The name of a capture may be written `url`, `"url"`, `$url` or `1`. */
function spelledName(form: Form): string | undefined {
  switch (form.kind) {
    case 'hole':
      return form.name;
    case 'number':
      return String(form.value);
    default:
      return textOfAtom(form);
  }
}

function compileInto(call: FormCall): Matcher {
  const { compiler, context, form } = call;
  if (context.capturedForm === form) {
    return call.handOn(0);
  }
  if (context.inherited.isHidden) {
    throw new SyngError(
      'nothing can be selected under :not or in the scope of :outside.',
      form.headPlace,
    );
  }
  compiler.selections.push(call.operand(0));
  return wrapOperand(call, 0, {}, (value) => {
    compiler.note({ kind: 'mark' });
    return noting(value, context, (node, state) => state.with({ kind: 'select', node }));
  });
}

function compileReplace(call: FormCall, inText: boolean): Matcher {
  const { compiler, context } = call;
  checkMayReplace(call);
  const clause: ReplaceClause = {
    template: call.string(1, 'a template') ?? '',
    place: call.operand(1).place,
    side: readSide(call.operand(2)),
    value: call.operand(0),
    inText,
    isOperator: context.reader?.operator !== undefined,
    isAnySpelling: context.reader?.isAnySpelling,
  };
  compiler.replaceClauses.push(clause);
  const inherited = { ...context.inherited, recordsOccurrences: inText };
  return wrapOperand(call, 0, { inherited }, (value) => {
    compiler.note({ kind: 'mark' });
    return noting(value, context, (node, after, before) => {
      const occurrences = occurrencesToReplace(after.since(before));
      return after.with({ kind: 'replace', clause, node, occurrences });
    });
  });
}

export function checkMayReplace({ context, form }: FormCall): void {
  const { readOnlyUnder } = context.inherited;
  if (readOnlyUnder) {
    throw new SyngError(
      `${form.head} cannot stand under ${readOnlyUnder}. Move it to the part that is to change.`,
      form.headPlace,
    );
  }
  if (context.atomsAre === 'is') {
    throw new SyngError(
      `${form.head} cannot change a kind. Replace the whole, as in -p 'var $a = $b' -r 'let $a = $b'.`,
      form.headPlace,
    );
  }
}

function readSide(form: Form): ReplaceClause['side'] {
  const side = form.kind === 'any' ? 'auto' : textOfAtom(form);
  if (side === 'auto' || side === 'left' || side === 'right') {
    return side;
  }
  throw new SyngError('the side is "auto", "left" or "right".', form.place);
}

/** Of several tests of text, as in `(attr href /^http:/)`, the patterns are meant, or the last. */
function occurrencesToReplace(facts: readonly Fact[]): Occurrence[] {
  const all = facts.filter((fact) => fact.kind === 'occurrence').map((fact) => fact.occurrence);
  const ofPatterns = all.filter(({ isPattern }) => isPattern);
  return ofPatterns.length > 0 ? ofPatterns : all.slice(-1);
}
