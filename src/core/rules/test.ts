import path from 'node:path';
import { rewriteDocument } from '../edit/documents';
import type { Language } from '../language';
import { applyEdits } from '../text/edits';
import { Document } from '../tree/document';
import { ParseError } from '../tree/parse-result';
import type { RuleTest } from './read';
import type { Rule } from './rule';

export interface TestFailure {
  readonly reason: string;
  /** What the rule gave, where that is not what was expected. */
  readonly actual?: string;
}

/** The input as a file beside the rule file, in the first language that reads it. */
function documentFor(language: Language, { input, place }: RuleTest): Document | ParseError {
  let first: ParseError | undefined;
  for (const extension of /@flow\b/.test(input) ? ['jsx'] : ['tsx', 'ts', 'jsx']) {
    const document = new Document(
      language,
      path.join(path.dirname(place.source.name), `test.${extension}`),
      input,
    );
    try {
      for (const script of document.scripts()) {
        script.file();
      }
      return document;
    } catch (error) {
      if (!(error instanceof ParseError)) {
        throw error;
      }
      first ??= error;
    }
  }
  return first as ParseError;
}

/** Nothing, if the test passes. */
export function runTest(rule: Rule, test: RuleTest): TestFailure | undefined {
  const document = documentFor(rule.language, test);
  if (document instanceof ParseError) {
    return { reason: `the input does not parse: ${document.message}.` };
  }
  const [match] = rule.matches(document);
  if (test.output === undefined) {
    return (
      match && {
        reason: `it must not match, but it matches \`${match.script.file().slice(match.match.node)}\`.`,
      }
    );
  }
  const outcome = rule.rewrite && rewriteDocument([rule.rewrite], document);
  const actual = applyEdits(test.input, outcome?.edits ?? []);
  if (actual === test.output) {
    return match || rule.rewrite ? undefined : { reason: 'it must match, but it does not.' };
  }
  const why = !match
    ? 'it does not match.'
    : !outcome
      ? 'the rule has no :fix.'
      : outcome.refused[0]
        ? `the edit is refused: ${outcome.refused[0].message}`
        : 'the output differs.';
  return { reason: why, actual };
}
