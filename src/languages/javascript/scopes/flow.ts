// Follows a value forwards, to everything that may read it. It is the way back of `references.ts`.
import { bySourceOrder, rangeKey } from '../../../core/text/range';
import { childAt, listAt, type Node, type NodeOf } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { type Access, accessOf, propertyName } from '../syntax/accesses';
import { hasOwnThis, isCast, isClass, isFunction, isSpread, isStatement } from '../syntax/kinds';
import { walk } from '../syntax/walk';
import { referencesOf } from './references';
import { type Binding, scopesOf } from './scopes';
import { isExported } from './uses';

/**
 * A node whose value holds the one that is followed, under these keys. With none, it is that one.
 */
interface Carrier {
  readonly node: Node;
  readonly keys: readonly string[];
}

export interface Readers {
  /** The code that is given the value, or something that holds it. An export counts. */
  readonly uses: readonly Node[];
  /** The variables that it goes through. */
  readonly variables: readonly Binding[];
}

/** The value is followed no further than to one of the `ends`, which are not among the uses. */
export function readersOf(value: Node, ends: ReadonlySet<Node>, file: SourceFile): Readers {
  const flow = new Flow(file);
  flow.pending.push({ node: value, keys: [] });
  for (let carrier = flow.pending.pop(); carrier; carrier = flow.pending.pop()) {
    if (!flow.isNew(carrier)) {
      continue;
    }
    const isEnd = carrier.keys.length === 0 && ends.has(carrier.node);
    if (!flow.passOn(carrier) && !isEnd) {
      flow.uses.push(carrier.node);
    }
  }
  return { uses: flow.uses.sort(bySourceOrder), variables: [...flow.variables] };
}

class Flow {
  readonly pending: Carrier[] = [];
  readonly uses: Node[] = [];
  readonly variables = new Set<Binding>();

  private readonly visited = new Set<string>();

  constructor(private readonly file: SourceFile) {}

  /** `var a = a` leads back to itself. */
  isNew({ node, keys }: Carrier): boolean {
    const key = JSON.stringify([rangeKey(node), node.type, keys]);
    const wasVisited = this.visited.has(key);
    this.visited.add(key);
    return !wasVisited;
  }

  /** Queues what the carrier is handed to. It gives false if that is not known. */
  passOn({ node, keys }: Carrier): boolean {
    const ownName = isFunction(node) || isClass(node) ? childAt(node, 'id') : undefined;
    if (ownName) {
      this.bind(ownName, keys);
    }
    if (node.type === 'ObjectExpression') {
      this.pending.push(...thisUsesIn(node, this.file).map((use) => ({ node: use, keys })));
    }
    const seat = this.file.seatOf(node);
    if (!seat || isStatement(node)) {
      return ownName !== undefined;
    }
    const { parent, key, index } = seat;
    if (isCast(parent)) {
      this.pending.push({ node: parent, keys });
      return true;
    }
    switch (parent.type) {
      case 'VariableDeclarator':
        return this.bind(parent.id, keys);
      case 'Property':
        return key === 'value' && this.enter(this.file.parent(parent), propertyName(parent), keys);
      case 'ArrayExpression':
        return (
          !parent.elements.some((item) => item && isSpread(item)) &&
          this.enter(parent, String(index), keys)
        );
      default:
        return accessOf(parent) !== undefined && key === 'object' && this.read(parent, keys);
    }
  }

  private enter(
    holder: Node | undefined,
    key: string | undefined,
    keys: readonly string[],
  ): boolean {
    // An object that holds itself would be followed without end.
    if (!holder || key === undefined || keys.length >= MOST_KEYS) {
      return false;
    }
    this.pending.push({ node: holder, keys: [key, ...keys] });
    return true;
  }

  /** `settings.port` does not read what is in `settings.db`, but `settings.load()` may. */
  private read(member: Node, [wanted, ...rest]: readonly string[]): boolean {
    const { property, computed } = accessOf(member) as Access;
    const name = referencesOf(this.file).keyName(property, computed);
    if (wanted === undefined || name === undefined) {
      return false;
    }
    if (name === wanted) {
      this.pending.push({ node: member, keys: rest });
    }
    return name === wanted || this.file.seatOf(member)?.key !== 'callee';
  }

  private bind(pattern: Node, keys: readonly string[]): boolean {
    if (pattern.type === 'AssignmentPattern') {
      return this.bind(pattern.left, keys);
    }
    if (pattern.type !== 'Identifier') {
      return this.destructure(pattern, keys);
    }
    const binding = scopesOf(this.file).bindingOf(pattern);
    if (!binding) {
      return false;
    }
    this.variables.add(binding);
    if (isExported(binding, this.file)) {
      this.uses.push(pattern);
    }
    for (const use of binding.uses) {
      this.pending.push({ node: use, keys });
    }
    return true;
  }

  private destructure(pattern: Node, [wanted, ...rest]: readonly string[]): boolean {
    const entries = entriesOf(pattern);
    if (wanted === undefined || entries.some(([key]) => key === undefined)) {
      return false;
    }
    return entries.every(([key, part]) => key !== wanted || this.bind(part, rest));
  }
}

const MOST_KEYS = 16;

/** In the methods of an object, `this` is that object. */
function thisUsesIn(object: NodeOf<'ObjectExpression'>, file: SourceFile): Node[] {
  const methods = object.properties.flatMap((property) =>
    property.type === 'Property' && hasOwnThis(property.value) ? [property.value] : [],
  );
  const uses: Node[] = [];
  for (const method of methods) {
    walk(method, (node) => {
      if (node.type === 'ThisExpression' && file.ancestor(node, hasOwnThis) === method) {
        uses.push(node);
      }
      return true;
    });
  }
  return uses;
}

/** The parts of a pattern by their keys. A rest element or a computed key has none. */
function entriesOf(pattern: Node): (readonly [key: string | undefined, part: Node])[] {
  if (pattern.type === 'ArrayPattern') {
    return pattern.elements.flatMap((item, index) =>
      item ? [[isSpread(item) ? undefined : String(index), item] as const] : [],
    );
  }
  const properties = listAt(pattern, 'properties') as readonly Node[];
  return properties.map((property) => [
    propertyName(property),
    childAt(property, 'value') ?? property,
  ]);
}
