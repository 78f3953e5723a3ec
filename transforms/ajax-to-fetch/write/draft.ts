// Collects the holes of one call's template as it is written.
import type { Filling, Node, Script } from 'syngmod';
import { Unsafe } from '../calls/unsafe';
import { disturbs } from '../code/effects';

const HOLE = /\$<(\w+)>/g;
/** How far back from a comment to look for the start of its line. */
const LONGEST_INDENT = 200;

/** An argument of a call, or a property of an object. */
export interface Item {
  readonly code: string;
  /** The comments of the settings that it is made from. */
  readonly above?: readonly Node[];
  readonly beside?: readonly Node[];
}

/** Indents each line but the first. */
export function indented(text: string, indent: string): string {
  return text.replaceAll('\n', `\n${indent}`);
}

export class Draft {
  readonly captures: Record<string, Filling> = {};
  /** For each hole with code in it, where that code stood. */
  private readonly nodes = new Map<string, Node>();

  constructor(readonly script: Script) {}

  /** A hole for code of the original. A method becomes a function expression. */
  code(node: Node): string {
    const parent = this.script.parent(node);
    if (parent?.type !== 'Property' || !parent.method || node.type !== 'FunctionExpression') {
      return this.hole(node, node);
    }
    if (node.generator || node.typeParameters || !node.body) {
      throw new Unsafe(
        'a handler is a generator or a generic method',
        'Write it as a function, and run this again',
      );
    }
    const parameters = this.hole({ listOf: node, key: 'params' }, node);
    const body = this.hole({ listOf: node.body, key: 'body' }, node);
    return `${node.async ? 'async ' : ''}function (${parameters}) {${body}}`;
  }

  /** A hole for a variable's name, which may stand anywhere and any number of times. */
  repeated(name: Node): string {
    this.captures['variable'] = name;
    return '$<variable>';
  }

  /** A template with the original code in its holes, to measure its width. */
  filled(template: string): string {
    return template.replace(HOLE, (hole, name: string) => {
      const filling = this.captures[name];
      if (!filling) {
        return hole;
      }
      return this.script.textOf('listOf' in filling ? filling.listOf : filling);
    });
  }

  /** The comments on the lines above a setting, given its value. */
  commentsAbove(value: Node | undefined): Node[] {
    const property = value && this.script.parent(value);
    if (property?.type !== 'Property') {
      return [];
    }
    const startsLine = ({ start }: Node): boolean =>
      /\n[ \t]*$/.test(
        this.script.textOf({ start: Math.max(0, start - LONGEST_INDENT), end: start }),
      );
    const comments = this.script.commentsBefore(property.start);
    // A comment that starts no line belongs to the setting before.
    const first = comments.findIndex(startsLine);
    return first < 0 ? [] : comments.slice(first);
  }

  /** The `//` comment that ends the line of a setting or an argument, given its value. */
  commentsBeside(value: Node | undefined): Node[] {
    const parent = value && this.script.parent(value);
    if (!value || !parent) {
      return [];
    }
    const { end } = parent.type === 'Property' ? parent : value;
    const restOfLine = /[ \t]*,?[ \t]*\/\/.*/y;
    restOfLine.lastIndex = end;
    return restOfLine.test(this.script.text)
      ? this.script.commentsBefore(restOfLine.lastIndex).slice(-1)
      : [];
  }

  /** The items of an object or of a call, each on a line of its own, with their comments. */
  lines(items: readonly Item[], endsInComma = false): string {
    const lines = items.map(({ code, above = [], beside = [] }, index) => {
      const line = endsInComma || index < items.length - 1 ? `${code},` : code;
      const [only, second] = beside;
      if (!only || second) {
        return this.commented([...above, ...beside], line);
      }
      return this.commented(above, `${line} ${this.comment(only)}`);
    });
    const text = lines.map((line) => `\n${line}`).join('');
    return `${indented(text, this.script.style.indent)}\n`;
  }

  /** Holes for comments, each on a line of its own, and then `code`. */
  commented(comments: readonly Node[], code: string): string {
    return comments.map((comment) => `${this.comment(comment)}\n`).join('') + code;
  }

  /** Quotes text of the migration's own, which has nothing to escape. */
  string(text: string): string {
    const { quote } = this.script.style;
    return quote + text + quote;
  }

  /** Throws `Unsafe` if the template has the settings in another order, and that could show. */
  checkOrder(template: string): void {
    const holes = [...template.matchAll(HOLE)];
    const order = holes.flatMap(([, name = '']) => this.nodes.get(name) ?? []);
    for (const [index, first] of order.entries()) {
      for (const second of order.slice(index + 1)) {
        if (second.start >= first.start) {
          continue;
        }
        if (disturbs(first, second, this.script) || disturbs(second, first, this.script)) {
          const reason = 'its settings have side effects, and would be evaluated in another order';
          throw new Unsafe(reason, 'Compute them into variables first, and run this again');
        }
      }
    }
  }

  private comment(comment: Node): string {
    this.captures[`comment${comment.start}`] = comment;
    return `$<comment${comment.start}>`;
  }

  private hole(filling: Filling, node: Node): string {
    const name = `part${this.nodes.size}`;
    this.captures[name] = filling;
    this.nodes.set(name, node);
    return `$<${name}>`;
  }
}
