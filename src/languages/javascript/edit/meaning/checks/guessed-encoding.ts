// Where a file's encoding is a guess, its bytes beyond ASCII may be halves of other characters than we see.
// So captured text is copied byte for byte, and new text is written as escapes, which every encoding reads alike.
import type { Target } from '../../../../../core/edit/plan/model';
import {
  type Finding,
  refusal,
  repair,
  replacement,
  warning,
} from '../../../../../core/edit/verify/finding';
import { holding, type Range } from '../../../../../core/text/range';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isAttributeString, isRawLiteral } from '../../../syntax/values';
import type { Comparison } from '../comparison';

/** In Shift-JIS, GBK and Big5, the second byte of a character may look like ASCII from `@` on. */
const UNSURE_RUN = /(?:\P{ASCII}[@-~]?)+/gu;
/** A character beyond ASCII, or the escape that text is given for one that looks like a control character. */
const SUSPECT = /\P{ASCII}|\\u00[89][\da-f]/gu;
const ADVICE = "Name the file's encoding with --encoding.";

export function checkGuessedEncoding(comparison: Comparison): Finding[] {
  const { after, pairing, setting } = comparison;
  if (!setting.isEncodingGuessed) {
    return [];
  }
  return comparison.touchedAfter().regions.flatMap((region) =>
    [...after.slice(region).matchAll(SUSPECT)].flatMap(({ 0: text, index }) => {
      const suspect = { start: region.start + index, end: region.start + index + text.length };
      const isCarried = pairing.oldOffsetOf(suspect.start) !== undefined;
      return (isCarried ? undefined : findingFor(suspect, comparison)) ?? [];
    }),
  );
}

function findingFor(suspect: Range, comparison: Comparison): Finding | undefined {
  const { after, pairing } = comparison;
  const author = pairing.authorOf(suspect.start);
  const subject = comparison.oldRangeOf(suspect);
  const text = after.slice(suspect);
  const comment = holding(after.comments, suspect.start);
  const isInOwnComment =
    comment !== undefined && author?.target?.templateSource.includes(after.slice(comment));
  const isTemplatesOwn = isInOwnComment || pairing.templatePassageAt(suspect.start) !== undefined;
  const capturedRuns =
    isTemplatesOwn || !author?.target ? [] : runsCapturedBy(author.target, comparison);
  const isCaptured = (character: string): boolean =>
    capturedRuns.some((run) => run.includes(character));

  if (text.startsWith('\\')) {
    const character = String.fromCharCode(parseInt(text.slice(2), 16));
    const message = `captured text would not keep its bytes. ${ADVICE}`;
    return isCaptured(character)
      ? repair(author, subject, message, [replacement(suspect, character)])
      : undefined;
  }
  if (capturedRuns.some((run) => isCopiedAt(suspect.start, run, after))) {
    return undefined;
  }
  // It was captured and has changed, or a filter has made it out of captured text.
  if (
    isCaptured(text) ||
    (capturedRuns.length > 0 && !author?.target?.templateSource.includes(text))
  ) {
    return refusal(
      author,
      subject,
      `the file's encoding is a guess, and the captured text may not keep its bytes. ${ADVICE}`,
    );
  }

  const escape = escapeFor(suspect, after);
  const message = `the file's encoding is a guess, so ${JSON.stringify(text)} may be read as something else. ${ADVICE}`;
  if (escape !== undefined) {
    return repair(author, subject, message, [replacement(suspect, escape)]);
  }
  const objection = comparison.setting.objection?.(text);
  return objection === undefined
    ? warning(author, subject, message)
    : refusal(author, subject, objection);
}

function runsCapturedBy(target: Target, { targets }: Comparison): string[] {
  const file = fileOf(target, targets);
  const ranges = [target.change.match.node, target.node, ...target.captured];
  return ranges.flatMap((range) => file?.slice(range).match(UNSURE_RUN) ?? []);
}

function fileOf(wanted: Target, targets: Comparison['targets']): SourceFile | undefined {
  return targets().find(({ target }) => target === wanted)?.file;
}

/** Whether the character at `offset` is part of a whole copy of `run`. */
function isCopiedAt(offset: number, run: string, { text }: SourceFile): boolean {
  const start = text.lastIndexOf(run, offset);
  return start >= 0 && offset < start + run.length;
}

/** Nothing, where the language has no escapes. */
function escapeFor(character: Range, file: SourceFile): string | undefined {
  if (holding(file.comments, character.start)) {
    return undefined;
  }
  const holder = file.innermost(character);
  const text = file.slice(character);
  const codePoint = text.codePointAt(0) ?? 0;
  if (holder.type === 'JSXText' || isAttributeString(holder, file)) {
    return `&#${codePoint};`;
  }
  const literal = holder.type === 'TemplateElement' ? file.parent(holder) : undefined;
  if (
    holder.type === 'JSXIdentifier' ||
    (literal && isRawLiteral(literal, file)) ||
    followsBackslash(character, file)
  ) {
    return undefined;
  }
  if (holder.type === 'Identifier' && text.length > 1) {
    return `\\u{${codePoint.toString(16)}}`;
  }
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function followsBackslash({ start }: Range, { text }: SourceFile): boolean {
  let count = 0;
  while (text[start - 1 - count] === '\\') {
    count += 1;
  }
  return count % 2 === 1;
}
