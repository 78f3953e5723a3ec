// Following a use to the value that it stands for.
import { entryOf, oncePer } from '../../../core/text/lazy';
import { childAt, type Node } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { accessOf, keyName, propertyName } from '../syntax/accesses';
import { unchained } from '../syntax/estree';
import { isSpread } from '../syntax/kinds';
import { withoutCasts, writtenBy } from '../syntax/operands';
import { walk } from '../syntax/walk';
import { scopesOf, type Binding } from './scopes';

const ANY_KEY = '*';
const ARRAY_MUTATORS = /^(copyWithin|fill|pop|reverse|shift|sort|splice|unshift)$/;

export class References {
  private readonly steps = new Map<Node, Node | undefined>();
  private readonly ends = new Map<Node, Node>();
  private written: Map<Node, Set<string>> | undefined;

  /** With `ignoresWrites`, properties are followed as if nothing assigned to them. It finds out what does. */
  constructor(
    private readonly file: SourceFile,
    private readonly ignoresWrites: boolean = false,
  ) {}

  /** What a variable or a property access was given: one step back. A destructured name gives an access. */
  next(use: Node): Node | undefined {
    const node = withoutCasts(use);
    if (!this.steps.has(node)) {
      // Set first, so that a cycle ends here.
      this.steps.set(node, undefined);
      const value = accessOf(node) ? this.property(node) : this.variable(node);
      this.steps.set(node, value && unchained(value));
    }
    return this.steps.get(node);
  }

  /** The last thing that a use leads to, which may be the use itself. */
  end(use: Node): Node {
    const path = new Set<Node>();
    let node = withoutCasts(use);
    while (!this.ends.has(node) && !path.has(node)) {
      path.add(node);
      node = withoutCasts(this.next(node) ?? node);
    }
    const end = this.ends.get(node) ?? node;
    for (const passed of path) {
      this.ends.set(passed, end);
    }
    return end;
  }

  /** The name of a key, following a computed one to its string. */
  keyName(key: Node, computed: boolean): string | undefined {
    return keyName(key, computed) ?? (computed ? keyName(this.end(key), true) : undefined);
  }

  private variable(node: Node): Node | undefined {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') {
      return undefined;
    }
    const scopes = scopesOf(this.file);
    const binding = scopes.isUse(node) ? scopes.bindingOf(node) : undefined;
    return binding && initialValue(binding, this.file);
  }

  private property(node: Node): Node | undefined {
    const access = accessOf(node);
    const name = access && this.keyName(access.property, access.computed);
    if (!access || name === undefined) {
      return undefined;
    }
    const literal = this.end(access.object);
    if (literal.type !== 'ObjectExpression' && literal.type !== 'ArrayExpression') {
      return undefined;
    }
    const written = this.ignoresWrites
      ? undefined
      : (this.written ??= this.findWrites()).get(literal);
    return written?.has(name) || written?.has(ANY_KEY) ? undefined : entriesOf(literal).get(name);
  }

  /** For each literal, the keys that the file assigns to or deletes. */
  private findWrites(): Map<Node, Set<string>> {
    const written = new Map<Node, Set<string>>();
    const trusting = new References(this.file, true);
    walk(this.file.program, (node) => {
      const target = writeTarget(node);
      const access = target && accessOf(withoutCasts(target));
      if (!access) {
        return;
      }
      const name =
        node.type === 'CallExpression'
          ? undefined
          : trusting.keyName(access.property, access.computed);
      const literal = trusting.end(access.object);
      if (node.type !== 'CallExpression' || literal.type === 'ArrayExpression') {
        entryOf(written, literal, () => new Set()).add(name ?? ANY_KEY);
      }
    });
    return written;
  }
}

export const referencesOf: (file: SourceFile) => References = oncePer(
  (file: SourceFile) => new References(file),
);

function writeTarget(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') {
    return writtenBy(node);
  }
  return ARRAY_MUTATORS.test(keyName(node.callee.property, node.callee.computed) ?? '')
    ? node.callee
    : undefined;
}

/** The values of a literal that are sure: none that a spread or an unknown key may replace or move. */
const entriesOf = oncePer((literal: Node): Map<string, Node> => {
  const entries = new Map<string, Node>();
  if (literal.type === 'ArrayExpression') {
    for (const [index, element] of literal.elements.entries()) {
      if (element && isSpread(element)) {
        break;
      }
      if (element) {
        entries.set(String(index), element);
      }
    }
  } else if (literal.type === 'ObjectExpression') {
    for (const property of literal.properties) {
      const name = propertyName(property);
      if (name === undefined || property.type !== 'Property') {
        entries.clear();
      } else if (property.kind === 'init') {
        entries.set(name, property.value);
      } else {
        entries.delete(name);
      }
    }
  }
  return entries;
});

/** The one value that a variable is ever given. For `const { a } = o` it is an access `o.a`, at the place of `a`. */
export function initialValue(binding: Binding, file: SourceFile): Node | undefined {
  // Overloads and merged types declare a name again without giving it a value.
  const [declaration, ...others] = binding.declarations.filter(
    ({ node }) => !node.type.startsWith('TS'),
  );
  if (!declaration || others.length > 0 || binding.isReassigned || declaration.isParameter) {
    return undefined;
  }
  const { name, node } = declaration;
  if (/^(Function|Class)(Declaration|Expression)$/.test(node.type)) {
    return node;
  }
  return node.type === 'VariableDeclarator' && node.init
    ? valueOfPart(name, node.init, file)
    : undefined;
}

function valueOfPart(part: Node, init: Node, file: SourceFile): Node | undefined {
  const seat = file.seatOf(part);
  if (!seat || seat.parent.type === 'VariableDeclarator') {
    return init;
  }
  const { parent, index } = seat;
  if (parent.type === 'AssignmentPattern') {
    return valueOfPart(parent, init, file);
  }
  const pattern =
    parent.type === 'Property'
      ? file.parent(parent)
      : parent.type === 'ArrayPattern'
        ? parent
        : undefined;
  const object = pattern && valueOfPart(pattern, init, file);
  if (!object) {
    return undefined;
  }
  const { start, end } = part;
  const property = childAt(parent, 'key') ?? {
    type: 'Literal',
    value: index,
    raw: null,
    start,
    end,
  };
  const computed = property.type === 'Literal' || (parent.type === 'Property' && parent.computed);
  return adopt(
    { type: 'MemberExpression', object, property, computed, optional: false, start, end } as Node,
    parent,
  );
}
