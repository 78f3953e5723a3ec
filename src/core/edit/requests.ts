// From a match to the nodes that it asks to replace or add to, each with its template.
import type { Form } from '../query/forms';
import type { Captures } from '../query/match/captures';
import type { ReplaceClause } from '../query/match/state';
import { Query } from '../query/query';
import { isShared, type Match, type ReplaceRequest } from '../query/searching/search';
import { type Lookup, lookupFor, withSelf } from '../template/fill';
import type { FreshNames } from '../template/filters';
import { SELF, type TemplateSource } from '../template/parts';
import { Template } from '../template/template';
import { sourceOf, valueOf } from '../template/values';
import { contains, rangeOf, sameRange } from '../text/range';
import type { Node } from '../tree/nodes';
import { SourceFile } from '../tree/source-file';
import type { EditLanguage } from './language';
import { excerptOf, type Notice } from './notices';
import type { TargetRequest } from './plan/rules';

/** Gives a template for one match, with any captures of its own, or nothing to leave it alone. */
export type Chooser = (
  match: Match,
  file: SourceFile,
) => { template: Template; captures?: Captures } | undefined;

/** Gives `fresh` for a template that takes the place of a node. */
export type FreshNamesAt = (node: Node, template: Template) => FreshNames['fresh'];

/** The templates of one rewrite: those of its query's clauses, or one for each whole match. */
export class RewriteTemplates {
  private readonly byClause = new Map<ReplaceClause, Template>();
  private readonly choose: Chooser | undefined;

  /** Throws if a template is wrong. */
  constructor(
    private readonly language: EditLanguage,
    private readonly query: Query,
    replacement: TemplateSource | Chooser | undefined,
  ) {
    const { names, ambiguousNames, tables } = query;
    const namesWithSelf = { names: new Set([...names, SELF]), ambiguousNames, tables };
    for (const clause of query.replaceClauses) {
      const source = { text: clause.template, place: clause.place };
      const template = new Template(language, source, clause.addition ? query : namesWithSelf);
      if (!clause.inText && !clause.isOperator) {
        this.checkParses(template, [clause.value]);
      }
      this.byClause.set(clause, template);
    }
    if (typeof replacement === 'object') {
      const template = new Template(language, replacement, query);
      this.checkParses(template, query.selections);
      this.choose = () => ({ template });
    } else {
      this.choose = replacement;
    }
  }

  requestsFor(match: Match, file: SourceFile, freshAt: FreshNamesAt): TargetRequest[] {
    if (!this.choose) {
      return match.replacements.map((each) => this.requestOfClause(each, match, file, freshAt));
    }
    const chosen = this.choose(match, file);
    if (!chosen) {
      return [];
    }
    const { node, facts } = match;
    const { template, captures = match.captures } = chosen;
    const lookup = lookupFor({ node, captures }, freshAt(node, template));
    const values = this.query.selections;
    return [
      { node, captures, lookup, facts, template, side: 'auto', values, occurrences: undefined },
    ];
  }

  /** In `(call f (arg 1 (:replace _ "g($0)")))`, the author most likely meant the argument. */
  warningsFor({ node: selected, replacements }: Match, file: SourceFile): Notice[] {
    return replacements.flatMap(({ clause, node }) => {
      const isPartOfSelection = contains(selected, node) && !sameRange(selected, node);
      const replacesNode = !clause.inText && !clause.addition;
      if (!replacesNode || !isPartOfSelection || !this.templateOf(clause).uses('0')) {
        return [];
      }
      const message = `$0 is the whole selection, ${excerptOf(selected, file)}. For what the :replace replaces, write $<self>.`;
      return { ...rangeOf(node), message };
    });
  }

  private templateOf(clause: ReplaceClause): Template {
    return this.byClause.get(clause) as Template;
  }

  private requestOfClause(
    request: ReplaceRequest,
    match: Match,
    file: SourceFile,
    freshAt: FreshNamesAt,
  ): TargetRequest {
    const { clause, node, captures, facts, occurrences, list } = request;
    const template = this.templateOf(clause);
    const ofMatch = lookupFor({ node: match.node, captures }, freshAt(node, template));
    const lookup = this.query.names.has(SELF)
      ? ofMatch
      : withSelf(ofMatch, valueOf({ kind: 'node', node }));
    return {
      node,
      captures,
      lookup,
      facts,
      template,
      side: clause.side,
      values: [clause.value],
      occurrences: clause.inText && node.type !== 'Text' ? occurrences : undefined,
      isAnySpelling: clause.isAnySpelling,
      addition: clause.addition,
      list,
      sharedAs: isShared(request) ? this.describe(clause, lookup, file) : undefined,
    };
  }

  /** Equal for two matches that ask for the same text. */
  private describe(clause: ReplaceClause, lookup: Lookup, file: SourceFile): string {
    if (clause.addition?.kind === 'modifier') {
      return clause.addition.word;
    }
    const parts = clause.inText ? [] : this.templateOf(clause).fill(lookup, file);
    const texts = parts.map((part) =>
      typeof part === 'string' ? part : part.value && sourceOf(this.language, part.value, file),
    );
    return JSON.stringify([clause.place.start, texts]);
  }

  /** A template that gives plain text does not have to parse. */
  private checkParses(template: Template, values: readonly Form[]): void {
    if (this.query.soughtText === undefined) {
      this.language.editing().plan.checkTemplate(template, this.query, values);
    }
  }
}
