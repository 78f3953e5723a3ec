// To tree-sitter, a macro's arguments are only tokens. Those that parse as a list of expressions
// are parsed again here, so that they can be searched and edited as code.
import type { Surround } from '../../../core/grammar/syntax/fragment-rules';
import type { Skim } from '../../../core/grammar/syntax/skimming';
import { holdsAny, type Range } from '../../../core/text/range';
import { expressionOfStatement } from '../syntax/kinds';
import { newNode, type RustNode, skippedAt } from '../syntax/nodes';
import { type ArgumentReader, type Findings, NodeBuilder } from './builder';
import { wholeExcerpt } from './excerpt';
import { type Subtree, subtreeReader } from './subtrees';

/** The second argument of these is a pattern, though `Some(1)` would parse as a call too. */
const TAKES_PATTERN: ReadonlySet<string> = new Set([
  'matches',
  'assert_matches',
  'debug_assert_matches',
]);

/** Each level is parsed again while those round it are still in memory. */
const MOST_NESTED_MACROS = 64;

export class MacroReader {
  constructor(
    private readonly source: RustSource,
    private readonly findings: Findings,
    private readonly depth: number = 0,
  ) {}

  readonly read: ArgumentReader = (name, tokens) => {
    if (this.depth >= MOST_NESTED_MACROS) {
      return undefined;
    }
    const focus = this.source.skim?.offsets;
    const node = newNode('token_tree', tokens.start, tokens.end);
    if (
      focus &&
      !holdsAny({ start: tokens.start - name.length - '! '.length, end: tokens.end }, focus)
    ) {
      return { ...node, children: [skippedAt(tokens)] };
    }
    const inside = { start: tokens.start + 1, end: tokens.end - 1 };
    const found: Findings = {
      comments: [],
      faults: [],
      unsearched: [],
      masks: this.findings.masks,
    };
    const list = TAKES_PATTERN.has(name)
      ? this.withPattern(tokens, inside, found)
      : this.expressionsIn(inside, found);
    if (!list || found.faults.length > 0) {
      return undefined;
    }
    found.comments.forEach((comment) => this.findings.comments.push(comment));
    found.unsearched.forEach((range) => this.findings.unsearched.push(range));
    return {
      ...node,
      children: list.children,
      length: list.length,
      brackets: { key: 'children', ...inside },
    };
  };

  /** The first statement's expression, when the range is parsed between these two texts. */
  private parseBetween(
    [before, after]: Surround,
    range: Range,
    found: Findings,
  ): RustNode | undefined {
    const { text, masked } = this.source;
    const builder = new NodeBuilder(
      text,
      found,
      new MacroReader(this.source, found, this.depth + 1).read,
    );
    const wrapped = before + masked.slice(range.start, range.end) + after;
    const root = subtreeReader().parse(
      wholeExcerpt(wrapped, range.start - before.length),
      (subtree) => builder.build(subtree),
    );
    const [statement] = 'message' in root ? [] : root.children;
    return statement && expressionOfStatement(statement);
  }

  /** As an array, `vec![0; n]` parses too. */
  private expressionsIn(
    range: Range,
    found: Findings,
  ): Pick<RustNode, 'children' | 'length'> | undefined {
    return this.parseBetween(['[', '];'], range, found);
  }

  private withPattern(
    tokens: Subtree,
    inside: Range,
    found: Findings,
  ): Pick<RustNode, 'children' | 'length'> | undefined {
    const commas = subtreeReader()
      .childrenOf(tokens)
      .filter(({ type }) => type === ',');
    const [first, second] = commas;
    if (!first) {
      return undefined;
    }
    const subject = this.expressionsIn({ start: inside.start, end: first.start }, found);
    const patternRange = { start: first.end, end: second?.start ?? inside.end };
    const pattern = this.parseBetween(['match 0{', '=>0}'], patternRange, found)?.body?.children[0]
      ?.pattern;
    const message = second
      ? this.expressionsIn({ start: second.end, end: inside.end }, found)
      : { children: [] };
    return (
      subject &&
      pattern &&
      message && { children: [...subject.children, pattern, ...message.children] }
    );
  }
}

export interface RustSource {
  readonly text: string;
  /** What the parser is given, which is as long as the text. */
  readonly masked: string;
  /** It is set for a skimmed tree. */
  readonly skim?: Skim;
}
