// Builds our nodes from pyright's, for expressions.
import type * as Source from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { type Brackets, hasParentheses } from '../../../core/grammar/syntax/extents';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { ParseError } from '../../../core/tree/parse-result';
import type { PythonFile } from '../syntax/file';
import type { PythonNode, PythonNodeOf } from '../syntax/nodes';
import { BINARY_OPERATORS, BINDING, operatorBetween, UNARY_OPERATORS } from '../syntax/operators';
import { numberNode, StringBuilder } from './literals';
import { pyright, type PyrightTypes } from './pyright';
import { endOf, RangeFinder, startOf } from './ranges';

const STARS_BY_CATEGORY: readonly string[] = ['', '*', '**'];

export class ExpressionBuilder {
  protected readonly types: PyrightTypes = pyright().nodeTypes;
  protected readonly ranges: RangeFinder;

  constructor(protected readonly file: PythonFile) {
    this.ranges = new RangeFinder(file);
  }

  readonly expression = (source: Source.ParseNode): PythonNode =>
    this.ranges.parenthesised(this.bareExpression(source));

  protected optional(source: Source.ParseNode | undefined): Node | undefined {
    return source && this.expression(source);
  }

  protected readonly plainName = ({ d: { token, value } }: Source.NameNode): PythonNode => {
    return { type: 'PlainName', start: token.start, end: token.start + token.length, id: value };
  };

  private bareExpression(source: Source.ParseNode): PythonNode {
    const { types, ranges, file } = this;
    switch (source.nodeType) {
      case types.Name: {
        const { token, value } = source.d;
        return { type: 'Name', start: token.start, end: token.start + token.length, id: value };
      }
      case types.MemberAccess: {
        const value = this.expression(source.d.leftExpr);
        const attr = this.plainName(source.d.member);
        return { type: 'Attribute', start: startOf(value), end: attr.end, value, attr };
      }
      case types.Call: {
        const func = this.expression(source.d.leftExpr);
        const opening = ranges.openingAfter(endOf(func));
        const items = source.d.args.map(this.argument);
        const brackets = ranges.bracketsFrom(opening, 'call_args', items.at(-1));
        return {
          type: 'Call',
          start: startOf(func),
          end: brackets.end + 1,
          func,
          call_args: items,
          brackets,
        };
      }
      case types.StringList:
        return new StringBuilder(file, this.expression).build(source);
      case types.Number:
        return numberNode(ranges.withoutParentheses(source), file.text);
      case types.Constant:
      case types.Ellipsis:
        return this.keywordConstant(ranges.withoutParentheses(source));
      case types.BinaryOperation:
        return this.binary(source);
      case types.Index:
        return this.subscript(source);
      case types.Tuple: {
        const elts = source.d.items.map(this.expression);
        return { type: 'Tuple', ...ranges.sequenceOf(elts, 'elts', source), elts };
      }
      case types.List:
      case types.Set:
      case types.Dictionary:
        return this.display(source);
      default:
        return this.rareExpression(source);
    }
  }

  private rareExpression(source: Source.ParseNode): PythonNode {
    const { types, ranges, file } = this;
    const start = ranges.firstTokenOf(source);
    switch (source.nodeType) {
      case types.UnaryOperation: {
        const operand = this.expression(source.d.expr);
        const operator = file.text.slice(start, start + source.d.operatorToken.length);
        const op = UNARY_OPERATORS.get(operator)?.op ?? '';
        return { type: 'UnaryOp', start, end: endOf(operand), operator, op, operand };
      }
      case types.Ternary: {
        const body = this.expression(source.d.ifExpr);
        const test = this.expression(source.d.testExpr);
        const orelse = this.expression(source.d.elseExpr);
        return { type: 'IfExp', start: startOf(body), end: endOf(orelse), body, test, orelse };
      }
      case types.AssignmentExpression: {
        const target = this.expression(source.d.name);
        const value = this.expression(source.d.rightExpr);
        return { type: 'NamedExpr', start: startOf(target), end: endOf(value), target, value };
      }
      case types.Lambda: {
        const parameters = source.d.params.map(this.parameter);
        const body = this.expression(source.d.expr);
        return { type: 'Lambda', start, end: endOf(body), parameters, body };
      }
      case types.Await:
        return this.prefixed('Await', start, source.d.expr);
      case types.YieldFrom:
        return this.prefixed('YieldFrom', start, source.d.expr);
      case types.Unpack:
        return this.prefixed('Starred', start, source.d.expr);
      case types.Yield: {
        const value = this.optional(source.d.expr);
        return { type: 'Yield', start, end: value ? endOf(value) : start + 'yield'.length, value };
      }
      case types.Slice:
        return this.slice(source);
      case types.Comprehension: {
        const elt = this.expression(source.d.expr);
        const generators = this.generators(source);
        const bare = { start: startOf(elt), end: generators.at(-1)?.end ?? endOf(elt) };
        return {
          type: 'GeneratorExp',
          ...ranges.withOwnParentheses(bare, 'generators'),
          elt,
          generators,
        };
      }
      default:
        throw new ParseError({ message: 'Expected expression', offsets: [source.start] });
    }
  }

  private prefixed(
    type: 'Await' | 'YieldFrom' | 'Starred',
    start: number,
    source: Source.ParseNode,
  ): PythonNode {
    const value = this.expression(source);
    return { type, start, end: endOf(value), value };
  }

  /** pyright takes `__debug__` for a constant too. */
  private keywordConstant(range: Range): PythonNode {
    const value = this.file.slice(range);
    return value === '__debug__'
      ? { type: 'Name', ...range, id: value }
      : { type: 'Constant', ...range, kind: 'keyword', value };
  }

  private binary({ d: { leftExpr, rightExpr } }: Source.BinaryOperationNode): PythonNode {
    const left = this.expression(leftExpr);
    const right = this.expression(rightExpr);
    const start = startOf(left);
    const end = endOf(right);
    const { name: operator } = operatorBetween(left, right, this.file);
    const { op = '', binding } = BINARY_OPERATORS.get(operator) ?? {};
    if (binding !== BINDING.comparison) {
      const type = operator === 'and' || operator === 'or' ? 'BoolOp' : 'BinOp';
      return { type, start, end, operator, op, left, right };
    }
    // pyright reads `a < b < c` as `a < (b < c)`.
    if (right.type !== 'Compare' || hasParentheses(right)) {
      return { type: 'Compare', start, end, operator, op, left, comparators: [right] };
    }
    const chain = { operator: `${operator},${right.operator}`, op: `${op},${right.op}` };
    return {
      type: 'Compare',
      start,
      end,
      ...chain,
      left,
      comparators: [right.left, ...right.comparators],
    };
  }

  protected readonly argument = ({
    d: { argCategory, name, valueExpr },
  }: Source.ArgumentNode): Node => {
    const value = this.expression(valueExpr);
    const stars = STARS_BY_CATEGORY[argCategory] ?? '';
    if (!name && !stars) {
      return value;
    }
    const arg = name && this.plainName(name);
    const start = arg?.start ?? this.file.tokenEndBefore(startOf(value)) - stars.length;
    const end = endOf(value);
    return stars === '*'
      ? { type: 'Starred', start, end, value }
      : { type: 'keyword', start, end, arg, value };
  };

  protected readonly parameter = ({ d, start }: Source.ParameterNode): Node => {
    const arg = d.name && this.plainName(d.name);
    const annotation = this.optional(d.annotation);
    const initial = this.optional(d.defaultValue);
    const last = initial ?? annotation ?? arg;
    const marker = arg ? (STARS_BY_CATEGORY[d.category] ?? '') : this.file.text.charAt(start);
    return {
      type: 'arg',
      start,
      end: last ? endOf(last) : start + 1,
      marker,
      arg,
      annotation,
      default: initial,
    };
  };

  private subscript({ d: { leftExpr, items, trailingComma } }: Source.IndexNode): PythonNode {
    const value = this.expression(leftExpr);
    const opening = this.ranges.openingAfter(endOf(value));
    const elts = items.map(this.argument);
    const first = elts[0] as Node;
    const last = elts.at(-1) as Node;
    const isTuple = elts.length > 1 || trailingComma || first.type === 'Starred';
    const end = this.ranges.endAfterComma(endOf(last));
    const slice: Node = isTuple ? { type: 'Tuple', start: startOf(first), end, elts } : first;
    const brackets = this.ranges.bracketsFrom(opening, 'slice', last);
    return {
      type: 'Subscript',
      start: startOf(value),
      end: brackets.end + 1,
      value,
      slice,
      brackets,
    };
  }

  private slice(source: Source.SliceNode): PythonNode {
    const { file } = this;
    const lower = this.optional(source.d.startValue);
    const upper = this.optional(source.d.endValue);
    const step = this.optional(source.d.stepValue);
    const start = lower ? startOf(lower) : source.start;
    const last = step ?? upper ?? lower;
    let end = last ? endOf(last) : start;
    while (file.text[file.tokenAfter(end)] === ':') {
      end = file.tokenAfter(end) + 1;
    }
    return { type: 'Slice', start, end, lower, upper, step };
  }

  /** A list, a set or a dictionary, or the comprehension of one. */
  private display(source: Source.ListNode | Source.SetNode | Source.DictionaryNode): PythonNode {
    const { types } = this;
    const range = this.ranges.withoutParentheses(source);
    const inside = (key: string): Brackets => ({ key, start: range.start + 1, end: range.end - 1 });
    const isList = source.nodeType === types.List;
    const items: readonly Source.ParseNode[] = source.d.items;
    const [first] = items;
    // In `[(x for x in xs)]`, the comprehension is an element.
    if (first?.nodeType === types.Comprehension && !first.d.hasParens) {
      const isDict = source.nodeType === types.Dictionary;
      const elt = isDict ? this.entry(first.d.expr) : this.expression(first.d.expr);
      const rest = { ...range, generators: this.generators(first), brackets: inside('generators') };
      if (elt.type === 'entry' && elt.key) {
        return { type: 'DictComp', ...rest, key: elt.key, value: elt.value };
      }
      return { type: isList ? 'ListComp' : 'SetComp', ...rest, elt };
    }
    if (source.nodeType === types.Dictionary) {
      return {
        type: 'Dict',
        ...range,
        entries: items.map(this.entry),
        brackets: inside('entries'),
      };
    }
    return {
      type: isList ? 'List' : 'Set',
      ...range,
      elts: items.map(this.expression),
      brackets: inside('elts'),
    };
  }

  private readonly entry = (source: Source.ParseNode): Node => {
    if (source.nodeType === this.types.DictionaryKeyEntry) {
      return this.entryOf(this.expression(source.d.keyExpr), this.expression(source.d.valueExpr));
    }
    const spread = source.nodeType === this.types.DictionaryExpandEntry ? source.d.expr : source;
    return this.entryOf(undefined, this.expression(spread));
  };

  protected entryOf(key: Node | undefined, value: Node): Node {
    const start = key ? startOf(key) : this.file.tokenEndBefore(startOf(value)) - '**'.length;
    return { type: 'entry', start, end: endOf(value), key, value };
  }

  /** pyright has the `for` and `if` clauses in one list. */
  private generators({ d: { forIfNodes } }: Source.ComprehensionNode): Node[] {
    const generators: PythonNodeOf<'comprehension'>[] = [];
    for (const clause of forIfNodes) {
      if (clause.nodeType === this.types.ComprehensionFor) {
        const target = this.expression(clause.d.targetExpr);
        const iter = this.expression(clause.d.iterableExpr);
        const start = clause.d.asyncToken?.start ?? clause.start;
        generators.push({
          type: 'comprehension',
          start,
          end: endOf(iter),
          target,
          iter,
          ifs: [],
          is_async: clause.d.isAsync ?? false,
        });
      } else {
        const loop = generators.pop() as PythonNodeOf<'comprehension'>;
        const test = this.expression(clause.d.testExpr);
        generators.push({ ...loop, end: endOf(test), ifs: [...loop.ifs, test] });
      }
    }
    return generators;
  }
}
