// A template is written as its author wrote it: each of its tokens is in the result, and none of our placeholders is.
import { PLACEHOLDER, type Skeleton } from '../../../languages/javascript/edit/templates/skeleton';
import { isAttributeString } from '../../../languages/javascript/syntax/values';
import { entryOf, oncePer } from '../../text/lazy';
import { holdersAmong, holding } from '../../text/range';
import type { SourceFile } from '../../tree/source-file';
import type { Change, Target } from '../plan/model';
import type { Rendering } from '../render/render';
import type { Segment } from '../render/writer';

/** Separators and brackets are left out of this, since they come and go with the items of a list. */
const TOKEN = /(?:implements|extends)\s+(?=_\$\d+_)|([\p{ID_Continue}$]+|[^\s,;(){}|&<>])/gu;

interface Token {
  readonly offset: number;
  readonly text: string;
}

/** JSX text and attribute strings are left out too: they are spelled anew when they land in an expression. */
const tokensOf = oncePer(({ file, range, holes }: Skeleton): Token[] => {
  const paddedHoles = holes.map(({ padded }) => padded);
  const isOwnCode = ({ offset }: Token): boolean => {
    if (holding(paddedHoles, offset) ?? holding(file.comments, offset)) {
      return false;
    }
    const holder = file.innermost({ start: offset, end: offset + 1 });
    return holder.type !== 'JSXText' && !isAttributeString(holder, file);
  };
  return [...file.slice(range).matchAll(TOKEN)]
    .flatMap(({ 1: text, index }) =>
      text === undefined ? [] : { offset: range.start + index, text },
    )
    .filter(isOwnCode);
});

export function unfaithfulChanges(rendering: Rendering, before: SourceFile): Map<Change, string> {
  return new Map([...withLostTokens(rendering), ...withPlaceholders(rendering, before)]);
}

function withLostTokens({ segments, filled }: Rendering): [Change, string][] {
  const segmentsOf = new Map<Target, Segment[]>();
  for (const segment of segments) {
    const { target, file } = segment.origin;
    if (target?.skeleton?.file === file) {
      entryOf(segmentsOf, target, () => []).push(segment);
    }
  }
  return [...filled].flatMap((target): [Change, string][] => {
    const copied = (segmentsOf.get(target) ?? []).map(({ start, length }) => ({
      start,
      end: start + length,
    }));
    copied.sort((a, b) => a.end - b.end);
    const lost =
      target.skeleton && tokensOf(target.skeleton).find(({ offset }) => !holding(copied, offset));
    const message = `the template's \`${lost?.text ?? ''}\` cannot be written with what is captured here. Narrow the query, or change the template.`;
    return lost ? [[target.change, message]] : [];
  });
}

function withPlaceholders({ text, written }: Rendering, before: SourceFile): [Change, string][] {
  const found = text.includes('_$') ? [...text.matchAll(new RegExp(PLACEHOLDER, 'g'))] : [];
  const leaks = found.filter(([placeholder]) => !before.text.includes(placeholder));
  const replacementsHolding = holdersAmong(leaks.length > 0 ? written : []);
  return leaks.flatMap(({ index }): [Change, string][] => {
    const change = replacementsHolding(index).next().value?.target.change;
    return change
      ? [[change, 'a hole of the template cannot be filled here. Change the template.']]
      : [];
  });
}
