import type { Scope, ScopeManager, Variable } from '@typescript-eslint/scope-manager';
import { oncePer } from '../../../core/text/lazy';
import { field, type Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { scopeManager } from '../packages';
import { type AnalysedNode, analyseScopes } from './analyser';

export interface Declaration {
  /** The identifier that declares. */
  readonly name: Node;
  /** What declares it: a declarator, function, class, import specifier or catch clause. */
  readonly node: Node;
  readonly isParameter: boolean;
}

/** One declared name. */
export interface Binding {
  readonly name: string;
  readonly declarations: readonly Declaration[];
  /** Every mention but the declaring ones and closing JSX tags. */
  readonly uses: readonly Node[];
  /** The uses that assign to it. */
  readonly writes: readonly Node[];
  readonly isReassigned: boolean;
  /** The program, function, block or loop that it is visible in. */
  readonly scope: Node;
  /** Declared outside every function and block. */
  readonly isTopLevel: boolean;
}

/** Which declaration each name in a file refers to. */
export class Scopes {
  private readonly manager: ScopeManager;
  private readonly uses = new Map<Node, Binding | undefined>();
  private readonly declared = new Map<Node, Binding>();
  private readonly bindings = new Map<Variable, Binding>();

  constructor(private readonly file: SourceFile) {
    const { manager, flowTypeNames } = analyseScopes(file);
    this.manager = manager;
    for (const scope of manager.scopes) {
      for (const variable of scope.variables) {
        this.addBinding(variable);
      }
    }
    for (const scope of manager.scopes) {
      this.addUsesIn(scope);
    }
    for (const node of flowTypeNames) {
      this.addUse(node, variableNamed(String(field(node, 'name')), this.scopeAt(node)));
    }
  }

  /** Whether the identifier uses a variable, declared or not. A declaring name does not. */
  isUse(node: Node): boolean {
    return this.uses.has(wholeOf(node));
  }

  isGlobal(node: Node): boolean {
    return this.isUse(node) && !this.uses.get(wholeOf(node));
  }

  /** The binding that an identifier uses or declares. */
  bindingOf(node: Node): Binding | undefined {
    return this.uses.get(wholeOf(node)) ?? this.declared.get(wholeOf(node));
  }

  /** What `name` would refer to, written at `node`. */
  lookUp(name: string, node: Node): Binding | undefined {
    const variable = variableNamed(name, this.scopeAt(node));
    return variable && this.bindings.get(variable);
  }

  allUses(): Iterable<[Node, Binding | undefined]> {
    return this.uses;
  }

  allBindings(): Iterable<Binding> {
    return new Set(this.bindings.values());
  }

  private addBinding(variable: Variable): void {
    const [firstDefinition] = variable.defs;
    if (!firstDefinition) {
      return;
    }
    // A class declaration has a second variable, inside itself, for the same name.
    const existing = this.declared.get(asNode(firstDefinition.name));
    const binding = existing ?? bindingFor(variable, this.file);
    this.bindings.set(variable, binding);
    for (const { name } of binding.declarations) {
      this.declared.set(name, binding);
    }
  }

  private addUsesIn(scope: Scope): void {
    for (const { identifier, resolved, init } of scope.references) {
      const node = asNode(identifier);
      if (init || this.isInClosingTag(node)) {
        continue;
      }
      // The analyser does not let a value use an `import type`, and leaves such a use open.
      this.addUse(node, resolved ?? variableNamed(identifier.name, scope, isImport));
    }
  }

  private addUse(node: Node, variable: Variable | undefined): void {
    if (this.uses.has(node) || this.declared.has(node)) {
      return;
    }
    const binding = variable && this.bindings.get(variable);
    // `arguments` belongs to its function, though nothing declares it.
    if (variable && !binding) {
      return;
    }
    this.uses.set(node, binding);
    (binding?.uses as Node[] | undefined)?.push(node);
  }

  private isInClosingTag(node: Node): boolean {
    if (node.type !== 'JSXIdentifier') {
      return false;
    }
    const tag = this.file.ancestor(node, ({ type }) => type !== 'JSXMemberExpression');
    return tag?.type === 'JSXClosingElement';
  }

  private scopeAt(node: Node): Scope | null {
    for (let above = this.file.parent(node); above; above = this.file.parent(above)) {
      const scope = this.innermostScopeOf(above);
      if (scope) {
        return scope;
      }
    }
    return this.innermostScopeOf(this.file.program);
  }

  private innermostScopeOf(node: Node): Scope | null {
    return this.manager.acquire(node as unknown as AnalysedNode, true);
  }
}

/** The analyser hands back the nodes that it was given, under types of its own. */
function asNode(node: AnalysedNode): Node {
  return node as unknown as Node;
}

/** Its uses are added later. */
function bindingFor(variable: Variable, file: SourceFile): Binding {
  const declarations = variable.defs.map(({ name, node, type }) => ({
    name: asNode(name),
    node: asNode(node),
    isParameter: type === scopeManager().DefinitionType.Parameter,
  }));
  const writes = variable.references
    .filter((reference) => reference.isWrite() && !reference.init)
    .map(({ identifier }) => asNode(identifier));
  const scope = asNode(variable.scope.block);
  return {
    name: variable.name,
    declarations,
    uses: [],
    writes,
    isReassigned: writes.length > 0,
    scope,
    isTopLevel: scope === file.program,
  };
}

/** The nearest variable of that name that passes, from the scope outwards. */
function variableNamed(
  name: string,
  innermost: Scope | null,
  passes: (variable: Variable) => boolean = () => true,
): Variable | undefined {
  for (let scope = innermost; scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable && passes(variable)) {
      return variable;
    }
  }
  return undefined;
}

function isImport(variable: Variable): boolean {
  return variable.defs[0]?.type === scopeManager().DefinitionType.ImportBinding;
}

/** Built on first use, since it costs more than parsing does. */
export const scopesOf: (file: SourceFile) => Scopes = oncePer(
  (file: SourceFile) => new Scopes(file),
);
