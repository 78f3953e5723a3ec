// Rewrites whole documents: each script in one, and several rewrites one after another.
import {
  settingFor,
  withTagsRestored,
  type FileSetting,
  type OtherEdits,
} from '../../languages/javascript/edit/markup/hosts';
import { mayMatch } from '../query/match/screen';
import type { Match } from '../query/searching/search';
import { withTreeFor } from '../query/searching/skimming';
import { applyEdits } from '../text/edits';
import { entryOf } from '../text/lazy';
import type { Range } from '../text/range';
import type { Document, Script } from '../tree/document';
import type { SourceFile } from '../tree/source-file';
import { applyInTurn, NO_OUTCOME, type Outcome, type Planner } from './pipeline';
import { isIgnoredDocument } from './plan/ignore';
import type { Rewrite } from './rewrite';
import type { Setting } from './setting';
import { rangeInOriginal } from './verify/judge';
import type { Revision } from './verify/revision';

/** One match, and what it would do by itself. */
export interface MatchPreview {
  /** The whole text of the file, as the earlier rewrites leave it. The offsets here refer to it. */
  readonly text: string;
  readonly match: Range;
  readonly outcome: () => Outcome;
}

export interface DocumentOptions extends FileSetting {
  /** Builds only the parts of each tree that are needed. Leave it off if a function is shown the matches. */
  readonly skims?: boolean | undefined;
  /** Asked once about each match, whether to rewrite it. */
  readonly accepts?: ((preview: MatchPreview) => boolean) | undefined;
}

/** Applies each rewrite to the result of the one before. Every offset in the outcome refers to the original. */
export function rewriteDocument(
  rewrites: readonly Rewrite[],
  document: Document,
  options: DocumentOptions = {},
): Outcome {
  const made = new Map<Script, Outcome>();
  const expected = new Map<Script, Outcome>();
  const alone = (script: Script): Outcome =>
    rewriteScript(rewrites, script, document, { ...options, accepts: undefined });
  const others: OtherEdits = {
    made: (script) => made.get(script)?.edits ?? [],
    expected: (script) =>
      (made.get(script) ?? entryOf(expected, script, () => alone(script))).edits,
  };
  for (const script of document.scripts()) {
    made.set(script, rewriteScript(rewrites, script, document, options, others));
  }

  const outcomes = [...made].map(([script, outcome]) =>
    inDocument(withTagsRestored(outcome, script, document), script),
  );
  const edits = outcomes.flatMap((outcome) => outcome.edits);
  // One rule may undo what another did.
  const changesText =
    edits.length > 0 &&
    (rewrites.length === 1 || applyEdits(document.text, edits) !== document.text);
  return {
    edits: changesText ? edits : [],
    count: changesText ? outcomes.reduce((sum, { count }) => sum + count, 0) : 0,
    refused: outcomes.flatMap((outcome) => outcome.refused),
    warnings: outcomes.flatMap((outcome) => outcome.warnings),
  };
}

function rewriteScript(
  all: readonly Rewrite[],
  script: Script,
  document: Document,
  options: DocumentOptions,
  others?: OtherEdits,
): Outcome {
  const isWanted = ({ options: { rule } }: Rewrite): boolean => !isIgnoredDocument(document, rule);
  const first = all.find(
    (rewrite) => mayMatch(rewrite.query.need, script.text) && isWanted(rewrite),
  );
  if (!first) {
    return NO_OUTCOME;
  }
  const rewrites = all.slice(all.indexOf(first)).filter(isWanted);
  const setting = settingFor(script, document, options, others);
  const purpose = options.skims && rewrites.length === 1 ? 'editing' : 'whole';
  return withTreeFor(first.query, script, purpose, (original) => {
    const planners = rewrites.map((rewrite): Planner => {
      const pick =
        options.accepts && pickerFor(rewrite, options.accepts, script, document, setting);
      return (file, earlier) => {
        const matches =
          rewrite === first || mayMatch(rewrite.query.need, file.text) ? rewrite.matches(file) : [];
        return rewrite.plan(file, pick ? pick(matches, file, earlier) : matches, setting);
      };
    });
    return applyInTurn(original, planners, setting);
  });
}

/** A rewrite is planned again when an earlier one loses a change, so the answers are remembered. */
function pickerFor(
  rewrite: Rewrite,
  accepts: (preview: MatchPreview) => boolean,
  script: Script,
  document: Document,
  setting: Setting,
): (matches: readonly Match[], file: SourceFile, earlier: readonly Revision[]) => readonly Match[] {
  const answers = new Map<string, boolean>();
  return (matches, file, earlier) => {
    const isFirst = earlier.length === 0;
    const scriptRange = { start: script.offset, end: script.offset + script.text.length };
    const text = isFirst
      ? document.text
      : applyEdits(document.text, [{ ...scriptRange, text: file.text }]);
    const outcomeOf = (match: Match): Outcome => {
      // The host knows the script and its tags only as they first were.
      const outcome = rewrite.apply(
        file,
        [match],
        isFirst ? setting : { ...setting, host: undefined },
      );
      return inDocument(isFirst ? withTagsRestored(outcome, script, document) : outcome, script);
    };
    return matches.filter((match) => {
      const place = `${rangeInOriginal(match.node, file, earlier).start} ${file.slice(match.node)}`;
      return entryOf(answers, place, () =>
        accepts({
          text,
          match: rangeInDocument(match.node, script),
          outcome: () => outcomeOf(match),
        }),
      );
    });
  };
}

function rangeInDocument({ start, end }: Range, { offset }: Script): Range {
  return { start: start + offset, end: end + offset };
}

function inDocument({ edits, count, refused, warnings }: Outcome, script: Script): Outcome {
  const shifted = <T extends Range>(each: T): T => ({ ...each, ...rangeInDocument(each, script) });
  return {
    edits: edits.map(shifted),
    count,
    refused: refused.map(shifted),
    warnings: warnings.map(shifted),
  };
}
