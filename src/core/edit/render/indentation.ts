// Moved code is re-indented, but never inside a literal.
import { hasLineBreak } from '../../text/lines';
import { bySourceOrder, holding, type Range } from '../../text/range';
import { indentAt, indentUnitOf } from '../../tree/indents';
import type { Node } from '../../tree/nodes';
import { isSkipped, needWholeTree } from '../../tree/skim';
import { SourceFile } from '../../tree/source-file';
import type { SlottedText } from '../plan/model';
import { isTemplate } from '../plan/slots';
import { Writer } from './writer';

/** Gives a line's new indentation. */
export type Reindent = (indent: string) => string;

/**
 * Takes the line of `offset` to the indentation `to`, and other lines by as much. Nothing, for code
 * that stays where it is.
 */
export function reindentFrom(
  slotted: SlottedText,
  offset: number,
  writer: Writer,
  to: string = writer.indent,
): Reindent | undefined {
  if (!slotted.target) {
    return undefined;
  }
  let from: string | undefined;
  return (indent) => {
    from ??= indentAt(slotted.file, offset);
    if (indent.startsWith(from)) {
      return to + inUnitsOfFile(indent.slice(from.length), slotted, writer);
    }
    if (from.startsWith(indent)) {
      const outdent = from.length - indent.length;
      return to.slice(0, Math.max(0, to.length - outdent));
    }
    // Tabs on one line and spaces on the other give nothing to measure by.
    return indent;
  };
}

/** A template that is indented by two spaces is written with tabs in a file that has tabs. */
function inUnitsOfFile(indent: string, slotted: SlottedText, writer: Writer): string {
  const templateUnit = isTemplate(slotted) ? indentUnitOf(slotted.file) : undefined;
  if (!templateUnit || !indentUnitOf(slotted.edited.file)) {
    return indent;
  }
  return indent.replaceAll(templateUnit, writer.unit());
}

const LINE_START = /(\r\n?|\n)([ \t]*)/g;

export function reindented(text: string, reindent: Reindent | undefined, lineEnd: string): string {
  return text.replace(
    LINE_START,
    (_whole, _lineEnd: string, indent: string) => lineEnd + (reindent?.(indent) ?? indent),
  );
}

/**
 * Copies ranges of files and templates to a writer. A template's lines take the file's line end.
 */
export class Copier {
  constructor(
    private readonly writer: Writer,
    private readonly literalTextIn: LiteralTextIn,
  ) {}

  copy(slotted: SlottedText, range: Range, reindent: Reindent | undefined): void {
    const { writer } = this;
    const text = slotted.file.slice(range);
    const lineStarts = reindent && hasLineBreak(text) ? text.matchAll(LINE_START) : [];
    let copiedUpTo = 0;
    for (const { 0: oldBreak, 1: lineEnd = '', 2: indent = '', index } of lineStarts) {
      const offset = range.start + index;
      const isBlank = /[\r\n]/.test(slotted.file.text.charAt(offset + oldBreak.length));
      const moved = isBlank ? indent : (reindent?.(indent) ?? indent);
      const stays = moved === indent || this.isInLiteral(offset, slotted.file);
      const newBreak = (isTemplate(slotted) ? writer.lineEnd : lineEnd) + (stays ? indent : moved);
      if (newBreak !== oldBreak) {
        writer.write(text.slice(copiedUpTo, index), { slotted, start: range.start + copiedUpTo });
        writer.write(newBreak);
        copiedUpTo = index + oldBreak.length;
      }
    }
    writer.write(text.slice(copiedUpTo), { slotted, start: range.start + copiedUpTo });
  }

  private isInLiteral(offset: number, file: SourceFile): boolean {
    let literals = multiLineLiterals.get(file);
    if (!literals) {
      literals = findMultiLineLiterals(file, this.literalTextIn);
      multiLineLiterals.set(file, literals);
    }
    const literal = holding(literals, offset);
    if (literal && isSkipped(literal)) {
      needWholeTree();
    }
    return literal !== undefined;
  }
}

type LiteralTextIn = (node: Node) => readonly Range[] | undefined;

const multiLineLiterals = new WeakMap<SourceFile, Range[]>();

/** A part of the tree that was skipped is listed too, since it may hold one. */
function findMultiLineLiterals(file: SourceFile, literalTextIn: LiteralTextIn): Range[] {
  const ranges: Range[] = [];
  file.shape.walk(file.program, (node) => {
    const literals = isSkipped(node) ? [node] : literalTextIn(node);
    for (const literal of literals ?? []) {
      if (hasLineBreak(file.slice(literal))) {
        ranges.push(literal);
      }
    }
    return literals === undefined;
  });
  return ranges.sort(bySourceOrder);
}
