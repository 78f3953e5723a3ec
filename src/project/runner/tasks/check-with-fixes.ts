// `check`, with the edits that would fix each finding by itself.
import { type MatchPreview, rewriteDocument } from '../../../core/edit/documents';
import { NO_OUTCOME } from '../../../core/edit/outcome';
import { Rewriter } from '../../../core/edit/rewriter';
import { compileRules, type RuleFinding } from '../../../core/rules/rule';
import { entryOf } from '../../../core/text/lazy';
import { rangeKey } from '../../../core/text/range';
import { fileSettingOf } from '../../workspace/file-setting';
import { languageNamed } from '../../workspace/languages';
import { type PlacedEdit, placedEdits } from '../changes';
import type { Job, SendNote, Task, TaskInput } from '../job';
import { type CheckSpec, createTask as createCheck } from './check';
import type { FileMatches } from './find';
import type { SearchNote } from './notes';

export interface Fix {
  /** They include the imports that this one fix adds or removes. */
  readonly edits: readonly PlacedEdit[];
  readonly warnings: readonly string[];
}

export interface FixableFinding extends RuleFinding {
  /** Missing if the rule only reports, or its edit is refused. */
  readonly fix?: Fix | undefined;
}

/**
 * Each fix is checked by parsing its file again. This bounds the characters that one rule parses
 * for one file.
 */
const PARSING_BUDGET = 5_000_000;

export function checkWithFixesJob(spec: CheckSpec): Job<CheckSpec, FileMatches<FixableFinding>> {
  return { module: 'check-with-fixes', spec };
}

/** The fix of each match, by its range in the document. */
function fixesOf(rewrite: Rewriter, { document, encoding }: TaskInput): Map<string, Fix> {
  const fixes = new Map<string, Fix>();
  let budget = PARSING_BUDGET;
  const record = ({ text, match, outcome }: MatchPreview): boolean => {
    const { edits, warnings } = budget > 0 ? outcome() : NO_OUTCOME;
    budget -= text.length;
    if (edits.length > 0) {
      fixes.set(rangeKey(match), {
        edits: placedEdits(edits, document.lines()),
        warnings: warnings.map(({ message }) => message),
      });
    }
    // No match is accepted, so that each fix is made for the file as it stands.
    return false;
  };
  rewriteDocument([rewrite], document, {
    ...fileSettingOf(document.path, encoding),
    accepts: record,
  });
  return fixes;
}

function withFixes(
  findings: readonly RuleFinding[],
  rewritesByRule: ReadonlyMap<string, Rewriter | undefined>,
  input: TaskInput,
): FixableFinding[] {
  const fixesByRule = new Map<string, ReadonlyMap<string, Fix> | undefined>();
  return findings.map((finding) => {
    const { rule, start, end } = finding;
    const rewrite = rewritesByRule.get(rule);
    const fixes = entryOf(fixesByRule, rule, () => rewrite && fixesOf(rewrite, input));
    const range = { start: start.offset, end: end.offset };
    return { ...finding, fix: fixes?.get(rangeKey(range)) };
  });
}

export function createTask(
  spec: CheckSpec,
  note?: SendNote<SearchNote>,
): Task<FileMatches<FixableFinding>> {
  const check = createCheck(spec, note);
  const rules = compileRules(languageNamed, spec.rules);
  const rewritesByRule = new Map(rules.map(({ source, rewrite }) => [source.name, rewrite]));
  return {
    ...check,
    async run(input) {
      const result = await check.run(input);
      return result && { ...result, matches: withFixes(result.matches, rewritesByRule, input) };
    },
  };
}
