// `check`, with the edits that would fix each finding by itself.
import { type MatchPreview, rewriteDocument } from '../../../core/edit/documents';
import { NO_OUTCOME } from '../../../core/edit/pipeline';
import type { Rewrite } from '../../../core/edit/rewrite';
import { compileRules, type RuleFinding } from '../../../core/rules/rule';
import { fileSettingOf } from '../../workspace/file-setting';
import { javascript } from '../../workspace/languages';
import { type PlacedEdit, placedEdits } from '../changes';
import type { CreateTask, Job, TaskInput } from '../job';
import { type CheckSpec, createTask as createCheck } from './check';
import type { FileMatches } from './find';

export interface Fix {
  /** They include the imports that this one fix adds or removes. */
  readonly edits: readonly PlacedEdit[];
  readonly warnings: readonly string[];
}

export interface FixableFinding extends RuleFinding {
  /** Missing if the rule only reports, or its edit is refused. */
  readonly fix?: Fix | undefined;
}

/** Each fix is checked by parsing its file again. This bounds the characters that one rule parses for one file. */
const PARSING_BUDGET = 5_000_000;

export function checkWithFixesJob(spec: CheckSpec): Job<CheckSpec, FileMatches<FixableFinding>> {
  return { module: 'check-with-fixes', spec };
}

const keyOf = (start: number, end: number): string => `${start}-${end}`;

/** The fix of each match, by its range in the document. */
function fixesOf(rewrite: Rewrite, { document, encoding }: TaskInput): Map<string, Fix> {
  const fixes = new Map<string, Fix>();
  let budget = PARSING_BUDGET;
  const record = ({ text, match, outcome }: MatchPreview): boolean => {
    const { edits, warnings } = budget > 0 ? outcome() : NO_OUTCOME;
    budget -= text.length;
    if (edits.length > 0) {
      fixes.set(keyOf(match.start, match.end), {
        edits: placedEdits(edits, document.lines()),
        warnings: warnings.map(({ message }) => message),
      });
    }
    return false;
  };
  rewriteDocument([rewrite], document, {
    ...fileSettingOf(document.path, encoding),
    accepts: record,
  });
  return fixes;
}

export const createTask: CreateTask<CheckSpec, FileMatches<FixableFinding>> = async (
  spec,
  note,
) => {
  const check = await createCheck(spec, note);
  const rewrites = new Map(
    compileRules(javascript, spec.rules).map(({ source, rewrite }) => [source.name, rewrite]),
  );
  return {
    ...check,
    async run(input) {
      const result = await check.run(input);
      if (!result) {
        return undefined;
      }
      const fixesByRule = new Map<string, Map<string, Fix> | undefined>();
      for (const rule of new Set(result.matches.map((finding) => finding.rule))) {
        const rewrite = rewrites.get(rule);
        fixesByRule.set(rule, rewrite && fixesOf(rewrite, input));
      }
      const matches = result.matches.map((finding) => ({
        ...finding,
        fix: fixesByRule.get(finding.rule)?.get(keyOf(finding.start.offset, finding.end.offset)),
      }));
      return { ...result, matches };
    },
  };
};
