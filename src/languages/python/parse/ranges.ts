// pyright's ranges take in parentheses for some nodes and not for others. So each range is worked
// out anew, from the node's children and the tokens beside them.
import type { TextRange } from '@zzzen/pyright-internal/dist/common/textRange';
import {
  type Brackets,
  inParentheses,
  type Punctuated,
} from '../../../core/grammar/syntax/extents';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import type { PythonNode } from '../syntax/nodes';

export function startOf(node: Node): number {
  return inParentheses(node).start;
}

export function endOf(node: Node): number {
  return inParentheses(node).end;
}

export class RangeFinder {
  /** The `(` that belong to a call or the like, and so are no parentheses round its argument. */
  private readonly listOpenings = new Set<number>();

  constructor(private readonly file: SourceFile) {}

  /** For a node that starts with a token of its own. */
  firstTokenOf({ start }: TextRange): number {
    let at = start;
    while (this.file.text[at] === '(') {
      at = this.file.tokenAfter(at + 1);
    }
    return at;
  }

  /** For a node that starts and ends with tokens of its own, neither of them a parenthesis. */
  withoutParentheses(range: TextRange): Range {
    const { file } = this;
    let { start } = range;
    let end = start + range.length;
    while (file.text[start] === '(') {
      start = file.tokenAfter(start + 1);
    }
    while (file.text[end - 1] === ')') {
      end = file.tokenEndBefore(end - 1);
    }
    return { start, end };
  }

  /** The offset of the bracket that opens a list after `offset`. */
  openingAfter(offset: number): number {
    const opening = this.file.tokenAfter(offset);
    this.listOpenings.add(opening);
    return opening;
  }

  /** What lies between the bracket at `opening` and the one that closes it after `last`. */
  bracketsFrom(opening: number, key: string, last: Node | undefined): Brackets {
    const start = opening + 1;
    const end = this.file.tokenAfter(last ? this.endAfterComma(endOf(last)) : start);
    return { key, start, end };
  }

  endAfterComma(end: number): number {
    const next = this.file.tokenAfter(end);
    // On a later line, a comma is inside some bracket, and so is this list's too.
    return this.file.text[next] === ',' ? next + 1 : end;
  }

  /** The nearest parentheses round a range. */
  pairRound({ start, end }: Range): Range | undefined {
    const { file } = this;
    const closing = file.tokenAfter(end);
    if (file.text[closing] !== ')') {
      return undefined;
    }
    const opening = file.tokenEndBefore(start) - 1;
    const isPair = file.text[opening] === '(' && !this.listOpenings.has(opening);
    return isPair ? { start: opening, end: closing + 1 } : undefined;
  }

  /** Notes the parentheses that are round the node. */
  parenthesised<T extends PythonNode>(node: T): T {
    for (let pair = this.pairRound(node); pair; pair = this.pairRound(pair)) {
      node.parentheses ??= [];
      node.parentheses.push(pair);
    }
    return node;
  }

  /** A tuple or a generator takes the nearest parentheses as its own. */
  withOwnParentheses(bare: Range, key: string): Range & Punctuated {
    const pair = this.pairRound(bare);
    return pair ? { ...pair, brackets: { key, start: pair.start + 1, end: pair.end - 1 } } : bare;
  }

  /** For items with commas between them. `source` is pyright's node, for when there are none. */
  sequenceOf(items: readonly Node[], key: string, source: TextRange): Range & Punctuated {
    const [first] = items;
    const last = items.at(-1);
    if (first && last) {
      return this.withOwnParentheses(
        { start: startOf(first), end: this.endAfterComma(endOf(last)) },
        key,
      );
    }
    const closing = this.firstTokenOf(source);
    return this.withOwnParentheses({ start: closing, end: closing }, key);
  }
}
