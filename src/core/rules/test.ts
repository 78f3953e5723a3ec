import path from 'node:path';
import { rewriteDocument } from '../edit/documents';
import type { Outcome } from '../edit/outcome';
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

/** The input as a file beside the rule file, with the first extension under which it parses. */
function documentFor(language: Language, { input, place }: RuleTest): Document | ParseError {
  const folder = path.dirname(place.source.name);
  const errors: ParseError[] = [];
  for (const extension of language.extensionsForSample(input)) {
    const document = new Document(language, path.join(folder, `test.${extension}`), input);
    const error = parseErrorIn(document);
    if (!error) {
      return document;
    }
    errors.push(error);
  }
  return errors[0] as ParseError;
}

function parseErrorIn(document: Document): ParseError | undefined {
  try {
    for (const script of document.scripts()) {
      script.file();
    }
    return undefined;
  } catch (error) {
    if (error instanceof ParseError) {
      return error;
    }
    throw error;
  }
}

/** Nothing, if the test passes. */
export function runTest(rule: Rule, test: RuleTest): TestFailure | undefined {
  const document = documentFor(rule.language, test);
  if (document instanceof ParseError) {
    return { reason: `the input does not parse: ${document.message}.` };
  }
  const [found] = rule.matches(document);
  if (test.output === undefined) {
    const code = found?.script.file().slice(found.match.node);
    return code === undefined
      ? undefined
      : { reason: `it must not match, but it matches \`${code}\`.` };
  }
  const outcome = rule.rewrite && rewriteDocument([rule.rewrite], document);
  const actual = applyEdits(test.input, outcome?.edits ?? []);
  if (actual !== test.output) {
    return { reason: found ? whyOutputDiffers(outcome) : 'it does not match.', actual };
  }
  // For a rule that only reports, an output that is the same as the input asks for a match.
  const lacksMatch = !found && !rule.rewrite;
  return lacksMatch ? { reason: 'it must match, but it does not.' } : undefined;
}

function whyOutputDiffers(outcome: Outcome | undefined): string {
  if (!outcome) {
    return 'the rule has no :fix.';
  }
  const [refusal] = outcome.refused;
  return refusal ? `the edit is refused: ${refusal.message}` : 'the output differs.';
}
