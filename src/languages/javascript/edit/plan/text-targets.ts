// Targets that are replaced as text: a stretch of a file, a comment, an operator.
import type { Slot } from '../../../../core/edit/plan/slots';
import type { Lookup } from '../../../../core/template/fill';
import { type Template, unbound } from '../../../../core/template/template';
import { sourceOf, textOf } from '../../../../core/template/values';
import { applyEdits } from '../../../../core/text/edits';
import { indentAt } from '../../../../core/tree/indents';
import { isComment, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isFragment } from '../../parse/fragment';
import { dialectOf } from '../../syntax/file';
import { escapeText } from '../templates/escape';
import { outline, skeletonOf } from '../templates/skeleton';

export function textTarget(node: Node, template: Template, lookup: Lookup, file: SourceFile): Slot {
  const { code, holes } = outline(template.fill(lookup, file));
  // Where the template parses by itself, its strings and comments are known, and holes in them are escaped.
  const skeleton =
    node.type === 'Text' ? undefined : skeletonOf({ code, holes }, 'statements', dialectOf(file));
  const placed = skeleton && isFragment(skeleton) ? skeleton : undefined;
  const edits = holes.map((hole, index) => {
    const { value, start, end } = hole;
    if (!value) {
      throw unbound(hole);
    }
    const range = placed?.holes[index];
    const isText = placed && range && !range.node && !value.isRaw;
    return {
      start,
      end,
      text: isText
        ? escapeText(textOf(value, file), { holder: range.holder, file: placed.file, range })
        : sourceOf(value, file),
    };
  });
  const lineBreak =
    file.lines.lineEndAt(node.start) + (node.type === 'Text' ? '' : indentAt(file, node.start));
  const ownLines = [...code.matchAll(/\r?\n/g)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    text: lineBreak,
  }));
  let fill = applyEdits(
    code,
    [...edits, ...ownLines].sort((a, b) => a.start - b.start),
  );
  const last = placed?.file.comments.at(-1);
  const swallowsLine =
    last?.type === 'Line' &&
    last.end >= (placed?.range.end ?? 0) &&
    !/^[ \t]*(\r|\n|$)/.test(file.text.slice(node.end, node.end + 80));
  if (swallowsLine && isComment(node)) {
    fill += lineBreak;
  }
  return { start: node.start, end: node.end, node, fill };
}
