// What a task that edits gives for one file.
import type { Notice } from '../../core/edit/notices';
import type { Outcome } from '../../core/edit/outcome';
import { applyEdits, type Edit } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { Lines, type Position } from '../../core/text/lines';
import type { Document } from '../../core/tree/document';
import { cannotHold, encode, type Encoding } from '../workspace/encoding';
import type { TaskInput } from './job';

export interface Remark {
  readonly message: string;
  readonly start: Position;
  readonly end: Position;
}

export interface FileChange {
  readonly file: string;
  /** The text as it was read, or `undefined` for a file that is to be made. */
  readonly before: string | undefined;
  readonly encoding: Encoding;
  readonly edits: readonly Edit[];
  /** How many places changed. */
  readonly count: number;
  readonly refused: readonly Remark[];
  readonly warnings: readonly Remark[];
  /** The places that a bundled rule lists as left for a person. */
  readonly left?: readonly Remark[];
  /** The style is `prettier`, and a `Formatter` has yet to see the change. */
  readonly awaitsFormatting?: boolean;
}

export function remarksOf(notices: readonly Notice[], document: Document): Remark[] {
  return notices.map(({ start, end, message }) => ({
    message,
    start: document.lines().position(start),
    end: document.lines().position(end),
  }));
}

/** Gives nothing if there is nothing to show. Throws if the encoding cannot hold the new text. */
export function changeOf(outcome: Outcome, input: TaskInput): FileChange | undefined {
  const { edits, refused, warnings, left } = outcome;
  if ([edits, refused, warnings, left].every((list) => list.length === 0)) {
    return undefined;
  }
  const newText = edits.map(({ text }) => text).join('');
  const reason = cannotHold(newText, input.encoding);
  if (reason) {
    throw new SyngError(reason);
  }
  return asFileChange(outcome, input);
}

export function asFileChange(outcome: Outcome, { document, encoding }: TaskInput): FileChange {
  const { edits, count, refused, warnings, left, awaitsFormatting } = outcome;
  return {
    file: document.path,
    before: document.text,
    encoding,
    edits,
    count,
    refused: remarksOf(refused, document),
    warnings: remarksOf(warnings, document),
    left: remarksOf(left, document),
    awaitsFormatting,
  };
}

export function bytesBefore({ before, encoding }: FileChange): Buffer | undefined {
  return before === undefined ? undefined : encode(before, encoding);
}

export function bytesAfter({ before = '', edits, encoding }: FileChange): Buffer {
  return encode(applyEdits(before, edits), encoding);
}

export interface PlacedEdit {
  readonly start: Position;
  readonly end: Position;
  /** The new text. */
  readonly text: string;
}

export interface ChangeData {
  readonly file: string;
  readonly edits: readonly PlacedEdit[];
  readonly refused: readonly Remark[];
  readonly warnings: readonly Remark[];
}

export function placedEdits(edits: readonly Edit[], lines: Lines): PlacedEdit[] {
  return edits.map(({ start, end, text }) => ({
    start: lines.position(start),
    end: lines.position(end),
    text,
  }));
}

/** A change as `--format json` and the library give it. */
export function changeData(change: FileChange): ChangeData {
  const { file, before = '', edits, refused, left = [] } = change;
  const warnings = [...change.warnings, ...left.map(leftAsWarning)];
  return { file, edits: placedEdits(edits, new Lines(before)), refused, warnings };
}

/** In JSON, the places that were left go among the warnings of their file. */
export function leftAsWarning(remark: Remark): Remark {
  return { ...remark, message: `left: ${remark.message}` };
}
