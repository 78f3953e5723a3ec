// Records each form that is tried on a node, and finds the one that is to blame for a miss.
import { isList, LANDMARK_OPERATORS, type Form } from '../../core/query/forms';
import type { Matcher } from '../../core/query/match/matcher';
import { Query } from '../../core/query/query';
import { Scene } from '../../core/query/match/state';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { javascript } from '../../project/workspace/languages';

export interface Attempt {
  readonly form: Form;
  readonly node: Node;
  readonly inner: Attempt[];
  hasPassed: boolean;
}

export class Tracer {
  readonly query: Query;
  private open: Attempt[] = [];

  constructor(form: Form) {
    // Selectors tell `_` by the identity of its matcher.
    this.query = new Query(javascript, form, {
      wrap: (each, matcher) => (each.kind === 'any' ? matcher : this.traced(each, matcher)),
    });
  }

  /** The attempt of the whole query. */
  run(node: Node, file: SourceFile): Attempt {
    const top: Attempt[] = (this.open = []);
    const { form, matcher } = this.query;
    const hasPassed = matcher.match(node, new Scene(file, false).start, (state) => state.settles());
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

/** How far an attempt got: the count of its parts that passed, with a little for having the right type of node. */
export function progressOf({ form, inner }: Attempt): number {
  const parts = inner.filter((part) => part.form.place !== form.place);
  return parts.reduce(
    (sum, part) => sum + (part.hasPassed ? 1 : progressOf(part)),
    parts.length > 0 ? 0.001 : 0,
  );
}

export function culpritOf(attempt: Attempt): Attempt {
  const { form, inner } = attempt;
  if (isList(form, ':not', ':has', ':nearest', ':ref', ':ref+')) {
    return attempt;
  }
  // A landmark's failures on other nodes say nothing about this one.
  const ownOperand = isList(form, ...LANDMARK_OPERATORS) ? (form.operands[1] ?? form) : undefined;
  const failed = inner.filter(
    (part) => !part.hasPassed && (!ownOperand || part.form === ownOperand),
  );
  const passed = new Set(inner.flatMap((part) => (part.hasPassed ? [part.form] : [])));
  const neverPassed = failed.filter((part) => !passed.has(part.form));
  const suspects = neverPassed.length > 0 ? neverPassed : failed.slice(-1);
  const [best, second] = suspects
    .map((part) => ({ part, progress: progressOf(part) }))
    .sort((a, b) => b.progress - a.progress);
  // Where branches or items all fail alike, no one of them is to blame.
  const isTie =
    second?.progress === best?.progress &&
    (second?.part.form !== best?.part.form || passed.size === 0);
  return !best || isTie ? attempt : culpritOf(best.part);
}
