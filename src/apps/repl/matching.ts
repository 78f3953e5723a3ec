// Queries on files, and on single nodes.
import type { Form } from '../../core/query/forms';
import { type Fact, Scene } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import { searchDocument } from '../../core/query/searching/documents';
import type { Place } from '../../core/text/error';
import { oncePer } from '../../core/text/lazy';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import type { ProjectFile, Spot } from '../../project/refactor/project';
import { languageOfQuery } from '../../project/workspace/compile';
import { checkLanguage } from '../../project/workspace/languages';

export function conjunctionOf(operands: readonly Form[], place: Place): Form {
  return { kind: 'list', head: ':and', headPlace: place, operands, place };
}

export function spotsMatching(query: Query, source: ProjectFile): Spot[] {
  checkLanguage(source.document(), languageOfQuery(query));
  return searchDocument(query, source.document()).map(
    ({ match: { node }, script: { offset } }) => ({
      source,
      type: node.type,
      start: node.start + offset,
      end: node.end + offset,
    }),
  );
}

/** Gives what a query found at one node, or nothing if the node does not pass. */
type NodeTester = (node: Node, file: SourceFile) => readonly Fact[] | undefined;

export function nodeTester({ language, matcher }: Query): NodeTester {
  const sceneOf = oncePer((file: SourceFile) => new Scene(language, file, true));
  return (node, file) => {
    const scene = sceneOf(file);
    let facts: readonly Fact[] | undefined;
    matcher.match(language.nameAlone(node, file), scene.start, (state) => {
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
