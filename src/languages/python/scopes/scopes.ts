// A name that a function assigns anywhere is its own everywhere, unless `global` or `nonlocal` says
// otherwise. The names of a class are not seen from the functions in it.
import {
  linkMentions,
  type Mention,
  Scopes,
  type Variable,
} from '../../../core/grammar/syntax/scopes';
import { entryOf, oncePer } from '../../../core/text/lazy';
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { importedItemsOf, pathOfLocal } from '../syntax/imports';
import { identifierOf, isComprehension, isDefinition } from '../syntax/kinds';
import { namesBoundBy, namesChangedBy } from './bindings';
import { namesInTypeComments, quotedNamesOf } from './hidden-names';

interface Scope {
  readonly node: Node;
  readonly outer: Scope | undefined;
  readonly variables: Map<string, Variable>;
  /** The names that it has said to be `global` or `nonlocal`. */
  readonly borrowed: Map<string, 'Global' | 'Nonlocal'>;
}

/** A mention whose variable cannot be known until all its function has been read. */
interface Unresolved extends Omit<Mention, 'variable'> {
  readonly scope: Scope;
}

function scopeFor(node: Node, outer: Scope | undefined): Scope {
  return { node, outer, variables: new Map(), borrowed: new Map() };
}

class PythonScopes extends Scopes {
  readonly mentions: readonly Mention[];
  private readonly module: Scope;
  private readonly found = new Map<Node, Unresolved>();
  /** The scope of each node that is not in its parent's. */
  private readonly scopeByRoot = new Map<Node, Scope>();
  private lastGlob: readonly string[] | undefined;

  constructor(private readonly file: SourceFile) {
    super();
    this.module = scopeFor(file.program, undefined);
    this.visitAll();
    for (const name of namesInTypeComments(file)) {
      this.note(name, 'reads', this.scopeAt(file.innermost(name)), { isHidden: true });
    }
    const unresolved = [...this.found.values()];
    for (const { name, role, scope } of unresolved) {
      const owner = scope.borrowed.get(name) === 'Global' ? this.module : scope;
      if (role !== 'reads' && scope.borrowed.get(name) !== 'Nonlocal') {
        entryOf(owner.variables, name, () => ({ name, scope: owner.node, mentions: [] }));
      }
    }
    this.mentions = linkMentions(
      unresolved.map((mention) => ({
        ...mention,
        variable: this.resolve(mention.name, mention.scope),
      })),
    );
  }

  lookUp(name: string, at: Node): Variable | undefined {
    return this.resolve(name, this.scopeAt(at));
  }

  /** An earlier `import *` may be overridden by a later one. */
  globsAt(): (readonly string[])[] {
    return this.lastGlob ? [this.lastGlob] : [];
  }

  private scopeAt(at: Node): Scope {
    let node: Node | undefined = at.type === 'Neighbours' ? at.items[0] : wholeOf(at);
    while (node && !this.scopeByRoot.has(node)) {
      node = this.file.parent(node);
    }
    return (node && this.scopeByRoot.get(node)) ?? this.module;
  }

  private resolve(name: string, start: Scope): Variable | undefined {
    for (let scope: Scope | undefined = start; scope; scope = scope.outer) {
      const isHiddenClass = scope !== start && scope.node.type === 'ClassDef';
      if (isHiddenClass) {
        continue;
      }
      if (scope.borrowed.get(name) === 'Global') {
        return this.module.variables.get(name);
      }
      const variable = scope.variables.get(name);
      if (variable) {
        return variable;
      }
    }
    return undefined;
  }

  private visitAll(): void {
    const pending: [Node, Scope][] = [[this.file.program, this.module]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, inherited] = next;
      const scope = this.scopeByRoot.get(node) ?? inherited;
      this.noteNamesOf(node, scope);
      this.openScopesOf(node, scope);
      for (const child of this.file.shape.childrenOf(node).reverse()) {
        pending.push([child, scope]);
      }
    }
  }

  /** The first note of a name counts, and a parent is visited before its children. */
  private note(
    node: Node,
    role: Mention['role'],
    scope: Scope,
    details: Partial<Mention> = {},
  ): void {
    if (!this.found.has(node)) {
      this.found.set(node, { node, name: identifierOf(node) ?? '', role, scope, ...details });
    }
  }

  private noteNamesOf(node: Node, scope: Scope): void {
    if (node.type === 'Name') {
      this.note(node, 'reads', scope);
      return;
    }
    // `:=` in a comprehension assigns a variable of the function round it.
    let owner = scope;
    while (node.type === 'NamedExpr' && isComprehension(owner.node) && owner.outer) {
      owner = owner.outer;
    }
    namesBoundBy(node).forEach(({ name, value }) => this.note(name, 'declares', owner, { value }));
    namesChangedBy(node).forEach((name) => this.note(name, 'writes', scope));
    quotedNamesOf(node, this.file).forEach((name) =>
      this.note(name, 'reads', scope, { isHidden: true }),
    );
    for (const item of importedItemsOf(node)) {
      if (item.local) {
        this.note(item.local, 'declares', scope, { importedPath: pathOfLocal(item) });
      } else {
        this.lastGlob = item.path.slice(0, -1);
      }
    }
    if (node.type === 'Global' || node.type === 'Nonlocal') {
      for (const name of node.names) {
        scope.borrowed.set(identifierOf(name) ?? '', node.type);
        this.note(name, 'reads', scope);
      }
    }
  }

  private openScopesOf(node: Node, outer: Scope): void {
    const place = (roots: readonly (Node | null | undefined)[], scope: Scope): void => {
      roots.forEach((root) => root && this.scopeByRoot.set(root, scope));
    };
    if (isComprehension(node)) {
      place(this.file.shape.childrenOf(node), scopeFor(node, outer));
      // The first iterable is worked out before the comprehension starts.
      place([childAt(node.generators[0] ?? node, 'iter')], outer);
      return;
    }
    if (!isDefinition(node) && node.type !== 'Lambda' && node.type !== 'TypeAlias') {
      return;
    }
    const head = this.scopeOfTypeParameters(node, outer);
    if (head !== outer) {
      const typed = ['type_params', 'parameters', 'call_args'].flatMap((key) => listAt(node, key));
      place([...typed, childAt(node, 'returns'), childAt(node, 'value')], head);
    }
    const inner = scopeFor(node, head);
    place([childAt(node, 'body'), ...listAt(node, 'body')], inner);
    for (const parameter of listAt(node, 'parameters')) {
      const name = parameter && childAt(parameter, 'arg');
      if (name) {
        place([name], inner);
        this.note(name, 'declares', inner);
      }
    }
  }

  /** The `T` of `def f[T]()` has a scope of its own, between the function and what is round it. */
  private scopeOfTypeParameters(node: Node, outer: Scope): Scope {
    const names = listAt(node, 'type_params').flatMap(
      (each) => (each && childAt(each, 'name')) ?? [],
    );
    const [first] = listAt(node, 'type_params');
    if (!first) {
      return outer;
    }
    const scope = scopeFor(first, outer);
    names.forEach((name) => this.note(name, 'declares', scope));
    return scope;
  }
}

export const pythonScopesOf: (file: SourceFile) => Scopes = oncePer(
  (file: SourceFile) => new PythonScopes(file),
);
