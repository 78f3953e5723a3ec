import { Query } from '../query/query';
import { type Match, search } from '../query/searching/search';
import { rangeOf } from '../text/range';
import { SourceFile } from '../tree/source-file';
import type { EditingRules, EditLanguage } from './language';
import { asStrictRefusal } from './notices';
import type { Outcome } from './outcome';
import { editScript } from './pipeline';
import { withoutIgnored } from './plan/ignore';
import type { ImportOptions, WantedImport } from './plan/imports';
import type { Change, ReplacementStyle, Terms } from './plan/model';
import { Plan } from './plan/plan';
import type { Setting } from './setting';

export interface RewriteOptions extends ImportOptions {
  readonly allowShadowed?: boolean | undefined;
  /** A match that would get a warning is refused. */
  readonly strict?: boolean | undefined;
  readonly style?: ReplacementStyle | undefined;
  /** The name that ignore comments know it by. */
  readonly rule?: string | undefined;
  /** Gives the warning that a change is made with. An empty one is none. */
  readonly warningFor?: ((match: Match, file: SourceFile) => string) | undefined;
}

/** A query with what is to become of its matches, all checked, ready for any number of files. */
export abstract class Rewriter {
  readonly rules: EditingRules;

  constructor(
    language: EditLanguage,
    readonly query: Query,
    readonly options: RewriteOptions,
  ) {
    this.rules = language.editing();
  }

  /** The matches that no comment asks to ignore. */
  matches(file: SourceFile): readonly Match[] {
    const all = search(this.query, file, { recordsLooks: true });
    return withoutIgnored(all, file, this.options.rule);
  }

  /** Rewrites these matches, with no other rewrite before or after. */
  apply(file: SourceFile, matches: readonly Match[], setting: Setting): Outcome {
    return editScript(this.rules, file, [() => this.plan(file, matches, setting)], setting);
  }

  /** Works out what each match changes. */
  plan(file: SourceFile, matches: readonly Match[], setting: Setting): Plan {
    const plan = new Plan(file);
    if (matches.length > 0) {
      this.addTo(plan, matches, setting);
    }
    return plan;
  }

  protected abstract addTo(plan: Plan, matches: readonly Match[], setting: Setting): void;

  protected termsFor(imports: readonly WantedImport[], file: SourceFile, setting: Setting): Terms {
    const { allowShadowed = false, strict = false, style = 'template' } = this.options;
    return {
      imports: this.rules.plan.planImports(file, { ...this.options, imports }, setting),
      allowShadowed,
      isStrict: strict,
      style,
    };
  }

  /** Adds a change to the plan, unless it has a warning that `--strict` does not allow. */
  protected admit(change: Change, plan: Plan): void {
    const { match, warnings, terms } = change;
    const message = this.options.warningFor?.(match, plan.file);
    if (message) {
      warnings.push({ ...rangeOf(match.node), message });
    }
    const [warning] = warnings;
    if (warning && terms.isStrict) {
      plan.refuse([[change, asStrictRefusal(warning.message)]]);
    } else {
      plan.add(change);
    }
  }
}
