// A query as text again: on one line where it fits, else one operand a line.
import type { Form } from '../../core/query/forms';
import type { Need } from '../../core/query/match/needs';
import { atomText } from '../../core/query/read/json';

const WIDTH = 100;
/** Past this, indenting would only push the text off the screen. */
const MAX_INDENT = 60;

export function flatText(form: Form): string {
  return form.kind === 'list'
    ? `(${[form.head, ...form.operands.map(flatText)].join(' ')})`
    : atomText(form);
}

export function layOut(form: Form, indent: string = ''): string {
  const flat = flatText(form);
  const fits = indent.length + flat.length <= WIDTH;
  if (form.kind !== 'list' || fits || indent.length > MAX_INDENT) {
    return flat;
  }
  const inner = `${indent}  `;
  // A first operand that is an atom stays beside the head, as in `(call ajax`.
  const rows = form.operands.map((operand, index) =>
    index === 0 && operand.kind !== 'list'
      ? ` ${atomText(operand)}`
      : `\n${inner}${layOut(operand, inner)}`,
  );
  return `(${form.head}${rows.join('')})`;
}

/** As in `ajax and (get or post)`. It is empty if any file could match. */
export function needText(need: Need, isNested: boolean = false): string {
  if (need.kind === 'word') {
    return need.word;
  }
  const parts = [...new Set(need.needs.map((part) => needText(part, true)))];
  const text = parts.join(need.kind === 'all' ? ' and ' : ' or ');
  return isNested && parts.length > 1 ? `(${text})` : text;
}
