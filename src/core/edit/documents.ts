// Rewrites whole documents: each script in one, and several rewrites one after another.
import { mayMatch } from '../query/match/screen';
import type { Match } from '../query/searching/search';
import { withTreeFor } from '../query/searching/skimming';
import { applyEdits } from '../text/edits';
import { entryOf } from '../text/lazy';
import { type Range, shifted } from '../text/range';
import { Document, rangeInDocument, type Script } from '../tree/document';
import { SourceFile } from '../tree/source-file';
import { NO_OUTCOME, type Outcome } from './outcome';
import { editScript, type Planner } from './pipeline';
import { isIgnoredDocument } from './plan/ignore';
import { withSharers } from './plan/shared-values';
import { Rewriter } from './rewriter';
import type { FileSetting, OtherEdits, Setting } from './setting';
import { rangeInOriginal } from './verify/pairing';
import { Revision } from './verify/revision';

/** One match, and what it would do by itself. */
export interface MatchPreview {
  /** The whole text of the file, as the earlier rewrites leave it. The offsets here refer to it. */
  readonly text: string;
  readonly match: Range;
  readonly outcome: () => Outcome;
}

export interface DocumentOptions extends FileSetting {
  /** Builds only the needed parts of each tree. Leave it off if a function is shown the matches. */
  readonly skims?: boolean | undefined;
  /** Asked once about each match, whether to rewrite it. */
  readonly accepts?: ((preview: MatchPreview) => boolean) | undefined;
}

/**
 * Applies each rewrite to the result of the one before. They are all for the document's language.
 */
export function rewriteDocument(
  rewrites: readonly Rewriter[],
  document: Document,
  options: DocumentOptions = {},
): Outcome {
  const made = rewriteEachScript(rewrites, document, options);
  const rules = rewrites[0]?.rules;
  if (!rules) {
    return NO_OUTCOME;
  }
  const outcomes = [...made].map(([script, outcome]) =>
    inDocument(rules.unmask(outcome, script, document), script),
  );
  const edits = outcomes.flatMap((outcome) => outcome.edits);
  const count = outcomes.reduce((sum, outcome) => sum + outcome.count, 0);
  const refused = outcomes.flatMap((outcome) => outcome.refused);
  const warnings = outcomes.flatMap((outcome) => outcome.warnings);
  const left = outcomes.flatMap((outcome) => outcome.left);

  // One rule may undo what another did.
  const mayBeUndone = rewrites.length > 1 && edits.length > 0;
  const isUndone = mayBeUndone && applyEdits(document.text, edits) === document.text;
  if (edits.length === 0 || isUndone) {
    return { ...NO_OUTCOME, refused, warnings, left };
  }
  const awaitsFormatting = outcomes.some((outcome) => outcome.awaitsFormatting);
  return { edits, count, refused, warnings, left, awaitsFormatting };
}

function rewriteEachScript(
  rewrites: readonly Rewriter[],
  document: Document,
  options: DocumentOptions,
): Map<Script, Outcome> {
  const made = new Map<Script, Outcome>();
  // What a later script is going to get is found by rewriting it by itself, with no questions.
  const trials = new Map<Script, Outcome>();
  const trialOf = (script: Script): Outcome =>
    entryOf(trials, script, () =>
      rewriteScript(rewrites, script, document, { ...options, accepts: undefined }),
    );
  const others: OtherEdits = {
    made: (script) => made.get(script)?.edits ?? [],
    expected: (script) => (made.get(script) ?? trialOf(script)).edits,
  };
  for (const script of document.scripts()) {
    made.set(script, rewriteScript(rewrites, script, document, options, others));
  }
  return made;
}

function rewriteScript(
  all: readonly Rewriter[],
  script: Script,
  document: Document,
  options: DocumentOptions,
  others?: OtherEdits,
): Outcome {
  const isWanted = (rewrite: Rewriter): boolean =>
    !isIgnoredDocument(document, rewrite.options.rule);
  const first = all.find(
    (rewrite) => mayMatch(rewrite.query.need, script.text) && isWanted(rewrite),
  );
  if (!first) {
    return NO_OUTCOME;
  }
  // A later rewrite may match what an earlier one writes, so it is screened only in its turn.
  const rewrites = all.slice(all.indexOf(first)).filter(isWanted);
  const setting = first.rules.settingFor(script, document, options, others);

  const plannerFor = (rewrite: Rewriter): Planner => {
    const { accepts } = options;
    const picker = accepts && new MatchPicker(rewrite, accepts, script, document, setting);
    return (file, earlier) => {
      const passesScreen = rewrite === first || mayMatch(rewrite.query.need, file.text);
      const matches = passesScreen ? rewrite.matches(file) : [];
      return rewrite.plan(file, picker?.pick(matches, file, earlier) ?? matches, setting);
    };
  };
  const purpose = options.skims && rewrites.length === 1 ? 'editing' : 'whole';
  return withTreeFor(first.query, script, purpose, (original) =>
    editScript(first.rules, original, rewrites.map(plannerFor), setting),
  );
}

/** Asks about each match of one rewrite in one script. */
class MatchPicker {
  /** A rewrite is planned again when an earlier one loses a change, so answers are remembered. */
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly rewrite: Rewriter,
    private readonly accepts: (preview: MatchPreview) => boolean,
    private readonly script: Script,
    private readonly document: Document,
    private readonly setting: Setting,
  ) {}

  pick(matches: readonly Match[], file: SourceFile, earlier: readonly Revision[]): Match[] {
    const isOriginal = earlier.length === 0;
    const text = isOriginal ? this.document.text : this.documentTextWith(file);
    return matches.filter((match) => {
      const preview: MatchPreview = {
        text,
        match: rangeInDocument(match.node, this.script),
        outcome: () =>
          inDocument(this.outcomeAlone(withSharers(match, matches), file, isOriginal), this.script),
      };
      const originalStart = rangeInOriginal(match.node, file, earlier).start;
      const key = `${originalStart} ${file.slice(match.node)}`;
      return entryOf(this.answers, key, () => this.accepts(preview));
    });
  }

  private documentTextWith({ text }: SourceFile): string {
    const start = this.script.offset;
    const end = start + this.script.text.length;
    return applyEdits(this.document.text, [{ start, end, text }]);
  }

  private outcomeAlone(matches: readonly Match[], file: SourceFile, isOriginal: boolean): Outcome {
    const { rewrite, setting } = this;
    // The host knows the script and its tags only as they first were.
    if (!isOriginal) {
      return rewrite.apply(file, matches, { ...setting, host: undefined });
    }
    return rewrite.rules.unmask(rewrite.apply(file, matches, setting), this.script, this.document);
  }
}

function inDocument(outcome: Outcome, script: Script): Outcome {
  const { edits, refused, warnings, left } = outcome;
  const placed = <T extends Range>(each: T): T => shifted(each, script.offset);
  return {
    ...outcome,
    edits: edits.map(placed),
    refused: refused.map(placed),
    warnings: warnings.map(placed),
    left: left.map(placed),
  };
}
