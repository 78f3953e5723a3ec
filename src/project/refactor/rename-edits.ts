// The edits that give the mentions in one file their new name.
import { type Edit, shiftEdits } from '../../core/text/edits';
import { bySourceOrder } from '../../core/text/range';
import type { Node } from '../../core/tree/nodes';
import { SourceFile } from '../../core/tree/source-file';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import {
  longFormOf,
  nameAlone,
  otherSideOfShorthand,
} from '../../languages/javascript/syntax/names';
import { inClosingTag } from '../../languages/javascript/syntax/tags';
import type { FileChange } from '../runner/changes';
import { cannotHold } from '../workspace/encoding';
import type { Problem } from '../workspace/problem';
import { scopeClashes } from './clashes';
import { isUsedByMarkup } from './hidden-uses';
import { type Code, type ProjectFile, remarkAt, spotOf } from './project';

/** `refused` says why the change must not be made, if it must not. */
export function renameInFile(
  source: ProjectFile,
  mentions: readonly Code[],
  from: string,
  to: string,
): { change: FileChange; refused: Problem[] } {
  const refused: Problem[] = [];
  const editsByScript: (readonly Edit[])[] = [];
  for (const script of new Set(mentions.map((mention) => mention.script))) {
    const inScript = mentions.filter((mention) => mention.script === script);
    const nodes = new Set(inScript.map(({ node }) => node));
    const edits = editsFor(nodes, to, script.file());
    for (const { start, message } of scopeClashes(script.file(), { from, to, nodes, edits })) {
      refused.push(remarkAt({ source, start: start + script.offset }, message));
    }
    refused.push(...markupClashes(inScript, to));
    editsByScript.push(shiftEdits(edits, script.offset));
  }
  const encodingFault = cannotHold(to, source.encoding);
  if (encodingFault) {
    refused.push({ file: source.path, message: encodingFault });
  }
  const edits = editsByScript.flat().sort(bySourceOrder);
  const { path: file, text: before, encoding } = source;
  const change = { file, before, encoding, edits, count: edits.length, refused: [], warnings: [] };
  return { change, refused };
}

/** The markup of a component sees the top-level variables of its script. */
function markupClashes(mentions: readonly Code[], to: string): Problem[] {
  const visible = mentions.find(
    ({ script, node }) => scopesOf(script.file()).bindingOf(node)?.isTopLevel,
  );
  if (!visible || !isUsedByMarkup(to, visible.source, visible.script)) {
    return [];
  }
  const message = `the markup round the script mentions a ${to}, which this would shadow`;
  return [remarkAt(spotOf(visible), message)];
}

function editsFor(nodes: ReadonlySet<Node>, to: string, file: SourceFile): Edit[] {
  // The two sides of a shorthand are at one place, and share one edit.
  const byStart = new Map<number, Edit>();
  for (const node of nodes) {
    for (const edit of editsForName(node, nodes, to, file)) {
      byStart.set(edit.start, edit);
    }
  }
  return [...byStart.values()].sort(bySourceOrder);
}

function editsForName(
  node: Node,
  renamed: ReadonlySet<Node>,
  to: string,
  file: SourceFile,
): Edit[] {
  const { start, end } = nameAlone(node, file);
  if (node.type === 'Literal' || node.type === 'TemplateLiteral') {
    // The quotes stay.
    return [{ start: start + 1, end: end - 1, text: to }];
  }
  const closing = node.type === 'JSXIdentifier' ? inClosingTag(node, file) : undefined;
  if (closing) {
    return [node, closing].map((name) => ({ start: name.start, end: name.end, text: to }));
  }
  const otherSide = otherSideOfShorthand(node, file);
  const seat = file.seatOf(node);
  if (!otherSide || !seat || renamed.has(otherSide)) {
    return [{ start, end, text: to }];
  }
  // The other side of the shorthand keeps its name: `{ f }` becomes `{ f: g }`.
  const { firstKey, joint } = longFormOf(seat.parent);
  const old = file.slice({ start, end });
  const sides = seat.key === firstKey ? [to, old] : [old, to];
  return [{ start, end, text: sides.join(joint) }];
}
