import { ExportMove } from '../edit/export-move';
import { Listing } from '../edit/listing';
import { isIgnoredDocument, withoutIgnored } from '../edit/plan/ignore';
import { Rewrite } from '../edit/rewrite';
import { type RewriteOptions, Rewriter } from '../edit/rewriter';
import type { Language } from '../language';
import { Query } from '../query/query';
import { type ScriptMatch, scriptsFor } from '../query/searching/documents';
import { describeMatch, type Found } from '../query/searching/found';
import { type Match, search } from '../query/searching/search';
import { type Lookup, lookupFor } from '../template/fill';
import { Template } from '../template/template';
import { Refusal } from '../template/values';
import { locate, SyngError } from '../text/error';
import { type Exists, nameOrPathTest } from '../text/globs';
import { relativePathOf } from '../text/paths';
import type { Document } from '../tree/document';
import { SourceFile } from '../tree/source-file';
import type { Severity } from './clauses';
import { editsCode, type LanguageLookup, type RuleSource } from './read';

export interface RuleFinding extends Found {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
}

export interface RuleOptions extends RewriteOptions {
  /** Lets a `:files` glob tell a folder called `[id]` from a pattern. */
  readonly exists?: Exists | undefined;
  /** A rule with only a `:message` lists its matches among the edits, as places that are left. */
  readonly listsLeft?: boolean | undefined;
}

/** A rule with its query and templates checked. */
export class Rule {
  readonly query: Query;
  /** Nothing, for a rule that only reports. */
  readonly rewrite: Rewriter | undefined;
  /** For a rule that only reports, if `listsLeft` asks for it. */
  readonly listing: Rewriter | undefined;
  private readonly messageFor: TextOfMatch;
  private readonly takes: (file: string) => boolean;

  constructor(
    readonly language: Language,
    readonly source: RuleSource,
    { exists = () => false, listsLeft = false, ...options }: RuleOptions = {},
  ) {
    const { name, form, message, files } = source;
    this.query = new Query(language, form);
    this.rewrite = editsCode(source) ? this.rewriterFor(options) : undefined;
    this.messageFor = message
      ? textOfMatch(new Template(language, message, this.query))
      : () => name;
    const lists = listsLeft && message && !this.rewrite;
    this.listing = lists
      ? new Listing(language, this.query, this.messageFor, { rule: name })
      : undefined;
    this.takes = globFilter(files, exists);
  }

  /** `:files` globs are read from the working directory. */
  appliesTo({ language, path }: Document): boolean {
    const isTaken = this.source.files.length === 0 || this.takes(relativePathOf(path));
    return isTaken && language === this.language;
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
      message: found.script.forDisplay(this.messageFor(found.match, found.script.file())),
    }));
  }

  private rewriterFor(given: RewriteOptions): Rewriter {
    const { language, query, source } = this;
    const { name, fix, becomes, imports, warning } = source;
    const options: RewriteOptions = {
      ...given,
      rule: name,
      imports: [...imports, ...(given.imports ?? [])],
      keepImports: source.keepsImports || given.keepImports,
      asModule: source.asModule,
      // A rule knows how its own templates are meant. Formatting the file comes on top of that.
      style: given.style === 'prettier' ? given.style : (source.style ?? given.style),
      warningFor: warning && textOfMatch(new Template(language, warning, query)),
    };
    return becomes
      ? new ExportMove(language, query, becomes, options)
      : new Rewrite(language, query, fix, options);
  }
}

type TextOfMatch = (match: Match, file: SourceFile) => string;

/** Fills a message. A capture that is unbound gives no text. */
function textOfMatch(template: Template): TextOfMatch {
  return (match, file) => {
    const lookup = lookupFor(match);
    const orEmpty: Lookup = {
      ...lookup,
      get: (name) => lookup.get(name) ?? { kind: 'text', text: '' },
    };
    try {
      return template.text(orEmpty, file);
    } catch (error) {
      // A filter that does not suit this match must not hide the finding.
      if (error instanceof Refusal) {
        return template.source.text;
      }
      throw error;
    }
  };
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
  languages: LanguageLookup,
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
  return sources.map((source) => new Rule(languages(source.language), source, options));
}

/** What `run` applies to a file, in order. With no file, all that it may apply to any. */
export function rewritesFor(rules: readonly Rule[], document?: Document): Rewriter[] {
  const applying = rules.filter((rule) => !document || rule.appliesTo(document));
  return applying.flatMap(({ rewrite, listing }) => rewrite ?? listing ?? []);
}
