import { isIgnoredDocument, withoutIgnored } from '../edit/plan/ignore';
import { Rewrite, type RewriteOptions } from '../edit/rewrite';
import type { Language } from '../language';
import { Query } from '../query/query';
import { type ScriptMatch, scriptsFor } from '../query/searching/documents';
import { describeMatch, type Found } from '../query/searching/found';
import { search } from '../query/searching/search';
import { type Lookup, lookupIn } from '../template/fill';
import { Template } from '../template/template';
import { Refusal, valueOf } from '../template/values';
import { locate, SyngError } from '../text/error';
import { type Exists, nameOrPathTest } from '../text/globs';
import { relativePathOf } from '../text/paths';
import type { Document } from '../tree/document';
import type { RuleSource, Severity } from './read';

export interface RuleFinding extends Found {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
}

export interface RuleOptions extends RewriteOptions {
  /** Lets a `:files` glob tell a folder called `[id]` from a pattern. */
  readonly exists?: Exists | undefined;
}

/** A rule with its query and templates checked. */
export class Rule {
  readonly query: Query;
  /** Nothing, for a rule that only reports. */
  readonly rewrite: Rewrite | undefined;
  private readonly message: Template | undefined;
  private readonly takes: (file: string) => boolean;

  constructor(
    readonly language: Language,
    readonly source: RuleSource,
    { exists = () => false, ...options }: RuleOptions = {},
  ) {
    const { name, form, fix, imports, message, files } = source;
    this.query = new Query(language, form);
    const rewrites = fix !== undefined || this.query.replaceClauses.length > 0;
    this.rewrite = rewrites
      ? new Rewrite(language, this.query, fix, {
          ...options,
          rule: name,
          imports: [...imports, ...(options.imports ?? [])],
        })
      : undefined;
    this.message = message && new Template(language, message, this.query);
    this.takes = globFilter(files, exists);
  }

  /** `:files` globs are read from the working directory. */
  appliesTo(file: string): boolean {
    return this.source.files.length === 0 || this.takes(relativePathOf(file));
  }

  matches(document: Document): ScriptMatch[] {
    const { name } = this.source;
    const scripts = scriptsFor(this.query, document);
    if (scripts.length === 0 || isIgnoredDocument(document, name)) {
      return [];
    }
    return scripts.flatMap((script) => {
      const file = script.file();
      const matches = withoutIgnored(search(this.query, file), file, name);
      return matches.map((match) => ({ match, script, query: this.query }));
    });
  }

  findings(document: Document): RuleFinding[] {
    const { name, severity } = this.source;
    return this.matches(document).map((found) => ({
      ...describeMatch(found, document),
      rule: name,
      severity,
      message: found.script.forDisplay(this.messageFor(found)),
    }));
  }

  private messageFor({ match, script }: ScriptMatch): string {
    if (!this.message) {
      return this.source.name;
    }
    const lookup = lookupIn(match.captures, valueOf({ kind: 'node', node: match.node }));
    const orEmpty: Lookup = (name) => lookup(name) ?? { kind: 'text', text: '' };
    try {
      return this.message.text(orEmpty, script.file());
    } catch (error) {
      // A filter that does not suit this match must not hide the finding.
      if (error instanceof Refusal) {
        return this.message.source.text;
      }
      throw error;
    }
  }
}

/** The last glob that matches decides. A list of nothing but exclusions starts from every file. */
function globFilter(globs: readonly string[], exists: Exists): (file: string) => boolean {
  const tests = globs.map((glob) => ({
    takes: !glob.startsWith('!'),
    matches: nameOrPathTest(glob.replace(/^!/, ''), exists),
  }));
  const takesOthers = tests.every(({ takes }) => !takes);
  return (file) => tests.findLast(({ matches }) => matches(file))?.takes ?? takesOthers;
}

export function compileRules(
  language: Language,
  sources: readonly RuleSource[],
  options: RuleOptions = {},
): Rule[] {
  const named = new Map<string, RuleSource>();
  for (const source of sources) {
    const earlier = named.get(source.name);
    if (earlier) {
      throw new SyngError(
        `there is already a rule called ${source.name}, at ${locate(earlier.place)}.`,
        source.place,
      );
    }
    named.set(source.name, source);
  }
  return sources.map((source) => new Rule(language, source, options));
}

/** The rewrites that `run` applies to a file, in order. */
export function rewritesFor(rules: readonly Rule[], file: string): Rewrite[] {
  return rules.flatMap((rule) => (rule.rewrite && rule.appliesTo(file) ? [rule.rewrite] : []));
}
