// Where a file's encoding is a guess, its bytes beyond ASCII may be halves of other characters than
// they seem. So captured text is copied byte for byte, and new text is written as escapes, which
// every encoding reads alike.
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
import { decodeEscapes } from '../../../syntax/escapes';
import { isAttributeString, isRawLiteral } from '../../../syntax/values';
import type { Comparison } from '../comparison';

/** In Shift-JIS, GBK and Big5, the second byte of a character may look like ASCII from `@` on. */
const UNSURE_RUN = /(?:\P{ASCII}[@-~]?)+/gu;
/** A character beyond ASCII, or the escape that is written for one that looks like a control. */
const SUSPECT = /\P{ASCII}|\\u00[89][\da-f]/gu;
const ADVICE = "Name the file's encoding with --encoding.";

export function checkGuessedEncoding(comparison: Comparison): Finding[] {
  const { after, pairing, setting } = comparison;
  if (!setting.isEncodingGuessed) {
    return [];
  }
  const suspects = comparison.touchedAfter().regions.flatMap((region) => suspectsIn(region, after));
  const written = suspects.filter(({ start }) => pairing.oldOffsetOf(start) === undefined);
  return written.flatMap((suspect) => findingFor(suspect, comparison) ?? []);
}

function suspectsIn(region: Range, file: SourceFile): Range[] {
  return Array.from(file.slice(region).matchAll(SUSPECT), ({ 0: text, index }) => {
    const start = region.start + index;
    return { start, end: start + text.length };
  });
}

function findingFor(suspect: Range, comparison: Comparison): Finding | undefined {
  const { after, pairing } = comparison;
  const author = pairing.authorOf(suspect.start);
  const target = author?.target;
  const subject = comparison.oldRangeOf(suspect);
  const text = after.slice(suspect);
  const mayBeCaptured = target !== undefined && !isTemplatesOwn(suspect, target, comparison);
  const capturedRuns = mayBeCaptured ? runsCapturedBy(target, comparison) : [];
  const isCaptured = (character: string): boolean =>
    capturedRuns.some((run) => run.includes(character));

  if (text.startsWith('\\')) {
    const character = decodeEscapes(text);
    if (!isCaptured(character)) {
      return undefined;
    }
    const message = `captured text would not keep its bytes. ${ADVICE}`;
    return repair(author, subject, message, [replacement(suspect, character)]);
  }
  if (capturedRuns.some((run) => isCopiedAt(suspect.start, run, after))) {
    return undefined;
  }
  const mayComeFromFilter = capturedRuns.length > 0 && !target?.templateSource.includes(text);
  if (isCaptured(text) || mayComeFromFilter) {
    const message =
      `the file's encoding is a guess, ` +
      `and the captured text may not keep its bytes. ${ADVICE}`;
    return refusal(author, subject, message);
  }

  const escape = escapeFor(suspect, after);
  const message =
    `the file's encoding is a guess, so ${JSON.stringify(text)} may be read as something else. ` +
    ADVICE;
  if (escape !== undefined) {
    return repair(author, subject, message, [replacement(suspect, escape)]);
  }
  const objection = comparison.setting.objection?.(text);
  return objection === undefined
    ? warning(author, subject, message)
    : refusal(author, subject, objection);
}

function isTemplatesOwn({ start }: Range, target: Target, { after, pairing }: Comparison): boolean {
  const comment = holding(after.comments, start);
  const isInOwnComment =
    comment !== undefined && target.templateSource.includes(after.slice(comment));
  return isInOwnComment || pairing.templatePassageAt(start) !== undefined;
}

function runsCapturedBy(target: Target, { targets }: Comparison): string[] {
  const file = targets().find((placed) => placed.target === target)?.file;
  const ranges = [target.change.match.node, target.node, ...target.captured];
  return ranges.flatMap((range) => file?.slice(range).match(UNSURE_RUN) ?? []);
}

/** Whether the character at `offset` is part of a whole copy of `run`. */
function isCopiedAt(offset: number, run: string, { text }: SourceFile): boolean {
  const start = text.lastIndexOf(run, offset);
  return start >= 0 && offset < start + run.length;
}

/** It gives nothing where the character cannot be escaped, as in a comment or a JSX name. */
function escapeFor(character: Range, file: SourceFile): string | undefined {
  if (holding(file.comments, character.start)) {
    return undefined;
  }
  const node = file.innermost(character);
  const text = file.slice(character);
  const codePoint = text.codePointAt(0) ?? 0;
  if (node.type === 'JSXText' || isAttributeString(node, file)) {
    return `&#${codePoint};`;
  }
  const literal = node.type === 'TemplateElement' ? file.parent(node) : undefined;
  const isRaw = literal !== undefined && isRawLiteral(literal, file);
  if (node.type === 'JSXIdentifier' || isRaw || followsBackslash(character, file)) {
    return undefined;
  }
  // A name cannot be spelled with the two halves of a surrogate pair.
  if (node.type === 'Identifier' && text.length > 1) {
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
