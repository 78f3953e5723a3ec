// A file may be unable to hold a replacement, as when its encoding lacks a character.
import type { Change, Refusals } from '../plan/model';
import type { Rendering } from '../render/render';
import type { Objection, Setting } from '../setting';

export function objectedChanges({ text, written }: Rendering, setting: Setting): Refusals {
  const refused = new Map<Change, string>();
  const objection = objectionOf(setting);
  if (objection?.(text) === undefined) {
    return refused;
  }
  // Inner replacements come first, and one that is at fault is not held against those round it.
  let lastBlamedAt = -1;
  for (const { start, end, target } of written) {
    const reason = start > lastBlamedAt ? objection(text.slice(start, end)) : undefined;
    if (reason !== undefined) {
      refused.set(target.change, reason);
      lastBlamedAt = start;
    }
  }
  return refused;
}

/** Where the encoding is a guess, a check of meaning writes the text beyond ASCII as escapes. */
function objectionOf({ objection, isEncodingGuessed }: Setting): Objection | undefined {
  if (!objection || !isEncodingGuessed) {
    return objection;
  }
  return (text) => objection(text.replace(/\P{ASCII}/gu, ''));
}
