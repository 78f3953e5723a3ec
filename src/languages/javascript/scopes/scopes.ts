import type { Scope, ScopeManager, Variable } from '@typescript-eslint/scope-manager';
import { oncePer } from '../../../core/text/lazy';
import { field, type Node } from '../../../core/tree/nodes';
import { wholeOf, type SourceFile } from '../../../core/tree/source-file';
import { scopeManager } from '../packages';
import { dialectOf } from '../syntax/file';
import { childKeys, walk } from '../syntax/walk';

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

type Program = Parameters<ReturnType<typeof scopeManager>['analyze']>[0];

/** The analyser reads TypeScript's lists even in JavaScript, where the parsers leave them out. */
const EXPECTED_LISTS: Partial<Record<string, readonly string[]>> = {
  ClassDeclaration: ['decorators', 'implements'],
  ClassExpression: ['decorators', 'implements'],
  TSInterfaceDeclaration: ['extends'],
  ...Object.fromEntries(
    [
      ...[
        'Identifier',
        'ArrayPattern',
        'ObjectPattern',
        'AssignmentPattern',
        'RestElement',
        'TSParameterProperty',
      ],
      ...['MethodDefinition', 'PropertyDefinition', 'AccessorProperty'].flatMap((type) => [
        type,
        `TSAbstract${type}`,
      ]),
    ].map((type) => [type, ['decorators']]),
  ),
};

/** Which declaration each name in a file refers to. */
export class Scopes {
  private readonly manager: ScopeManager;
  private readonly uses = new Map<Node, Binding | undefined>();
  private readonly declared = new Map<Node, Binding>();
  private readonly bindings = new Map<Variable, Binding>();
  private readonly flowTypeNames: Node[] = [];

  constructor(private readonly file: SourceFile) {
    this.manager = this.analyse();
    for (const scope of this.manager.scopes) {
      for (const variable of scope.variables) {
        this.declare(variable);
      }
    }
    for (const scope of this.manager.scopes) {
      for (const { identifier, resolved, init } of scope.references) {
        const node = identifier as unknown as Node;
        if (init || this.isClosingName(node)) {
          continue;
        }
        this.use(node, resolved ?? this.variableAt(scope, identifier.name, true));
      }
    }
    for (const node of this.flowTypeNames) {
      this.use(node, this.variableAt(this.scopeAt(node), String(field(node, 'name'))));
    }
  }

  /** Whether the identifier mentions a variable, declared or not. A declaring name, key or label does not. */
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
    const variable = this.variableAt(this.scopeAt(node), name);
    return variable && this.bindings.get(variable);
  }

  allUses(): Iterable<[Node, Binding | undefined]> {
    return this.uses;
  }

  allBindings(): Iterable<Binding> {
    return new Set(this.bindings.values());
  }

  private analyse(): ScopeManager {
    const childVisitorKeys: Record<string, readonly string[]> = {};
    const { program } = this.file;
    const isFlow = dialectOf(this.file).syntax === 'flow';
    walk(program, (node, parent) => {
      Object.assign(node, { range: [node.start, node.end] });
      for (const key of EXPECTED_LISTS[node.type] ?? []) {
        if (!field(node, key)) {
          Object.assign(node, { [key]: [] });
        }
      }
      if (isFlow) {
        this.noteFlow(node, parent, childVisitorKeys);
      }
      return undefined;
    });
    return scopeManager().analyze(program as unknown as Program, {
      sourceType: 'module',
      lib: [],
      jsxPragma: null,
      ...(isFlow && { childVisitorKeys }),
    });
  }

  /** The analyser does not know Flow: it is led past types, whose names are looked up afterwards. */
  private noteFlow(
    node: Node,
    parent: Node | undefined,
    keys: Record<string, readonly string[]>,
  ): void {
    const isType =
      /Type(Annotation|Alias|Param|Identifier)|^(Declare|Interface|Enum|OpaqueType|ObjectType|ClassImplements|Variance)|Predicate$/.test(
        node.type,
      );
    keys[node.type] = isType ? [] : [...new Set([...(keys[node.type] ?? []), ...childKeys(node)])];
    const namesType = /^(GenericTypeAnnotation|InterfaceExtends|ClassImplements)$/.test(
      parent?.type ?? '',
    );
    if (
      node.type === 'Identifier' &&
      parent &&
      (namesType || field(parent, 'qualification') === node)
    ) {
      this.flowTypeNames.push(node);
    }
  }

  private declare(variable: Variable): void {
    const first = variable.defs[0];
    if (!first) {
      return;
    }
    // A class declaration has a second variable, inside itself, for the same name.
    const twin = this.declared.get(first.name as unknown as Node);
    const writes = variable.references
      .filter((reference) => reference.isWrite() && !reference.init)
      .map(({ identifier }) => identifier as unknown as Node);
    const binding: Binding = twin ?? {
      name: variable.name,
      declarations: variable.defs.map((def) => ({
        name: def.name as unknown as Node,
        node: def.node as unknown as Node,
        isParameter: def.type === scopeManager().DefinitionType.Parameter,
      })),
      uses: [],
      writes,
      isReassigned: writes.length > 0,
      scope: variable.scope.block as unknown as Node,
      isTopLevel: variable.scope.block === (this.file.program as unknown),
    };
    this.bindings.set(variable, binding);
    for (const { name } of binding.declarations) {
      this.declared.set(name, binding);
    }
  }

  private use(node: Node, variable: Variable | undefined): void {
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

  private isClosingName(node: Node): boolean {
    if (node.type !== 'JSXIdentifier') {
      return false;
    }
    return (
      this.file.ancestor(node, ({ type }) => type !== 'JSXMemberExpression')?.type ===
      'JSXClosingElement'
    );
  }

  /** With `importsOnly`, for a use that the analyser left open: it does not let a value use an `import type`. */
  private variableAt(
    start: Scope | null,
    name: string,
    importsOnly: boolean = false,
  ): Variable | undefined {
    for (let scope = start; scope; scope = scope.upper) {
      const variable = scope.set.get(name);
      if (
        variable &&
        (!importsOnly || variable.defs[0]?.type === scopeManager().DefinitionType.ImportBinding)
      ) {
        return variable;
      }
    }
    return undefined;
  }

  private scopeAt(node: Node): Scope | null {
    for (let above = this.file.parent(node); above; above = this.file.parent(above)) {
      const scope = this.manager.acquire(above as unknown as Program, true);
      if (scope) {
        return scope;
      }
    }
    return this.manager.acquire(this.file.program as unknown as Program, true);
  }
}

/** Built on first use, since it costs more than parsing does. */
export const scopesOf: (file: SourceFile) => Scopes = oncePer(
  (file: SourceFile) => new Scopes(file),
);
