// Rewrites whole documents: each script in one, and several rewrites one after another.
import { scriptsFor } from '../query/found';
import type { Match } from '../query/search';
import { withTreeFor } from '../query/skimming';
import type { SourceFile } from '../source/source-file';
import { Document, type Script } from '../source/document';
import { unmaskForDisplay } from '../source/templates/masks';
import { applyEdits, composeEdits, offsetsBefore, shiftEdits } from '../text/edits';
import { bySourceOrder } from '../text/range';
import { NO_OUTCOME, type Objection, type Outcome } from './apply';
import { isIgnoredDocument } from './ignore';
import type { Notice } from './notices';
import type { Rewrite } from './rewrite';
import { applyKeepingTags, isInTemplate } from './template-tags';

export interface DocumentOptions {
  readonly objection?: Objection | undefined;
  /** Builds only the parts of each tree that are needed. Leave it off if a function is shown the matches. */
  readonly skims?: boolean | undefined;
  /** Picks the matches to rewrite. `preview` gives what some of them would do by themselves. */
  readonly pick?:
    | ((
        matches: readonly Match[],
        preview: (some: readonly Match[]) => Outcome,
        document: Document,
        script: Script,
      ) => readonly Match[])
    | undefined;
}

const ENDS_SCRIPT = 'the replacement has `</script` in it, which would end the script. Write `<\\/script`.';

function moved(notices: readonly Notice[], move: (offset: number) => number): Notice[] {
  return notices.map(({ start, end, message }) => ({ start: move(start), end: move(end), message }));
}

function rewriteScript(rewrite: Rewrite, script: Script, document: Document, options: DocumentOptions): Outcome {
  const { offset, text } = script;
  const isEmbedded = text.length < document.text.length;
  const hasTags = isInTemplate(script, document);
  const markup = isEmbedded ? document.text.slice(0, offset) + document.text.slice(offset + text.length) : undefined;
  const objection: Objection = (written) =>
    isEmbedded && /<\/script/i.test(written)
      ? ENDS_SCRIPT
      : options.objection?.(unmaskForDisplay(written, script.tags));
  const apply = (file: SourceFile, matches: readonly Match[]): Outcome => {
    const applySome = (some: readonly Match[]): Outcome => rewrite.apply(file, { markup, objection }, some);
    const { edits, count, refused, warnings } = hasTags
      ? applyKeepingTags(matches, applySome, script, document)
      : applySome(matches);
    const inDocument = (at: number): number => at + offset;
    return {
      edits: shiftEdits(edits, offset),
      count,
      refused: moved(refused, inDocument),
      warnings: moved(warnings, inDocument),
    };
  };
  return withTreeFor(rewrite.query, script, options.skims ? 'editing' : 'whole', (file) => {
    const matches = rewrite.matches(file);
    return apply(file, options.pick?.(matches, (some) => apply(file, some), document, script) ?? matches);
  });
}

/** Applies each rewrite to the result of the one before. Every offset in the outcome refers to the original. */
export function rewriteDocument(
  rewrites: readonly Rewrite[],
  original: Document,
  options: DocumentOptions = {},
): Outcome {
  let total = NO_OUTCOME;
  let document = original;
  for (const rewrite of rewrites) {
    const scripts = scriptsFor(rewrite.query, document);
    if (scripts.length === 0 || isIgnoredDocument(document, rewrite.options.rule)) continue;
    const outcomes = scripts.map((script) => rewriteScript(rewrite, script, document, options));
    const edits = outcomes.flatMap((outcome) => outcome.edits);
    const inOriginal = offsetsBefore(total.edits);
    const gathered = (key: 'refused' | 'warnings'): Notice[] =>
      [
        ...total[key],
        ...moved(
          outcomes.flatMap((outcome) => outcome[key]),
          inOriginal,
        ),
      ].sort(bySourceOrder);
    total = {
      edits: total.edits.length === 0 ? edits : composeEdits(total.edits, document.text, edits),
      count: outcomes.reduce((sum, { count }) => sum + count, total.count),
      refused: gathered('refused'),
      warnings: gathered('warnings'),
    };
    if (edits.length > 0) document = new Document(original.path, applyEdits(document.text, edits), original.parser);
  }
  return document.text === original.text ? { ...total, edits: [], count: 0 } : total;
}
