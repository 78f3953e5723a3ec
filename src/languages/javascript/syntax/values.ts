// The values of literals. Both parsers leave JSX text as it was written.
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { entities } from '../packages';
import { isString } from './kinds';

/** What stands for a part of a string that is not a literal. */
export const UNKNOWN_PART = '{}';

export function decodeEntities(text: string): string {
  return /&#?\w+;/.test(text) ? entities().decodeHTMLStrict(text) : text;
}

export function isAttributeString(node: Node, file: SourceFile): boolean {
  return isString(node) && file.parent(node)?.type === 'JSXAttribute';
}

/** The value of a string literal, or of JSX text with its line breaks folded as JSX folds them. */
export function stringValue(node: Node, file: SourceFile): string | undefined {
  if (node.type === 'JSXText') {
    return decodeEntities(node.value.trim().replace(/\s*[\r\n]\s*/g, ' '));
  }
  if (!isString(node)) {
    return undefined;
  }
  return node.value.includes('&') && isAttributeString(node, file)
    ? decodeEntities(node.value)
    : node.value;
}

/** The value of a template literal, with `interpolation` in place of each `${…}`. */
export function templateText(node: Node, interpolation: string = UNKNOWN_PART): string | undefined {
  const literal = node.type === 'TaggedTemplateExpression' ? node.quasi : node;
  if (literal.type !== 'TemplateLiteral') {
    return undefined;
  }
  return literal.quasis.map(({ value }) => value.cooked ?? value.raw).join(interpolation);
}

function isSum(node: Node | undefined): boolean {
  return node?.type === 'BinaryExpression' && node.operator === '+';
}

/** The `a`, `b` and `c` of `a + (b + c)`. A node that is no sum is its own only term. */
export function termsOf(sum: Node): Node[] {
  const terms: Node[] = [];
  const pending: Node[] = [sum];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.type === 'BinaryExpression' && part.operator === '+') {
      pending.push(part.right, part.left);
    } else {
      terms.push(part);
    }
  }
  return terms;
}

/** Whether the term makes a string of the sum that it is in. */
export function isTextTerm(term: Node): boolean {
  return isString(term) || term.type === 'TemplateLiteral';
}

export function termValue(term: Node): string {
  if (term.type === 'TemplateLiteral') {
    return templateText(term) ?? '';
  }
  return term.type === 'Literal' && !('regex' in term) ? String(term.value) : UNKNOWN_PART;
}

/** The value of a whole `+` chain with a string in it. */
export function joinedValue(node: Node, file: SourceFile): string | undefined {
  if (!isSum(node) || isSum(file.parent(node))) {
    return undefined;
  }
  const terms = termsOf(node);
  return terms.some(isTextTerm) ? terms.map(termValue).join('') : undefined;
}

/** The content of a string, JSX text, or template literal with nothing interpolated. */
export function plainText(node: Node, file: SourceFile): string | undefined {
  if (node.type === 'JSXExpressionContainer') {
    return plainText(node.expression, file);
  }
  if (node.type === 'TemplateLiteral') {
    return node.expressions.length === 0 ? templateText(node) : undefined;
  }
  return stringValue(node, file);
}

/** White space among JSX children is no child, and nor is a comment in braces. */
export function isBlank(node: Node): boolean {
  if (node.type === 'JSXExpressionContainer') {
    return node.expression.type === 'JSXEmptyExpression';
  }
  return node.type === 'JSXText' && node.value.trim() === '';
}

/** A template literal with the tag `String.raw`, in which a backslash is itself. */
export function isRawLiteral(literal: Node, file: SourceFile): boolean {
  const parent = file.parent(literal);
  const isTagged = parent?.type === 'TaggedTemplateExpression' && parent.quasi === literal;
  return isTagged && file.slice(parent.tag).replace(/\s/g, '') === 'String.raw';
}
