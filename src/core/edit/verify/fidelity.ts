// A template is written as its author wrote it: each of its tokens is in the result, and none of
// our placeholders is.
import { entryOf } from '../../text/lazy';
import { holdersAmong, holding, type Range } from '../../text/range';
import { SourceFile } from '../../tree/source-file';
import type { Change, Refusals, Target } from '../plan/model';
import type { Rendering } from '../render/render';

export function unfaithfulChanges(
  rendering: Rendering,
  before: SourceFile,
  placeholder: RegExp,
): Refusals {
  return new Map([
    ...withLostTokens(rendering),
    ...withPlaceholders(rendering, before, placeholder),
  ]);
}

function withLostTokens({ segments, filled }: Rendering): Refusals {
  const copiedFromTemplate = new Map<Target, Range[]>();
  for (const { slotted, start, length } of segments) {
    const { target, file } = slotted;
    if (target?.skeleton?.file === file) {
      entryOf(copiedFromTemplate, target, () => []).push({ start, end: start + length });
    }
  }
  const refused = new Map<Change, string>();
  for (const target of filled) {
    const { skeleton, change } = target;
    const copied = (copiedFromTemplate.get(target) ?? []).sort((a, b) => a.end - b.end);
    const lost = skeleton?.ownTokens().find(({ start }) => !holding(copied, start));
    if (skeleton && lost) {
      refused.set(
        change,
        `the template's \`${skeleton.file.slice(lost)}\` cannot be written with what is captured here. Narrow the query, or change the template.`,
      );
    }
  }
  return refused;
}

function withPlaceholders(
  { text, written }: Rendering,
  before: SourceFile,
  placeholder: RegExp,
): Refusals {
  const refused = new Map<Change, string>();
  const found = [...text.matchAll(new RegExp(placeholder, 'g'))];
  // The user's own code may have a name that looks like one.
  const leaks = found.filter(([name]) => !before.text.includes(name));
  if (leaks.length === 0) {
    return refused;
  }
  const replacementsHolding = holdersAmong(written);
  for (const { index } of leaks) {
    const change = replacementsHolding(index).next().value?.target.change;
    if (change) {
      refused.set(change, 'a hole of the template cannot be filled here. Change the template.');
    }
  }
  return refused;
}
