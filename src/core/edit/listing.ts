import { Query } from '../query/query';
import type { Match } from '../query/searching/search';
import { rangeOf } from '../text/range';
import { SourceFile } from '../tree/source-file';
import type { EditLanguage } from './language';
import { Plan } from './plan/plan';
import { type RewriteOptions, Rewriter } from './rewriter';

/** Changes nothing, and lists each match as a place that is left for a person. */
export class Listing extends Rewriter {
  constructor(
    language: EditLanguage,
    query: Query,
    private readonly messageFor: (match: Match, file: SourceFile) => string,
    options: RewriteOptions,
  ) {
    super(language, query, options);
  }

  protected addTo(plan: Plan, matches: readonly Match[]): void {
    for (const match of matches) {
      plan.left.push({ ...rangeOf(match.node), message: this.messageFor(match, plan.file) });
    }
  }
}
