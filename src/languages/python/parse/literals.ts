// Builds the nodes of numbers and strings.
import type {
  ExpressionNode,
  FormatStringNode,
  StringListNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { type StringPart, valueOfParts } from '../../../core/grammar/syntax/strings';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { PythonFile } from '../syntax/file';
import type { PythonNode } from '../syntax/nodes';
import { PYTHON_STRINGS } from '../syntax/strings';
import { endOf, startOf } from './ranges';

export function numberNode({ start, end }: Range, text: string): PythonNode {
  const digits = text.slice(start, end).replaceAll('_', '').toLowerCase();
  if (/^(0[xob][\da-f]+|\d+)$/.test(digits)) {
    return { type: 'Constant', start, end, kind: 'int', value: BigInt(digits).toString() };
  }
  const kind = digits.endsWith('j') ? 'complex' : 'float';
  return { type: 'Constant', start, end, kind, value: String(parseFloat(digits)) };
}

/** Literals that stand side by side are one node, as they are in `ast`. */
export class StringBuilder {
  private readonly parts: StringPart[] = [];
  private readonly literals: Range[] = [];
  private readonly fields: Node[] = [];
  private prefixes = '';

  constructor(
    private readonly file: PythonFile,
    private readonly expression: (source: ExpressionNode) => Node,
  ) {}

  build({ d: { strings } }: StringListNode): PythonNode {
    strings.forEach((source) => this.add(source));
    const { parts: stringParts, literals, prefixes } = this;
    const start = literals[0]?.start ?? 0;
    const end = literals.at(-1)?.end ?? 0;
    const value = valueOfParts(PYTHON_STRINGS, stringParts, this.file.text, '{}');
    if (/[ft]/.test(prefixes)) {
      const type = prefixes.includes('t') ? 'TemplateStr' : 'JoinedStr';
      return { type, start, end, values: this.fields, text: value, stringParts, literals };
    }
    const kind = prefixes.includes('b') ? 'bytes' : 'str';
    return { type: 'Constant', start, end, kind, value, stringParts, literals };
  }

  private add(source: StringListNode['d']['strings'][number]): void {
    const { text } = this.file;
    const { prefixLength, quoteMarkLength, start } = source.d.token;
    const literal = { start, end: source.start + source.length };
    this.literals.push(literal);
    const isInsideAnother = start < (this.file.literals.at(-1)?.end ?? 0);
    if (!isInsideAnother) {
      this.file.literals.push(literal);
    }

    const prefix = text.slice(start, start + prefixLength).toLowerCase();
    this.prefixes += prefix;
    const contentEnd = literal.end - quoteMarkLength;
    const quote = text.slice(contentEnd, literal.end);
    const isRaw = prefix.includes('r');
    const isBytes = prefix.includes('b');
    const doublesBraces = 'fieldExprs' in source.d;
    let from = start + prefixLength + quoteMarkLength;
    const addTextUpTo = (end: number): void => {
      this.parts.push({ start: from, end, quote, isRaw, isBytes, doublesBraces });
    };
    for (const field of 'fieldExprs' in source.d ? this.fieldsOf(source.d) : []) {
      addTextUpTo(field.start);
      this.parts.push('interpolation');
      this.fields.push(field);
      from = field.end;
    }
    addTextUpTo(contentEnd);
  }

  /** pyright gives only the expressions, with those of the formats among the others. */
  private fieldsOf({ fieldExprs, formatExprs }: FormatStringNode['d']): Node[] {
    const sources = [...fieldExprs, ...formatExprs].sort((a, b) => a.start - b.start);
    const latestFirst = sources.map(this.expression).reverse();
    const fields: Node[] = [];
    while (latestFirst.length > 0) {
      fields.push(this.takeField(latestFirst));
    }
    return fields;
  }

  private takeField(latestFirst: Node[]): Node {
    const { file } = this;
    const value = latestFirst.pop() as Node;
    const start = file.tokenEndBefore(startOf(value)) - 1;
    const nested: Node[] = [];
    let format = '';
    let at = file.tokenAfter(endOf(value));
    while (at < file.text.length && file.text[at] !== '}') {
      const field =
        file.text[at] === '{' && latestFirst.length > 0 ? this.takeField(latestFirst) : undefined;
      format += field ? '{}' : file.text.charAt(at);
      at = field ? field.end : at + 1;
      if (field) {
        nested.push(field);
      }
    }
    const brackets = { key: 'value', start: start + 1, end: at };
    return {
      type: 'FormattedValue',
      start,
      end: at + 1,
      value,
      format_spec: nested,
      format,
      brackets,
    };
  }
}
