// Moved code is re-indented, but never inside a template literal or a string.
import { walk } from '../../../languages/javascript/syntax/walk';
import { oncePer } from '../../text/lazy';
import { hasLineBreak } from '../../text/lines';
import { bySourceOrder, holding, type Range } from '../../text/range';
import { indentAt, indentUnitOf } from '../../tree/indents';
import { isSkipped, needWholeTree } from '../../tree/skim';
import type { SourceFile } from '../../tree/source-file';
import { isTemplate, type SlottedText } from '../plan/slots';
import type { Writer } from './writer';

/** Gives a line's new indentation. Nothing, where lines stay as they are. */
export type Shift = ((indent: string) => string) | undefined;

const multiLineLiterals = oncePer((file: SourceFile): Range[] => {
  const ranges: Range[] = [];
  walk(file.program, (node) => {
    const mayBeLiteral =
      isSkipped(node) || node.type === 'TemplateElement' || node.type === 'Literal';
    if (mayBeLiteral && hasLineBreak(file.slice(node))) {
      ranges.push(node);
    }
    return !mayBeLiteral;
  });
  return ranges.sort(bySourceOrder);
});

function isInLiteral(offset: number, file: SourceFile): boolean {
  const range = holding(multiLineLiterals(file), offset);
  return range !== undefined && (!isSkipped(range) || needWholeTree());
}

/** The shift that takes the line of `offset` in its origin to the line that is being written, or to `to`. */
export function shiftAt(
  origin: SlottedText,
  offset: number,
  writer: Writer,
  to: string = writer.indent,
): Shift {
  if (!origin.target) {
    return undefined;
  }
  let from: string | undefined;
  return (indent) => {
    from ??= indentAt(origin.file, offset);
    if (!indent.startsWith(from)) {
      return from.startsWith(indent)
        ? to.slice(0, Math.max(0, to.length - from.length + indent.length))
        : indent;
    }
    const deeper = indent.slice(from.length);
    const unit = isTemplate(origin) ? indentUnitOf(origin.file) : undefined;
    return (
      to +
      (unit && indentUnitOf(origin.source.file) ? deeper.replaceAll(unit, writer.unit()) : deeper)
    );
  };
}

const LINE_START = /(\r\n?|\n)([ \t]*)/g;

/** Copies a range of an origin. A template's lines take the file's line end. */
export function copy(
  origin: SlottedText,
  { start, end }: Range,
  shift: Shift,
  writer: Writer,
): void {
  const text = origin.file.text.slice(start, end);
  let done = 0;
  for (const { 1: lineEnd = '', 2: indent = '', index } of shift && hasLineBreak(text)
    ? text.matchAll(LINE_START)
    : []) {
    const after = index + lineEnd.length + indent.length;
    const isBlank = /[\r\n]/.test(origin.file.text.charAt(start + after));
    const shifted = isBlank ? indent : (shift?.(indent) ?? indent);
    const stays = shifted === indent || isInLiteral(start + index, origin.file);
    const replacement =
      (isTemplate(origin) ? writer.lineEnd : lineEnd) + (stays ? indent : shifted);
    if (replacement === lineEnd + indent) {
      continue;
    }
    writer.write(text.slice(done, index), { origin, start: start + done });
    writer.write(replacement);
    done = after;
  }
  writer.write(text.slice(done), { origin, start: start + done });
}

export function reindented(text: string, shift: Shift, lineEnd: string): string {
  return text.replace(
    LINE_START,
    (_, _end: string, indent: string) => lineEnd + (shift?.(indent) ?? indent),
  );
}
