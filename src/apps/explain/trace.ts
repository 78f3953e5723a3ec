// Records each form that is tried on a node, and finds the one that is to blame for a miss.
import { type Form, isList, LANDMARK_OPERATORS } from '../../core/query/forms';
import type { QueryLanguage } from '../../core/query/language';
import type { Matcher } from '../../core/query/match/matcher';
import { Scene } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';

/** One try of one form on one node. */
export interface Attempt {
  readonly form: Form;
  readonly node: Node;
  readonly inner: Attempt[];
  hasPassed: boolean;
}

export class Tracer {
  private readonly query: Query;
  /** The list that the next attempt joins. */
  private open: Attempt[] = [];

  constructor(language: QueryLanguage, form: Form) {
    // Selectors tell `_` by the identity of its matcher.
    this.query = new Query(language, form, {
      wrap: (each, matcher) => (each.kind === 'any' ? matcher : this.traced(each, matcher)),
    });
  }

  /** The attempt of the whole query. */
  run(node: Node, file: SourceFile): Attempt {
    const top: Attempt[] = [];
    this.open = top;
    const { language, form, matcher } = this.query;
    const { start } = new Scene(language, file, false);
    const hasPassed = matcher.match(node, start, (state) => state.settles());
    return { form, node, inner: top[0]?.inner ?? [], hasPassed };
  }

  private traced(form: Form, matcher: Matcher): Matcher {
    return {
      ...matcher,
      match: (node, state, next) => {
        const siblings = this.open;
        const attempt: Attempt = { form, node, inner: [], hasPassed: false };
        siblings.push(attempt);
        this.open = attempt.inner;
        // The rest of the query runs inside this call, but is no part of this form.
        const done = matcher.match(node, state, (after) => {
          attempt.hasPassed = true;
          this.open = siblings;
          const isDone = next(after);
          this.open = attempt.inner;
          return isDone;
        });
        this.open = siblings;
        return done;
      },
    };
  }
}

/** An attempt that tried an operand at all had the right type of node, which breaks ties. */
const CREDIT_FOR_TYPE = 0.001;

/** How far an attempt got, as the number of its operands that passed, at any depth. */
export function progressOf({ form, inner }: Attempt): number {
  const operands = inner.filter((attempt) => attempt.form.place !== form.place);
  let progress = operands.length > 0 ? CREDIT_FOR_TYPE : 0;
  for (const operand of operands) {
    progress += operand.hasPassed ? 1 : progressOf(operand);
  }
  return progress;
}

/** The innermost attempt that is clearly to blame for the failure of this one. */
export function culpritOf(attempt: Attempt): Attempt {
  if (isList(attempt.form, ':not', ':has', ':nearest', ':ref', ':ref+', ':used')) {
    return attempt;
  }
  const passes = attempt.inner.filter(({ hasPassed }) => hasPassed);
  const passedForms = new Set(passes.map(({ form }) => form));
  const failures = failuresIn(attempt);
  const neverPassed = failures.filter(({ form }) => !passedForms.has(form));
  const suspects = neverPassed.length > 0 ? neverPassed : failures.slice(-1);
  const [best, second] = suspects
    .map((suspect) => ({ suspect, progress: progressOf(suspect) }))
    .sort((a, b) => b.progress - a.progress);
  if (!best) {
    return attempt;
  }
  // Where branches or items all fail alike, no one of them is to blame.
  const isTie = second?.progress === best.progress;
  if (isTie && (second.suspect.form !== best.suspect.form || passedForms.size === 0)) {
    return attempt;
  }
  return culpritOf(best.suspect);
}

function failuresIn({ form, inner }: Attempt): Attempt[] {
  const failures = inner.filter(({ hasPassed }) => !hasPassed);
  if (!isList(form, ...LANDMARK_OPERATORS)) {
    return failures;
  }
  // In `(:inside scope x)`, the failures of `scope` on other nodes say nothing about this one.
  const ownOperand = form.operands[1] ?? form;
  return failures.filter((failure) => failure.form === ownOperand);
}
