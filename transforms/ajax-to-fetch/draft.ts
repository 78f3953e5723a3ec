// Collects the holes and helpers of one site's template as it is written.
import { withoutCasts, type Filling, type Node, type Script } from 'syngmod';
import type { HelperName, Naming } from './helpers/print';
import { Unsafe } from './unsafe';
import { lastName, runsSomething } from './values';

const READING_CALL =
  /^(stringify|serialize(Array)?|param|encodeURI(Component)?|String|Number|parseInt|toString|join|trim|replace|bind|proxy|getItem|getAttribute|getElementById|querySelector|find|closest|now|getTime|Date|FormData|\$|jQuery)$|(_path|_url)$/;
/** With these few arguments, jQuery's accessors only read. */
const GETTER_ARITY = new Map(Object.entries({ val: 0, text: 0, html: 0, attr: 1, data: 1, prop: 1 }));

function hasEffect(node: Node): boolean {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression')
    return /^(Assignment|Update|Await|Yield|TaggedTemplate)Expression$/.test(node.type);
  const name = lastName(node.callee) ?? '';
  return !READING_CALL.test(name) && node.arguments.length > (GETTER_ARITY.get(name) ?? -1);
}

export class Draft {
  readonly captures: Record<string, Filling> = {};
  readonly helpers = new Set<HelperName>();
  private readonly nodes = new Map<string, Node>();

  constructor(
    readonly script: Script,
    private readonly naming: Naming,
  ) {}

  /** A hole for code of the original. A method becomes a function expression. */
  code(node: Node): string {
    const parent = this.script.parent(node);
    if (parent?.type !== 'Property' || !parent.method || node.type !== 'FunctionExpression')
      return this.hole(node, node);
    if (node.generator || node.typeParameters || !node.body)
      throw new Unsafe('a handler is a generator or a generic method', 'Write it as a function, and run this again');
    const parameters = this.hole({ listOf: node, key: 'params' }, node);
    const body = this.hole({ listOf: node.body, key: 'body' }, node);
    return `${node.async ? 'async ' : ''}function (${parameters}) {${body}}`;
  }

  /** A hole for all the properties of an object literal. */
  properties(object: Node): string {
    return this.hole({ listOf: withoutCasts(object), key: 'properties' }, object);
  }

  /** The comments on the lines above a setting, given its value. */
  commentsAbove(value: Node | undefined): Node[] {
    const property = value && this.script.parent(value);
    if (property?.type !== 'Property') return [];
    const startsLine = ({ start }: Node): boolean =>
      /\n[ \t]*$/.test(this.script.textOf({ start: Math.max(0, start - 200), end: start }));
    const comments = this.script.commentsBefore(property.start);
    return comments.slice(comments.some(startsLine) ? comments.findIndex(startsLine) : comments.length);
  }

  /** Holes for comments, each on a line of its own, and then `code`. */
  commented(comments: readonly Node[], code: string): string {
    const holes = comments.map((comment) => {
      this.captures[`comment${comment.start}`] = comment;
      return `$<comment${comment.start}>\n`;
    });
    return holes.join('') + code;
  }

  name(helper: HelperName): string {
    this.helpers.add(helper);
    return this.naming(helper);
  }

  call(helper: HelperName, ...operands: (string | undefined)[]): string {
    return `${this.name(helper)}(${operands.filter((operand) => operand !== undefined).join(', ')})`;
  }

  /** For text of the migration's own, which has nothing to escape. */
  string(text: string): string {
    const { quote } = this.script.style;
    return quote + text + quote;
  }

  /** The template has the settings in another order. That must not show. */
  checkOrder(template: string): void {
    const order = [...template.matchAll(/\$<(\w+)>/g)].flatMap(([, name = '']) => this.nodes.get(name) ?? []);
    for (const [index, first] of order.entries()) {
      for (const second of order.slice(index + 1)) {
        if (second.start < first.start && (this.disturbs(first, second) || this.disturbs(second, first))) {
          const reason = 'its settings have side effects, and would be evaluated in another order';
          throw new Unsafe(reason, 'Compute them into variables first, and run this again');
        }
      }
    }
  }

  private disturbs(actor: Node, other: Node): boolean {
    if (!runsSomething(actor, hasEffect)) return false;
    const actorText = this.script.textOf(actor);
    const mayChange = (node: Node): boolean => {
      if (node.type === 'Identifier') return this.script.bindingOf(node)?.isReassigned ?? false;
      if (node.type !== 'MemberExpression') return hasEffect(node);
      // `data: queue.shift(), url: queue.length`
      const root = this.script.textOf(node.object);
      return actorText.includes(`${root}.`) && !node.computed && !this.isHandler(other);
    };
    return runsSomething(other, mayChange);
  }

  private isHandler(node: Node): boolean {
    const parent = this.script.parent(node);
    return parent?.type === 'Property' && /^(success|error|complete)$/.test(lastName(parent.key) ?? '');
  }

  private hole(filling: Filling, node: Node): string {
    const name = `part${this.nodes.size}`;
    this.captures[name] = filling;
    this.nodes.set(name, node);
    return `$<${name}>`;
  }
}
