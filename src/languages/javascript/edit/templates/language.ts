// What the holes of a template and their filters ask about JavaScript.
import type { TemplateLanguage } from '../../../../core/template/language';
import { sameRange } from '../../../../core/text/range';
import { childAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { unchained } from '../../syntax/estree';
import { withParentheses } from '../../syntax/extents';
import { plainText } from '../../syntax/values';

export const JAVASCRIPT_TEMPLATES: TemplateLanguage = {
  plainText,
  withParentheses,
  sideOfEntry,
  impliedValue: (entry) => (entry.type === 'JSXAttribute' && !entry.value ? 'true' : undefined),
};

function sideOfEntry(entry: Node, side: 'key' | 'val', file: SourceFile): Node | undefined {
  // A shorthand is captured as its name, which is both its key and its value.
  const parent = entry.type === 'Identifier' ? file.parent(entry) : undefined;
  if (parent && sameRange(parent, entry)) {
    return entry;
  }
  const part = side === 'key' ? keyOfEntry(entry) : valueOfEntry(entry);
  return part && unchained(part);
}

function keyOfEntry(entry: Node): Node | undefined {
  if (entry.type === 'Property' && entry.computed) {
    return undefined;
  }
  return childAt(entry, 'key') ?? childAt(entry, 'name');
}

function valueOfEntry(entry: Node): Node | undefined {
  const value = childAt(entry, 'value');
  return value?.type === 'JSXExpressionContainer' ? value.expression : value;
}
