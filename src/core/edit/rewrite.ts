import {
  planTargets,
  takesBareWord,
  type TargetRequest,
} from '../../languages/javascript/edit/plan/targets';
import { ImportPlan, type ImportOptions } from '../../languages/javascript/imports/plan';
import type { Captures } from '../query/match/captures';
import { isList, mentions, type Form } from '../query/forms';
import type { Query } from '../query/query';
import { search, type Match } from '../query/searching/search';
import type { ReplaceClause } from '../query/match/state';
import type { TemplateSource } from '../template/parts';
import { Template } from '../template/template';
import { Refusal } from '../template/values';
import { SyngError } from '../text/error';
import type { SourceFile } from '../tree/source-file';
import { applyInTurn, type Outcome } from './pipeline';
import type { EditLanguage } from './language';
import { Pass } from './plan/plan';
import { repeatFinder } from './plan/collisions';
import { withoutIgnored } from './plan/ignore';
import type { Change, Terms } from './plan/model';
import type { Setting } from './setting';

/** A template for one match, with any further captures that it uses. Nothing leaves the match alone. */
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
  private readonly templates = new Map<ReplaceClause, Template>();
  private readonly choose: Chooser | undefined;

  constructor(
    readonly language: EditLanguage,
    readonly query: Query,
    replacement: TemplateSource | Chooser | undefined,
    readonly options: RewriteOptions = {},
  ) {
    const [site] = query.replaceClauses;
    if (site && replacement !== undefined) {
      throw new SyngError(
        'the query has a :replace, so it takes no other template. Use one or the other.',
        site.place,
      );
    }
    if (!site && replacement === undefined) {
      throw new SyngError(
        'there is nothing to replace with. Give a template (-r, --replace), or put a (:replace value "template") in the query.',
      );
    }
    for (const each of query.replaceClauses) {
      this.templates.set(
        each,
        this.checked(
          { text: each.template, place: each.place },
          [each.value],
          each.inText || each.isOperator,
        ),
      );
    }
    if (typeof replacement === 'object') {
      const template = this.checked(replacement, query.selections, false);
      this.choose = () => ({ template });
    } else {
      this.choose = replacement;
    }
  }

  /** The matches that no comment asks to ignore. */
  matches(file: SourceFile): readonly Match[] {
    return withoutIgnored(
      search(this.query, file, { recordsLooks: true }),
      file,
      this.options.rule,
    );
  }

  /** Rewrites these matches, with no other rewrite before or after. */
  apply(file: SourceFile, matches: readonly Match[], setting: Setting): Outcome {
    return applyInTurn(file, [() => this.plan(file, matches, setting)], setting);
  }

  /** Works out what each match changes. Nothing, if there is none. */
  plan(file: SourceFile, matches: readonly Match[], setting: Setting): Pass | undefined {
    if (matches.length === 0) {
      return undefined;
    }
    const imports = new ImportPlan(file, this.options, setting);
    const { allowShadowed = false, strict: isStrict = false } = this.options;
    const terms: Terms = { imports, allowShadowed, isStrict };
    const changes: Change[] = [];
    const refused = new Map<Change, string>();
    const isRepeat = repeatFinder();
    for (const match of matches) {
      const change: Change = { match, terms, targets: [] };
      try {
        for (const request of this.requests(match, file)) {
          change.targets.push(...planTargets(request, change, file));
        }
        if (change.targets.length > 0 && !isRepeat(change)) {
          changes.push(change);
        }
      } catch (error) {
        if (!(error instanceof Refusal)) {
          throw error;
        }
        refused.set(change, error.message);
      }
    }
    return new Pass(file, changes, refused, imports, setting);
  }

  private requests(match: Match, file: SourceFile): TargetRequest[] {
    if (!this.choose) {
      return match.replacements.map(({ clause: site, node, captures, facts, occurrences }) => ({
        node,
        captures,
        facts,
        template: this.templates.get(site) as Template,
        side: site.side,
        values: [site.value],
        occurrences: site.inText && node.type !== 'Text' ? occurrences : undefined,
      }));
    }
    const { node, facts } = match;
    const chosen = this.choose(match, file);
    if (!chosen) {
      return [];
    }
    const { template, captures = match.captures } = chosen;
    return [
      {
        node,
        captures,
        facts,
        template,
        side: 'auto',
        values: this.query.selections,
        occurrences: undefined,
      },
    ];
  }

  private checked(source: TemplateSource, values: readonly Form[], isText: boolean): Template {
    const { query } = this;
    const template = new Template(this.language, source, query);
    const selectsText =
      query.soughtText !== undefined ||
      values.some(
        (form) =>
          mentions(form, (part) => isList(part, ':kind', ':text')) && !/[([{]/.test(source.text),
      );
    if (!isText && !selectsText && !takesBareWord(template, values)) {
      template.checkCode(query, mayLandInJsxText(query.form));
    }
    return template;
  }
}

function mayLandInJsxText(form: Form): boolean {
  return (
    form.kind === 'list' &&
    (form.head === 'child' ||
      (form.head === 'jsx' && form.operands.length > 2) ||
      form.operands.some(mayLandInJsxText))
  );
}
