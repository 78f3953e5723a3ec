// Follows a use back to the value that it stands for. After `const o = { f: g }`, one step from
// `o.f` is `g`.
import { entryOf, lazy, oncePer } from '../../../core/text/lazy';
import type { Node, NodeOf, NodeType } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { type Access, accessedName, accessOf, keyName, propertyName } from '../syntax/accesses';
import { unchained } from '../syntax/estree';
import { isClass, isFunction, isIdentifier, isSpread } from '../syntax/kinds';
import { withoutCasts, writtenBy } from '../syntax/operands';
import { walk } from '../syntax/walk';
import { type Binding, scopesOf } from './scopes';

/** Stands for a key that could be any, as in `o[key] = 1`. */
const ANY_KEY = '*';

/** The methods that may change which item is at an index. */
const ARRAY_MUTATORS: ReadonlySet<string | undefined> = new Set([
  'copyWithin',
  'fill',
  'pop',
  'reverse',
  'shift',
  'sort',
  'splice',
  'unshift',
]);

/** What declares a name in TypeScript alone. None of these gives a value that can be followed. */
const TYPESCRIPT_DECLARATIONS: ReadonlySet<NodeType> = new Set([
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSConstructorType',
  'TSDeclareFunction',
  'TSEmptyBodyFunctionExpression',
  'TSEnumDeclaration',
  'TSEnumMember',
  'TSFunctionType',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSMappedType',
  'TSMethodSignature',
  'TSModuleDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameter',
]);

export class References {
  private readonly steps = new Map<Node, Node | undefined>();
  private readonly ends = new Map<Node, Node>();
  private readonly writtenKeys = lazy(() => writtenKeysIn(this.file));

  constructor(
    private readonly file: SourceFile,
    /** Follows properties as if nothing assigned to them, which is how to find out what does. */
    private readonly ignoresWrites: boolean = false,
  ) {}

  /** One step back: what a variable or property was given. A destructured name gives an access. */
  next(use: Node): Node | undefined {
    const node = withoutCasts(use);
    if (!this.steps.has(node)) {
      // Set first, so that a cycle ends here.
      this.steps.set(node, undefined);
      const access = accessOf(node);
      const value = access ? this.valueOfProperty(access) : this.valueOfVariable(node);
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
    const spelled = keyName(key, computed);
    return spelled === undefined && computed ? keyName(this.end(key), true) : spelled;
  }

  private valueOfVariable(node: Node): Node | undefined {
    if (!isIdentifier(node)) {
      return undefined;
    }
    const scopes = scopesOf(this.file);
    const binding = scopes.isUse(node) ? scopes.bindingOf(node) : undefined;
    return binding && onlyValueOf(binding, this.file);
  }

  private valueOfProperty({ object, property, computed }: Access): Node | undefined {
    const name = this.keyName(property, computed);
    if (name === undefined) {
      return undefined;
    }
    const literal = this.end(object);
    if (literal.type !== 'ObjectExpression' && literal.type !== 'ArrayExpression') {
      return undefined;
    }
    return this.mayBeWritten(literal, name) ? undefined : sureEntriesOf(literal).get(name);
  }

  private mayBeWritten(literal: Node, name: string): boolean {
    const keys = this.ignoresWrites ? undefined : this.writtenKeys().get(literal);
    return keys !== undefined && (keys.has(name) || keys.has(ANY_KEY));
  }
}

export const referencesOf: (file: SourceFile) => References = oncePer(
  (file: SourceFile) => new References(file),
);

/** For each literal, the keys that the file assigns to or deletes. */
function writtenKeysIn(file: SourceFile): Map<Node, Set<string>> {
  const written = new Map<Node, Set<string>>();
  const note = (literal: Node, key: string): void => {
    entryOf(written, literal, () => new Set()).add(key);
  };
  const references = new References(file, true);
  walk(file.program, (node) => {
    const target = writtenBy(node);
    const access = target && accessOf(withoutCasts(target));
    if (access) {
      const key = references.keyName(access.property, access.computed);
      note(references.end(access.object), key ?? ANY_KEY);
    }
    const mutated = mutatedBy(node);
    const literal = mutated && references.end(mutated);
    if (literal?.type === 'ArrayExpression') {
      note(literal, ANY_KEY);
    }
    return true;
  });
  return written;
}

/** The `a` of `a.sort()`. */
function mutatedBy(call: Node): Node | undefined {
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') {
    return undefined;
  }
  return ARRAY_MUTATORS.has(accessedName(call.callee)) ? call.callee.object : undefined;
}

/** The values of a literal that no spread and no unknown key may replace or move. */
const sureEntriesOf = oncePer((literal: NodeOf<'ArrayExpression' | 'ObjectExpression'>) =>
  literal.type === 'ArrayExpression' ? sureElements(literal) : sureProperties(literal),
);

function sureElements({ elements }: NodeOf<'ArrayExpression'>): Map<string, Node> {
  const entries = new Map<string, Node>();
  for (const [index, element] of elements.entries()) {
    if (element && isSpread(element)) {
      break;
    }
    if (element) {
      entries.set(String(index), element);
    }
  }
  return entries;
}

function sureProperties({ properties }: NodeOf<'ObjectExpression'>): Map<string, Node> {
  const entries = new Map<string, Node>();
  for (const property of properties) {
    const name = propertyName(property);
    if (name === undefined || property.type !== 'Property') {
      entries.clear();
    } else if (property.kind === 'init') {
      entries.set(name, property.value);
    } else {
      entries.delete(name);
    }
  }
  return entries;
}

/** The one value that a variable is ever given. For `const { a } = o`, it is an access `o.a`. */
function onlyValueOf(binding: Binding, file: SourceFile): Node | undefined {
  // Overloads and merged types declare a name again without giving it a value.
  const [declaration, ...others] = binding.declarations.filter(
    ({ node }) => !TYPESCRIPT_DECLARATIONS.has(node.type),
  );
  if (!declaration || others.length > 0 || binding.isReassigned || declaration.isParameter) {
    return undefined;
  }
  const { name, node } = declaration;
  if (isFunction(node) || isClass(node)) {
    return node;
  }
  if (node.type === 'VariableDeclarator' && node.init) {
    return valueOfPart(name, node.init, file);
  }
  return undefined;
}

/** What a part of a declarator's pattern is given. For `a` in `[a] = o`, it makes up `o[0]`. */
function valueOfPart(part: Node, init: Node, file: SourceFile): Node | undefined {
  const seat = file.seatOf(part);
  if (!seat || seat.parent.type === 'VariableDeclarator') {
    return init;
  }
  const { parent, index } = seat;
  const { start, end } = part;
  const accessIn = (
    pattern: Node | undefined,
    property: Node,
    computed: boolean,
  ): Node | undefined => {
    const object = pattern && valueOfPart(pattern, init, file);
    const access = {
      type: 'MemberExpression',
      object,
      property,
      computed,
      optional: false,
      start,
      end,
    };
    return object && adopt(access as Node, parent);
  };
  switch (parent.type) {
    case 'AssignmentPattern':
      return valueOfPart(parent, init, file);
    case 'Property':
      return accessIn(
        file.parent(parent),
        parent.key,
        parent.computed || parent.key.type === 'Literal',
      );
    case 'ArrayPattern':
      return accessIn(
        parent,
        { type: 'Literal', value: index, raw: null, start, end } as Node,
        true,
      );
    default:
      return undefined;
  }
}
