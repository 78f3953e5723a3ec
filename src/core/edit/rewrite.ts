import { Query } from '../query/query';
import type { Match } from '../query/searching/search';
import { type Lookup, lookupFor } from '../template/fill';
import type { TemplateSource } from '../template/parts';
import { reasonIfRefused } from '../template/values';
import { SyngError } from '../text/error';
import { entryOf, lazy } from '../text/lazy';
import { rangeOf } from '../text/range';
import { SourceFile } from '../tree/source-file';
import type { EditLanguage } from './language';
import { repeatFinder } from './plan/collisions';
import { ImportTemplates } from './plan/import-templates';
import { keyOfImport } from './plan/imports';
import { changeFor, type Terms } from './plan/model';
import { Plan } from './plan/plan';
import type { NamePicker } from './plan/rules';
import { type Chooser, type FreshNamesAt, RewriteTemplates } from './requests';
import { type RewriteOptions, Rewriter } from './rewriter';
import type { Setting } from './setting';

/** Replaces what a query selects with templates, and adds the imports that they need. */
export class Rewrite extends Rewriter {
  private readonly templates: RewriteTemplates;
  private readonly imports: ImportTemplates;
  /** It has no template, and only adds an import with holes for each match. */
  private readonly onlyImports: boolean;

  constructor(
    language: EditLanguage,
    query: Query,
    replacement: TemplateSource | Chooser | undefined,
    options: RewriteOptions = {},
  ) {
    super(language, query, options);
    this.imports = new ImportTemplates(language, options.imports ?? [], query);
    this.onlyImports = this.imports.hasHoles && !replacement && query.replaceClauses.length === 0;
    if (!this.onlyImports) {
      checkOneKindOfReplacement(query, replacement !== undefined);
    }
    this.templates = new RewriteTemplates(language, query, replacement);
  }

  protected addTo(plan: Plan, matches: readonly Match[], setting: Setting): void {
    const { file } = plan;
    const importedNames = (this.options.imports ?? []).flatMap(({ local }) => local ?? []);
    const picker = lazy(() => this.rules.plan.namePicker(file, setting, importedNames));
    const termsFor = this.termsByMatch(file, setting);
    const isRepeat = repeatFinder();
    // This is about the import and not about a match, so it is said once. With `--strict` it is a
    // reason to refuse, which each match has.
    let importWarning = this.imports.warning;

    for (const match of matches) {
      const freshAt = freshNamesOfOneMatch(picker);
      const reason = reasonIfRefused(() => {
        const requests = this.templates.requestsFor(match, file, freshAt);
        if (requests.length === 0 && !this.onlyImports) {
          return;
        }
        const change = changeFor(match, termsFor(requests[0]?.lookup ?? lookupFor(match)));
        for (const request of requests) {
          change.targets.push(...this.rules.plan.planTargets(request, change, file));
        }
        const changesNothing = change.targets.length === 0 && !this.onlyImports;
        if (changesNothing || isRepeat(change)) {
          return;
        }
        change.warnings.push(...this.templates.warningsFor(match, file));
        if (importWarning !== undefined) {
          change.warnings.push({ ...rangeOf(match.node), message: importWarning });
          importWarning = change.terms.isStrict ? importWarning : undefined;
        }
        this.admit(change, plan);
      });
      if (reason !== undefined) {
        plan.refuse([[changeFor(match, this.termsFor([], file, setting)), reason]]);
      }
    }
  }

  /** Matches that want the same imports get the same terms. */
  private termsByMatch(file: SourceFile, setting: Setting): (lookup: Lookup) => Terms {
    const known = new Map<string, Terms>();
    return (lookup) => {
      const imports = this.imports.filled(lookup, file);
      const key = this.imports.hasHoles ? imports.map(keyOfImport).join() : '';
      return entryOf(known, key, () => this.termsFor(imports, file, setting));
    };
  }
}

/** One name gives the same fresh name throughout a match, in all of its templates. */
function freshNamesOfOneMatch(picker: () => NamePicker): FreshNamesAt {
  const picked = new Map<string, string>();
  return (node, template) => (wanted) =>
    entryOf(picked, wanted, () => picker().pick(wanted, node, template.source.text));
}

function checkOneKindOfReplacement({ replaceClauses }: Query, hasTemplate: boolean): void {
  const [clause] = replaceClauses;
  if (clause && hasTemplate) {
    const form = clause.addition ? 'an :add' : 'a :replace';
    throw new SyngError(
      `the query has ${form}, so it takes no other template. Use one or the other.`,
      clause.place,
    );
  }
  if (!clause && !hasTemplate) {
    throw new SyngError(
      'there is nothing to replace with. Give a template (-r, --replace), or put a (:replace value "template") in the query.',
    );
  }
}
