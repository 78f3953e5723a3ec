// Hands the replacements that a migration has chosen to the engine, as if a query had matched them.
import type { Outcome } from '../../core/edit/outcome';
import type { Chooser } from '../../core/edit/requests';
import { Rewrite } from '../../core/edit/rewrite';
import type { RewriteOptions } from '../../core/edit/rewriter';
import type { Captured } from '../../core/query/match/captures';
import type { Query } from '../../core/query/query';
import { bareMatch } from '../../core/query/searching/search';
import { templateSource } from '../../core/template/parts';
import { Template } from '../../core/template/template';
import { composeEdits } from '../../core/text/edits';
import { bySourceOrder, rangeKey } from '../../core/text/range';
import type { Script } from '../../core/tree/document';
import { type Comment, isComment, type Node } from '../../core/tree/nodes';
import { settingFor, withTagsRestored } from '../../languages/javascript/edit/markup/hosts';
import { unchained } from '../../languages/javascript/syntax/estree';
import { listUnder } from '../../languages/javascript/syntax/lists';
import type { TaskInput } from '../../project/runner/job';
import { fileSettingOf } from '../../project/workspace/file-setting';
import { javascript } from '../../project/workspace/languages';
import { commentTemplate, withoutComments } from './placed-comments';
import type { HoleContent, NodeReplacement } from './script-types';

export interface ReplacementRequest {
  readonly query: Query;
  readonly replacements: readonly NodeReplacement[];
  readonly options: RewriteOptions;
}

/** `nodes` are those that were to be replaced, in source order. */
export function applyReplacements(
  { query, replacements, options }: ReplacementRequest,
  script: Script,
  { document, encoding }: TaskInput,
): { nodes: Node[]; outcome: Outcome } {
  const byNode = new Map(replacements.map((replacement) => [replacement.node, replacement]));
  const nodes = [...byNode.keys()].sort(bySourceOrder);
  const choose: Chooser = ({ node }) => choiceOf(byNode.get(node) as NodeReplacement);
  const rewrite = new Rewrite(javascript, query, choose, options);

  const contents = replacements.flatMap(({ captures }) => Object.values(captures));
  const blanked = withoutComments(script.file(), contents.filter(isCommentContent));
  const setting = settingFor(script, document, fileSettingOf(document.path, encoding));
  const applied = rewrite.apply(blanked.file, nodes.map(bareMatch), setting);
  const edits = composeEdits(blanked.edits, blanked.file.text, applied.edits);
  return { nodes, outcome: withTagsRestored({ ...applied, edits }, script, document) };
}

/** The reason for each refusal, by the node that was refused. */
export function refusalsByNode({ refused }: Outcome, nodes: readonly Node[]): Map<Node, string> {
  const byRange = new Map(nodes.map((node) => [rangeKey(node), node]));
  return new Map(
    refused.map((refusal) => [byRange.get(rangeKey(refusal)) as Node, refusal.message]),
  );
}

function choiceOf({ template, captures }: NodeReplacement): ReturnType<Chooser> {
  const text = template.replace(/\$<(\w+)>/g, (hole, name: string) => {
    const content = captures[name];
    return isCommentContent(content) ? commentTemplate(content, hole) : hole;
  });
  const names = { names: new Set(Object.keys(captures)), ambiguousNames: new Set<string>() };
  const captured = new Map<string, Captured>();
  for (const [name, content] of Object.entries(captures)) {
    captured.set(name, capturedOf(content));
  }
  return {
    template: new Template(javascript, templateSource('template', text), names),
    captures: captured,
  };
}

function isCommentContent(content: HoleContent | undefined): content is Comment {
  return content !== undefined && 'type' in content && isComment(content);
}

function capturedOf(content: HoleContent): Captured {
  if (isCommentContent(content)) {
    const { value, start, end } = content;
    return { kind: 'text', text: value, stretch: { node: content, value, start, end } };
  }
  if ('listOf' in content) {
    const list = listUnder(content.listOf, content.key);
    return { kind: 'run', list, items: list.items };
  }
  return { kind: 'node', node: unchained(content) };
}
