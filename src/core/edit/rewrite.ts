import type { Form } from '../query/forms';
import type { Captures } from '../query/match/captures';
import type { ReplaceClause } from '../query/match/state';
import { Query } from '../query/query';
import { type Match, search } from '../query/searching/search';
import type { TemplateSource } from '../template/parts';
import { Template } from '../template/template';
import { Refusal } from '../template/values';
import { SyngError } from '../text/error';
import { SourceFile } from '../tree/source-file';
import type { EditingRules, EditLanguage } from './language';
import type { Outcome } from './outcome';
import { editScript } from './pipeline';
import { repeatFinder } from './plan/collisions';
import { withoutIgnored } from './plan/ignore';
import type { ImportOptions } from './plan/imports';
import type { Change, Terms } from './plan/model';
import { Plan } from './plan/plan';
import type { TargetRequest } from './plan/rules';
import type { Setting } from './setting';

/** Gives a template for one match, with any captures of its own, or nothing to leave it alone. */
export type Chooser = (
  match: Match,
  file: SourceFile,
) => { template: Template; captures?: Captures } | undefined;

export interface RewriteOptions extends ImportOptions {
  readonly allowShadowed?: boolean | undefined;
  /** A match that would get a warning is refused. */
  readonly strict?: boolean | undefined;
  /** The name that ignore comments know it by. */
  readonly rule?: string | undefined;
}

/** A query with its templates, all checked, ready for any number of files. */
export class Rewrite {
  readonly rules: EditingRules;
  /** For a query with `:replace`. Any other has `choose`. */
  private readonly templates = new Map<ReplaceClause, Template>();
  private readonly choose: Chooser | undefined;

  constructor(
    private readonly language: EditLanguage,
    readonly query: Query,
    replacement: TemplateSource | Chooser | undefined,
    readonly options: RewriteOptions = {},
  ) {
    checkOneKindOfReplacement(query, replacement !== undefined);
    this.rules = language.editing();
    for (const clause of query.replaceClauses) {
      const source = { text: clause.template, place: clause.place };
      const isText = clause.inText || clause.isOperator;
      this.templates.set(clause, this.checkedTemplate(source, [clause.value], isText));
    }
    if (typeof replacement === 'object') {
      const template = this.checkedTemplate(replacement, query.selections, false);
      this.choose = () => ({ template });
    } else {
      this.choose = replacement;
    }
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
    if (matches.length === 0) {
      return plan;
    }
    const terms: Terms = {
      imports: this.rules.plan.planImports(file, this.options, setting),
      allowShadowed: this.options.allowShadowed ?? false,
      isStrict: this.options.strict ?? false,
    };
    const isRepeat = repeatFinder();
    for (const match of matches) {
      const change: Change = { match, terms, targets: [] };
      const reason = this.addTargetsTo(change, file);
      if (reason !== undefined) {
        plan.refuse([[change, reason]]);
      } else if (change.targets.length > 0 && !isRepeat(change)) {
        plan.add(change);
      }
    }
    return plan;
  }

  /** Gives the reason if the change is refused. */
  private addTargetsTo(change: Change, file: SourceFile): string | undefined {
    try {
      for (const request of this.requestsFor(change.match, file)) {
        change.targets.push(...this.rules.plan.planTargets(request, change, file));
      }
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) {
        return error.message;
      }
      throw error;
    }
  }

  private requestsFor(match: Match, file: SourceFile): TargetRequest[] {
    if (!this.choose) {
      return match.replacements.map(({ clause, node, captures, facts, occurrences }) => ({
        node,
        captures,
        facts,
        template: this.templates.get(clause) as Template,
        side: clause.side,
        values: [clause.value],
        occurrences: clause.inText && node.type !== 'Text' ? occurrences : undefined,
      }));
    }
    const chosen = this.choose(match, file);
    if (!chosen) {
      return [];
    }
    const request: TargetRequest = {
      node: match.node,
      captures: chosen.captures ?? match.captures,
      facts: match.facts,
      template: chosen.template,
      side: 'auto',
      values: this.query.selections,
      occurrences: undefined,
    };
    return [request];
  }

  /** A template that gives plain text does not have to parse. */
  private checkedTemplate(
    source: TemplateSource,
    values: readonly Form[],
    isText: boolean,
  ): Template {
    const template = new Template(this.language, source, this.query);
    const selectsText = this.query.soughtText !== undefined;
    if (!isText && !selectsText) {
      this.rules.plan.checkTemplate(template, this.query, values);
    }
    return template;
  }
}

function checkOneKindOfReplacement({ replaceClauses }: Query, hasTemplate: boolean): void {
  const [clause] = replaceClauses;
  if (clause && hasTemplate) {
    throw new SyngError(
      'the query has a :replace, so it takes no other template. Use one or the other.',
      clause.place,
    );
  }
  if (!clause && !hasTemplate) {
    throw new SyngError(
      'there is nothing to replace with. Give a template (-r, --replace), or put a (:replace value "template") in the query.',
    );
  }
}
