// Queries and templates, on the spots of a set.
import { rewriteDocument } from '../../core/edit/documents';
import { withoutIgnored } from '../../core/edit/plan/ignore';
import { Rewrite, type RewriteOptions } from '../../core/edit/rewrite';
import { anyAt, type Form } from '../../core/query/forms';
import { type Fact, Scene } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import { searchDocument } from '../../core/query/searching/documents';
import { type Match, search } from '../../core/query/searching/search';
import type { TemplateSource } from '../../core/template/parts';
import type { Place } from '../../core/text/error';
import { entryOf, oncePer } from '../../core/text/lazy';
import type { Range } from '../../core/text/range';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { nameAlone } from '../../languages/javascript/syntax/names';
import { codeAt, type Project, type ProjectFile, type Spot } from '../../project/refactor/project';
import { changeOf, type FileChange } from '../../project/runner/changes';
import { fileSettingOf } from '../../project/workspace/file-setting';
import { javascript } from '../../project/workspace/languages';
import { bySource } from './locations';
import type { SpotSet } from './results';

export const allOf = (operands: readonly Form[], place: Place): Form => ({
  kind: 'list',
  head: ':and',
  headPlace: place,
  operands,
  place,
});

export function spotsMatching(query: Query, source: ProjectFile): Spot[] {
  return searchDocument(query, source.document()).map(
    ({ match: { node }, script: { offset } }) => ({
      source,
      type: node.type,
      start: node.start + offset,
      end: node.end + offset,
    }),
  );
}

/** Tests single nodes against a query. It gives what the query found, or nothing. */
export function nodeTester({
  matcher,
}: Query): (node: Node, file: SourceFile) => readonly Fact[] | undefined {
  const sceneOf = oncePer((file: SourceFile) => new Scene(javascript, file, true));
  return (node, file) => {
    const scene = sceneOf(file);
    let facts: readonly Fact[] | undefined;
    matcher.match(nameAlone(node, file), scene.start, (state) => {
      if (!state.settles()) {
        return false;
      }
      scene.solutions += 1;
      facts = state.since();
      return true;
    });
    return facts;
  };
}

const keyOf = ({ start, end }: Range, offset: number): string =>
  `${start + offset}-${end + offset}`;

/** A rewrite of given matches, in place of all that its query finds. */
class Narrowed extends Rewrite {
  chosen = new Map<SourceFile, Match[]>();

  override matches(file: SourceFile): readonly Match[] {
    return withoutIgnored(this.chosen.get(file) ?? [], file, undefined);
  }
}

/** With no template, the query has a `:replace`. */
export function replaceAll(
  { spots, found, passed = [] }: SpotSet,
  template: TemplateSource | undefined,
  place: Place,
  options: RewriteOptions,
  project: Project,
): FileChange[] {
  const first = found ?? anyAt(place);
  const rewrite = new Narrowed(
    javascript,
    new Query(javascript, passed.length > 0 ? allOf([first, ...passed], place) : first),
    template,
    options,
  );
  // The sites of a `:replace` belong to the query that was compiled with them.
  const query = found && (passed.length > 0 ? new Query(javascript, found) : rewrite.query);
  const testers = passed.map((form) => nodeTester(new Query(javascript, form)));
  const withCaptures = (match: Match, file: SourceFile): Match => {
    const facts = testers.flatMap((test) => test(match.node, file) ?? []);
    const more = facts.flatMap((fact) =>
      fact.kind === 'capture' || fact.kind === 'group' ? [[fact.name, fact.value] as const] : [],
    );
    return {
      ...match,
      facts: [...match.facts, ...facts],
      captures: new Map([...more, ...match.captures]),
    };
  };
  const groups = bySource(spots);
  return project.gather([...groups.keys()], (source) => {
    rewrite.chosen = new Map();
    for (const [file, match] of matchesAt(source, groups.get(source) ?? [], query)) {
      entryOf(rewrite.chosen, file, () => []).push(withCaptures(match, file));
    }
    const input = { document: source.document(), encoding: source.encoding };
    const outcome = rewriteDocument(
      [rewrite],
      input.document,
      fileSettingOf(source.path, source.encoding),
    );
    return [changeOf(outcome, input) ?? []].flat();
  });
}

/** A result keeps no trees, so its query runs again for the captures. */
function matchesAt(
  source: ProjectFile,
  spots: readonly Spot[],
  query: Query | undefined,
): [SourceFile, Match][] {
  if (!query) {
    return spots.flatMap((spot): [SourceFile, Match][] => {
      const code = codeAt(source, spot, spot.type);
      if (!code) {
        return [];
      }
      const file = code.script.file();
      return [
        [
          file,
          { node: nameAlone(code.node, file), captures: new Map(), facts: [], replacements: [] },
        ],
      ];
    });
  }
  const wanted = new Set(spots.map((spot) => keyOf(spot, 0)));
  const scripts = source.document().scripts();
  return scripts.flatMap((script) =>
    search(query, script.file(), { recordsLooks: true })
      .filter(({ node }) => wanted.has(keyOf(node, script.offset)))
      .map((match): [SourceFile, Match] => [script.file(), match]),
  );
}
