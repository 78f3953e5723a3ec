// The style `file`: a template's own code gets the file's quotes and semicolons, and recast's
// spacing. That is done before its holes are filled, so captured code is never touched.
import type { Outline } from '../../../../core/template/outline';
import { type HoleValue, onlyNodeIn } from '../../../../core/template/values';
import { applyEdits, byOrderOfEdits, type Edit, insertAt } from '../../../../core/text/edits';
import { entryOf, oncePer } from '../../../../core/text/lazy';
import { hasLineBreak } from '../../../../core/text/lines';
import { contains, overlaps, type Range, sameRange, shifted } from '../../../../core/text/range';
import type { Node, NodeType } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { recast } from '../../packages';
import { isFragment } from '../../parse/fragment';
import { isArrowBody, isExpression } from '../../syntax/categories';
import { CONTINUES_STATEMENT } from '../../syntax/extents';
import { dialectOf } from '../../syntax/file';
import { FUNCTION_TYPES, isLoop, isStatement, isString } from '../../syntax/kinds';
import { sameCode } from '../../syntax/same-code';
import { jsxQuoteOf, recastQuoteOf, type Style, styleOf } from '../../syntax/style';
import { isAttributeString } from '../../syntax/values';
import { someNode, walk } from '../../syntax/walk';
import { PLACEHOLDER } from './outline';
import { offsetInOutline, type Skeleton, skeletonOf } from './skeleton';

export interface ReadTemplate {
  readonly outline: Outline;
  readonly skeleton: Skeleton;
}

/** recast would lay these out over several lines, or change their text. It prints their parts. */
const NOT_PRINTED_WHOLE: ReadonlySet<NodeType> = new Set([
  ...FUNCTION_TYPES,
  'BlockStatement',
  'ClassExpression',
  'JSXElement',
  'JSXFragment',
  'ObjectExpression',
  'ObjectPattern',
  'TemplateLiteral',
  'TSTypeLiteral',
]);

const TAKES_SEMICOLON: ReadonlySet<NodeType> = new Set([
  'BreakStatement',
  'ContinueStatement',
  'DebuggerStatement',
  'DoWhileStatement',
  'ExportAllDeclaration',
  'ExpressionStatement',
  'ImportDeclaration',
  'PropertyDefinition',
  'ReturnStatement',
  'ThrowStatement',
  'TSImportEqualsDeclaration',
  'TSMethodSignature',
  'TSPropertySignature',
  'TSTypeAliasDeclaration',
  'VariableDeclaration',
]);

const codeByStyle = oncePer<Skeleton, Map<string, string>>(() => new Map());

/** If the new spelling does not read as the same code, the template stays as it was written. */
export function inStyleOfFile(
  written: ReadTemplate,
  file: SourceFile,
  replaced?: Node,
): ReadTemplate {
  const { outline, skeleton } = written;
  // As the body of an arrow, `$0;` is a block only by its `;`.
  const isOnlyHoleStatement = outline.code.replace(PLACEHOLDER, '').trim() === ';';
  if (replaced && isOnlyHoleStatement && isArrowBody(file.seatOf(replaced))) {
    return written;
  }
  const jsxQuote = jsxQuoteOf(file);
  const givesAttributeString =
    replaced !== undefined && isAttributeString(replaced, file) && skeleton.nodes.every(isString);
  const { quote, semicolons } = styleOf(file);
  const style = { quote: givesAttributeString ? (jsxQuote ?? quote) : quote, semicolons, jsxQuote };
  const valueHoles = outline.holes.map(({ value }) => Number(givesOneValue(value)));
  const key = JSON.stringify([style, valueHoles]);
  const code = entryOf(codeByStyle(skeleton), key, () => new Restyler(written, style).code());

  const restyled = code === outline.code ? undefined : withCode(outline, code);
  const reread = restyled && skeletonOf(restyled, skeleton.kind, dialectOf(file));
  if (!restyled || !reread || !isFragment(reread) || !isSameCode(skeleton, reread)) {
    return written;
  }
  return { outline: restyled, skeleton: reread };
}

function givesOneValue(value: HoleValue | undefined): boolean {
  const node = onlyNodeIn(value);
  return node ? isExpression(node) : value?.kind === 'text';
}

/** The same holes, in the same order, in other code. */
function withCode({ holes }: Outline, code: string): Outline | undefined {
  const placeholders = [...code.matchAll(new RegExp(PLACEHOLDER, 'g'))];
  if (placeholders.length !== holes.length) {
    return undefined;
  }
  const moved = holes.map((hole, index) =>
    shifted(hole, (placeholders[index]?.index ?? 0) - hole.start),
  );
  return { code, holes: moved };
}

function isSameCode(first: Skeleton, second: Skeleton): boolean {
  return (
    first.nodes.length === second.nodes.length &&
    first.nodes.every((node, index) => sameCode(node, second.nodes[index] as Node))
  );
}

class Restyler {
  private readonly edits: Edit[] = [];
  private readonly file: SourceFile;
  /** These are no text of the template's, but only make a hole parse. */
  private readonly paddedHoles: readonly Range[];

  constructor(
    private readonly template: ReadTemplate,
    private readonly style: Style & { readonly jsxQuote: string | undefined },
  ) {
    const { file, holes } = template.skeleton;
    this.file = file;
    this.paddedHoles = holes
      .filter((hole) => !sameRange(hole, hole.padded))
      .map(({ padded }) => padded);
  }

  code(): string {
    const { outline, skeleton } = this.template;
    for (const root of skeleton.nodes) {
      walk(root, (node) => this.restyle(node));
    }
    const inOutline = this.edits.map(({ start, end, text }) => ({
      start: offsetInOutline(start, skeleton),
      end: offsetInOutline(end, skeleton),
      text,
    }));
    return applyEdits(outline.code, inOutline.sort(byOrderOfEdits));
  }

  /** Gives whether the node's children are still to be done. */
  private restyle(node: Node): boolean {
    if (this.paddedHoles.some((padded) => contains(padded, node))) {
      return false;
    }
    if (this.takesSemicolon(node)) {
      this.restyleEnding(node);
    }
    const text = isString(node) ? this.requoted(node) : this.printed(node);
    if (text !== undefined) {
      this.edits.push({ start: node.start, end: node.end, text });
    }
    return text === undefined;
  }

  private takesSemicolon(node: Node): boolean {
    if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
      return !node.declaration || isExpression(node.declaration);
    }
    const seat = this.file.seatOf(node);
    const isLoopHead = seat !== undefined && isLoop(seat.parent) && seat.key !== 'body';
    return TAKES_SEMICOLON.has(node.type) && !isLoopHead;
  }

  private restyleEnding(node: Node): void {
    const { file } = this;
    const { end } = node;
    const last = file.text[end - 1];
    const next = file.tokenAfter(end);
    const endsLine =
      next >= this.template.skeleton.range.end || hasLineBreak(file.text.slice(end, next));
    const isLastOfBlock = file.text[next] === '}';
    // `{ a: 1 }` as a type needs no `;` in any style.
    const isInlineMember = !endsLine && !isStatement(node);
    if (last === ',' || isInlineMember || this.paddedHoles.some((padded) => padded.end === end)) {
      return;
    }
    if (last !== ';') {
      if (this.style.semicolons && !this.mayEndItself(node)) {
        this.edits.push(insertAt(end, ';'));
      }
      return;
    }
    const isNeeded =
      !(endsLine || isLastOfBlock) || CONTINUES_STATEMENT.test(file.text.charAt(next));
    if (!this.style.semicolons && !isNeeded) {
      this.edits.push({ start: end - 1, end, text: '' });
    }
  }

  /** Whether it is only a hole, which may give whole statements or members. */
  private mayEndItself(node: Node): boolean {
    const { skeleton, outline } = this.template;
    const index = skeleton.holes.findIndex(
      (hole) => sameRange(hole, node) || hole.modified === node,
    );
    return index >= 0 && !(isStatement(node) && givesOneValue(outline.holes[index]?.value));
  }

  /** Escapes stay as they are, but for those of quotes. */
  private requoted(node: Node): string {
    const written = this.file.slice(node);
    const content = written.slice(1, -1);
    if (isAttributeString(node, this.file)) {
      const { jsxQuote } = this.style;
      return jsxQuote && !content.includes(jsxQuote) ? jsxQuote + content + jsxQuote : written;
    }
    const { quote } = this.style;
    const respelled = content.replace(/\\[^]|["']/g, (token) => {
      const character = token.at(-1);
      if (character === quote) {
        return `\\${quote}`;
      }
      return character === written[0] ? written.charAt(0) : token;
    });
    return quote + respelled + quote;
  }

  /** Nothing, unless recast prints the expression on one line, with the tokens that it has. */
  private printed(node: Node): string | undefined {
    const written = this.file.slice(node);
    const isPlain =
      isExpression(node) &&
      node.type !== 'Identifier' &&
      !/[\\\r\n]/.test(written) &&
      this.file.commentsIn(node).length === 0 &&
      !this.paddedHoles.some((padded) => overlaps(padded, node)) &&
      !someNode(node, ({ type }) => NOT_PRINTED_WHOLE.has(type));
    const printed = isPlain ? printWithRecast(node, this.style) : undefined;
    const tokensOf = (text: string): string => text.replace(/\s/g, '').replaceAll('"', "'");
    const isFaithful =
      printed !== undefined && !hasLineBreak(printed) && tokensOf(printed) === tokensOf(written);
    return isFaithful ? printed : undefined;
  }
}

/** Nothing, for a node that recast does not know. */
function printWithRecast(node: Node, style: Style): string | undefined {
  try {
    // Without its parents, recast adds no parentheses round the whole.
    return recast().prettyPrint(node, { quote: recastQuoteOf(style), wrapColumn: Infinity }).code;
  } catch {
    return undefined;
  }
}
