// Rewrites the spots of a set, with the captures of the queries that led to them.
import { rewriteDocument } from '../../core/edit/documents';
import { withoutIgnored } from '../../core/edit/plan/ignore';
import { Rewrite } from '../../core/edit/rewrite';
import type { RewriteOptions } from '../../core/edit/rewriter';
import { anyAt } from '../../core/query/forms';
import type { Fact } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import { bareMatch, type Match, search } from '../../core/query/searching/search';
import type { TemplateSource } from '../../core/template/parts';
import type { Place } from '../../core/text/error';
import { entryOf } from '../../core/text/lazy';
import { rangeKey } from '../../core/text/range';
import { rangeInDocument } from '../../core/tree/document';
import type { SourceFile } from '../../core/tree/source-file';
import type { Project, ProjectFile, Spot } from '../../project/refactor/project';
import { changeOf, type FileChange } from '../../project/runner/changes';
import { fileSettingOf } from '../../project/workspace/file-setting';
import { checkLanguage } from '../../project/workspace/languages';
import { bySource } from './locations';
import { conjunctionOf, nodeTester } from './matching';
import type { SpotSet } from './results';
import { codeOf } from './spot-code';

/** A rewrite of given matches, in place of all that its query finds. */
class ChosenRewrite extends Rewrite {
  chosen = new Map<SourceFile, Match[]>();

  override matches(file: SourceFile): readonly Match[] {
    return withoutIgnored(this.chosen.get(file) ?? [], file, undefined);
  }
}

interface FileMatch {
  readonly file: SourceFile;
  readonly match: Match;
}

/** With no template, the query has a `:replace`. */
export function replaceAll(
  { spots, foundBy, filters = [] }: SpotSet,
  template: TemplateSource | undefined,
  place: Place,
  options: RewriteOptions,
  project: Project,
): FileChange[] {
  const { language } = project;
  // The template may use the captures of the query and of every filter.
  const first = foundBy ?? anyAt(place);
  const hasFilters = filters.length > 0;
  const whole = new Query(language, hasFilters ? conjunctionOf([first, ...filters], place) : first);
  const rewrite = new ChosenRewrite(language, whole, template, options);
  // The clauses of a `:replace` belong to the query that was compiled with them.
  const finder = foundBy && (hasFilters ? new Query(language, foundBy) : whole);
  const testers = filters.map((form) => nodeTester(new Query(language, form)));

  const groups = bySource(spots);
  return project.gather([...groups.keys()], (source) => {
    checkLanguage(source.document(), language);
    const inFile = groups.get(source) ?? [];
    const matches = finder ? matchesAgain(finder, source, inFile) : inFile.flatMap(bareMatchAt);
    rewrite.chosen = new Map();
    for (const { file, match } of matches) {
      const facts = testers.flatMap((test) => test(match.node, file) ?? []);
      entryOf(rewrite.chosen, file, () => []).push(withFacts(match, facts));
    }
    const { path, encoding } = source;
    const document = source.document();
    const outcome = rewriteDocument([rewrite], document, fileSettingOf(path, encoding));
    const change = changeOf(outcome, { document, encoding });
    return change ? [change] : [];
  });
}

/** A result keeps no trees, so its query runs again for the captures. */
function matchesAgain(query: Query, source: ProjectFile, spots: readonly Spot[]): FileMatch[] {
  const wanted = new Set(spots.map(rangeKey));
  const scripts = source.document().scripts();
  return scripts.flatMap((script) => {
    const file = script.file();
    return search(query, file, { recordsLooks: true })
      .filter(({ node }) => wanted.has(rangeKey(rangeInDocument(node, script))))
      .map((match) => ({ file, match }));
  });
}

/** For a spot that no query found, such as one of `.refs`. */
function bareMatchAt(spot: Spot): FileMatch[] {
  const code = codeOf(spot);
  if (!code) {
    return [];
  }
  const file = code.script.file();
  const node = spot.source.language.nameAlone(code.node, file);
  return [{ file, match: bareMatch(node) }];
}

/** Where a name is captured twice, the match's own capture stands. */
function withFacts(match: Match, facts: readonly Fact[]): Match {
  const captures = facts.flatMap((fact) =>
    fact.kind === 'capture' || fact.kind === 'group' ? [[fact.name, fact.value] as const] : [],
  );
  return {
    ...match,
    facts: [...match.facts, ...facts],
    captures: new Map([...captures, ...match.captures]),
  };
}
