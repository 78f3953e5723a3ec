// Builds our nodes from pyright's, for the patterns of a `case`.
import type * as Source from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { rangeOf } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { ParseError } from '../../../core/tree/parse-result';
import type { PythonNode, PythonNodeOf } from '../syntax/nodes';
import { ExpressionBuilder } from './expressions';
import { endOf, startOf } from './ranges';

export class PatternBuilder extends ExpressionBuilder {
  protected readonly pattern = (source: Source.ParseNode): PythonNode => {
    const { types } = this;
    // pyright wraps most patterns in an `as` that has no name and one branch.
    const only =
      source.nodeType === types.PatternAs && !source.d.target && source.d.orPatterns.length === 1;
    return only
      ? this.pattern(source.d.orPatterns[0] as Source.ParseNode)
      : this.ranges.parenthesised(this.barePattern(source));
  };

  private barePattern(source: Source.ParseNode): PythonNode {
    const { types, ranges } = this;
    switch (source.nodeType) {
      case types.PatternLiteral:
      case types.PatternValue: {
        const value = this.expression(source.d.expr);
        delete value.parentheses;
        const isSingleton = value.type === 'Constant' && value.kind === 'keyword';
        return { type: isSingleton ? 'MatchSingleton' : 'MatchValue', ...rangeOf(value), value };
      }
      case types.PatternCapture: {
        const { name } = this.capture(source.d.target);
        return source.d.isStar
          ? {
              type: 'MatchStar',
              start: this.file.tokenEndBefore(name.start) - 1,
              end: name.end,
              name,
            }
          : this.capture(source.d.target);
      }
      case types.PatternAs:
        return this.alternatives(source);
      case types.PatternSequence:
        return this.sequence(source);
      case types.PatternMapping: {
        const entries = source.d.entries.map((entry) =>
          entry.nodeType === types.PatternMappingKeyEntry
            ? this.entryOf(this.pattern(entry.d.keyPattern), this.pattern(entry.d.valuePattern))
            : this.entryOf(undefined, this.capture(entry.d.target)),
        );
        const start = ranges.firstTokenOf(source);
        const brackets = ranges.bracketsFrom(start, 'entries', entries.at(-1));
        return { type: 'MatchMapping', start, end: brackets.end + 1, entries, brackets };
      }
      case types.PatternClass: {
        const cls = this.expression(source.d.className);
        const opening = ranges.openingAfter(cls.end);
        const patterns = source.d.args.map(({ d }) => this.classArgument(d));
        const brackets = ranges.bracketsFrom(opening, 'patterns', patterns.at(-1));
        return {
          type: 'MatchClass',
          start: cls.start,
          end: brackets.end + 1,
          cls,
          patterns,
          brackets,
        };
      }
      default:
        return this.emptyMapping(source);
    }
  }

  /** pyright gives an error node for `case {}`, at its `}`, and reports no error. */
  private emptyMapping({ start: closing }: Source.ParseNode): PythonNode {
    if (this.file.text[closing] !== '}') {
      throw new ParseError({ message: 'Expected pattern', offsets: [closing] });
    }
    const start = this.file.tokenEndBefore(closing) - 1;
    const brackets = this.ranges.bracketsFrom(start, 'entries', undefined);
    return { type: 'MatchMapping', start, end: closing + 1, entries: [], brackets };
  }

  private capture(target: Source.NameNode): PythonNodeOf<'MatchAs'> {
    const name = this.plainName(target);
    return { type: 'MatchAs', ...rangeOf(name), pattern: undefined, name };
  }

  private classArgument({ name, pattern }: Source.PatternClassArgumentNode['d']): Node {
    const value = this.pattern(pattern);
    const arg = name && this.plainName(name);
    return arg ? { type: 'keyword', start: arg.start, end: endOf(value), arg, value } : value;
  }

  private alternatives({ d: { orPatterns, target } }: Source.PatternAsNode): PythonNode {
    const patterns = orPatterns.map(this.pattern);
    const first = patterns[0] as PythonNode;
    const range = { start: startOf(first), end: endOf(patterns.at(-1) ?? first) };
    const choice: PythonNode = { type: 'MatchOr', ...range, patterns };
    if (!target) {
      return choice;
    }
    const name = this.plainName(target);
    return {
      type: 'MatchAs',
      start: range.start,
      end: name.end,
      pattern: patterns.length > 1 ? choice : first,
      name,
    };
  }

  private sequence(source: Source.PatternSequenceNode): PythonNode {
    const { file, ranges } = this;
    const patterns = source.d.entries.map(this.pattern);
    const [first] = patterns;
    const opening = first ? file.tokenEndBefore(startOf(first)) - 1 : ranges.firstTokenOf(source);
    const brackets = ranges.bracketsFrom(opening, 'patterns', patterns.at(-1));
    if (file.text[opening] === '[' && file.text[brackets.end] === ']') {
      return { type: 'MatchSequence', start: opening, end: brackets.end + 1, patterns, brackets };
    }
    return { type: 'MatchSequence', ...ranges.sequenceOf(patterns, 'patterns', source), patterns };
  }
}
