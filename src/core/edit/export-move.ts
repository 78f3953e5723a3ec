import { Query } from '../query/query';
import type { Match } from '../query/searching/search';
import { lookupFor } from '../template/fill';
import type { TemplateSource } from '../template/parts';
import { Template } from '../template/template';
import { reasonIfRefused } from '../template/values';
import type { EditLanguage } from './language';
import { baseOfModule } from './plan/import-templates';
import { changeFor } from './plan/model';
import { Plan } from './plan/plan';
import type { MoveRequest } from './plan/rules';
import { type RewriteOptions, Rewriter } from './rewriter';
import type { Setting } from './setting';

/** The operands of `(:becomes "module" "name")`. */
export interface Destination {
  readonly module: TemplateSource;
  readonly name: TemplateSource;
  /** The folder that a relative module is read from. */
  readonly base: string;
}

/** Takes an export to another module or another name, in its imports and in all of their uses. */
export class ExportMove extends Rewriter {
  private readonly module: Template;
  private readonly name: Template;

  constructor(
    language: EditLanguage,
    query: Query,
    private readonly destination: Destination,
    options: RewriteOptions,
  ) {
    super(language, query, options);
    this.module = new Template(language, destination.module, query);
    this.name = new Template(language, destination.name, query);
  }

  protected addTo(plan: Plan, matches: readonly Match[], setting: Setting): void {
    const { file } = plan;
    const terms = this.termsFor(this.options.imports ?? [], file, setting);
    const base = baseOfModule(this.module.source.text, this.destination.base, file);

    const requests: MoveRequest[] = [];
    for (const match of matches) {
      const change = changeFor(match, terms);
      const lookup = lookupFor(match);
      const reason = reasonIfRefused(() => {
        const module = this.module.text(lookup, file);
        requests.push({ change, module, base, name: this.name.text(lookup, file) });
      });
      if (reason !== undefined) {
        plan.refuse([[change, reason]]);
      }
    }

    const refused = this.rules.plan.planMoves(requests, file, setting);
    plan.refuse(refused);
    for (const { change } of requests) {
      // A plain use has no change of its own. It follows its import.
      const isEmpty = change.targets.length === 0 && change.moves.length === 0;
      if (!isEmpty && !refused.has(change)) {
        this.admit(change, plan);
      }
    }
  }
}
