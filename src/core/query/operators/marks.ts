// Operators that take note of the node they stand on: to name it, select it or replace it.
import { SyngError, type Place } from '../../text/error';
import type { Node } from '../../tree/nodes';
import type { Compiler } from '../compile/compile';
import type { Call, FormDeclaration } from '../compile/declaration';
import { testedPart, type FormContext } from '../compile/form-context';
import type { Form } from '../forms';
import type { Matcher } from '../match/matcher';
import type { Fact, ReplaceClause, State } from '../match/state';

type Note = (subject: Node, after: State, before: State) => State | undefined;

/** What `value` passed on, which may be more or less than the node that it was given. */
export function subjectOf(node: Node, facts: readonly Fact[]): Node {
  const widening = facts.find((fact) => fact.kind === 'widen' && fact.node === node);
  return widening?.kind === 'widen' ? widening.to : node;
}

function noting(value: Matcher, slot: FormContext, note: Note): Matcher {
  return {
    ...value,
    match: (node, state, next) =>
      node.type !== 'Absent' &&
      value.match(node, state, (after) => {
        const part = testedPart(node, value, slot, state.file);
        const noted = note(
          after === state ? part : subjectOf(part, after.since(state)),
          after,
          state,
        );
        return noted !== undefined && next(noted);
      }),
  };
}

export function capturing(
  compiler: Compiler,
  name: string,
  place: Place,
  slot: FormContext,
  value: Matcher,
): Matcher {
  if (name === '0') {
    throw new SyngError(
      '$0 is the whole selection, and cannot be captured. Choose another name.',
      place,
    );
  }
  compiler.noteName('capture', name, place, slot);
  return noting(value, slot, (node, state) => state.bind(name, { kind: 'node', node }));
}

/** Applies `wrap` to the operand's matcher or, in a list, to that of each item which the operand asks for. */
function onSubject(
  call: Call,
  index: number,
  changes: Partial<FormContext>,
  wrap: (value: Matcher) => Matcher,
): Matcher {
  const { list, aroundItem } = call.context;
  if (!list) {
    return wrap(call.handOn(index, changes));
  }
  const around = (item: () => Matcher): Matcher => {
    // The item is the subject, whatever part of it the value looked at.
    const inner = (): Matcher => wrap({ ...item(), types: undefined });
    return aroundItem ? aroundItem(inner) : inner();
  };
  return call.handOn(index, { ...changes, aroundItem: around });
}

function captureName(form: Form): string {
  const name =
    form.kind === 'symbol' || form.kind === 'hole'
      ? form.name
      : form.kind === 'string' || form.kind === 'number'
        ? String(form.value)
        : '';
  if (!name || !/^[\w-]+$/.test(name)) {
    throw new SyngError('a name comes first, as in (:capture url (str)).', form.place);
  }
  return name;
}

function compileCapture(call: Call): Matcher {
  const name = captureName(call.operand(0));
  return onSubject(call, 1, { idleInto: call.operand(1) }, (value) =>
    capturing(call.compiler, name, call.form.place, call.context, value),
  );
}

function compileInto(call: Call): Matcher {
  const { compiler, context: slot } = call;
  if (slot.idleInto === call.form) {
    return call.handOn(0);
  }
  if (slot.inherited.isHidden) {
    throw new SyngError(
      'nothing can be selected under :not or in the scope of :outside.',
      call.form.headPlace,
    );
  }
  compiler.selections.push(call.operand(0));
  return onSubject(call, 0, {}, (value) => {
    compiler.note({ kind: 'mark' });
    return noting(value, slot, (node, state) => state.with({ kind: 'select', node }));
  });
}

function sideOf(form: Form): ReplaceClause['side'] {
  const side =
    form.kind === 'any'
      ? 'auto'
      : form.kind === 'string'
        ? form.value
        : form.kind === 'symbol'
          ? form.name
          : '';
  if (side === 'auto' || side === 'left' || side === 'right') {
    return side;
  }
  throw new SyngError('the side is "auto", "left" or "right".', form.place);
}

function compileReplace(call: Call, inText: boolean): Matcher {
  const { compiler, context: slot, form } = call;
  const { readOnlyUnder } = slot.inherited;
  if (readOnlyUnder) {
    throw new SyngError(
      `${form.head} cannot stand under ${readOnlyUnder}. Move it to the part that is to change.`,
      form.headPlace,
    );
  }
  if (slot.atomsAre === 'is') {
    throw new SyngError(
      `${form.head} cannot change a kind. Replace the whole, as in -p 'var $a = $b' -r 'let $a = $b'.`,
      form.headPlace,
    );
  }
  const site: ReplaceClause = {
    template: call.string(1, 'a template') ?? '',
    place: call.operand(1).place,
    side: sideOf(call.operand(2)),
    value: call.operand(0),
    inText,
    isOperator: slot.reader?.operator !== undefined,
  };
  compiler.replaceClauses.push(site);
  return onSubject(
    call,
    0,
    { inherited: { ...slot.inherited, recordsOccurrences: inText } },
    (value) => {
      compiler.note({ kind: 'mark' });
      return noting(value, slot, (node, after, before) => {
        const found = after
          .since(before)
          .flatMap((fact) => (fact.kind === 'occurrence' ? [fact.occurrence] : []));
        // Of several tests of text, as in (attr href /^http:/), the patterns are the ones meant.
        const occurrences = found.some(({ isPattern }) => isPattern)
          ? found.filter(({ isPattern }) => isPattern)
          : found.slice(-1);
        return after.with({ kind: 'replace', clause: site, node, occurrences });
      });
    },
  );
}

export const MARK_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':capture',
    operands: ['name', 'value'],
    required: 1,
    summary: 'names the match; a name used twice must hold the same code',
    compile: compileCapture,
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
