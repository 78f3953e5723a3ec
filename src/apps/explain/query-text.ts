// A query as text again: on one line where it fits, else one operand a line.
import type { Form } from '../../core/query/forms';
import { atomText } from '../../core/query/read/json';
import type { Need } from '../../core/query/match/screen';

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
  if (form.kind !== 'list' || indent.length + flat.length <= WIDTH || indent.length > MAX_INDENT) {
    return flat;
  }
  const inner = `${indent}  `;
  const rows = form.operands.map((operand, index) =>
    index === 0 && operand.kind !== 'list'
      ? ` ${atomText(operand)}`
      : `\n${inner}${layOut(operand, inner)}`,
  );
  return `(${form.head}${rows.join('')})`;
}

/** As in `ajax and (get or post)`. Empty, if any file could match. */
export function needText(need: Need, isNested: boolean = false): string {
  if (need.kind === 'word') {
    return need.word;
  }
  const parts = [...new Set(need.needs.map((part) => needText(part, true)))];
  const text = parts.join(need.kind === 'all' ? ' and ' : ' or ');
  return isNested && parts.length > 1 ? `(${text})` : text;
}
