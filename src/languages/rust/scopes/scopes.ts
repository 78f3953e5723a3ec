// Works out which declaration each name of a file refers to.
import type { ImportedItem } from '../../../core/grammar/syntax/grammar';
import {
  linkMentions,
  type Mention,
  Scopes,
  type Variable,
} from '../../../core/grammar/syntax/scopes';
import { oncePer } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { localNameOf, useItemsOf } from '../syntax/imports';
import {
  childOfType,
  isItem,
  isPath,
  isRustFunction,
  isRustName,
  rustNameOf,
} from '../syntax/kinds';
import { childrenIn, isRustType, rust, type RustNode } from '../syntax/nodes';
import type { RustType } from '../syntax/types';
import {
  declaredNameOf,
  namedArgumentOf,
  namesBoundByPattern,
  namesInFormatStrings,
  type Namespace,
  namespacesOf,
} from './patterns';
import { RustScope } from './scope';

/** A use whose variable cannot be known until all the items round it have been read. */
interface PendingUse {
  readonly node: RustNode;
  readonly role: 'reads' | 'writes';
  readonly isHidden: boolean;
  readonly resolve: () => Variable | undefined;
}

const opensScope = isRustType(
  'block',
  'closure_expression',
  'for_expression',
  'if_expression',
  'match_arm',
  'while_expression',
  'enum_item',
  'function_item',
  'function_signature_item',
  'impl_item',
  'mod_item',
  'struct_item',
  'trait_item',
  'type_item',
  'union_item',
);

const namesType = isRustType('type_identifier', 'scoped_type_identifier', 'primitive_type');

export class RustScopes extends Scopes {
  readonly mentions: readonly Mention[];
  private readonly root: RustScope;
  private readonly scopeByNode = new Map<Node, RustScope>();
  private readonly declarations: Mention[] = [];
  private readonly imports: [ImportedItem, RustScope][] = [];
  private readonly uses: PendingUse[] = [];
  /** The names that have been dealt with. A parent is visited before its children. */
  private readonly settled = new Set<Node>();

  constructor(private readonly file: SourceFile) {
    super();
    this.root = new RustScope(rust(file.program), undefined);
    this.scopeByNode.set(file.program, this.root);
    file.shape.walk(
      file.program,
      (node, parent) => !parent || this.visit(rust(node), rust(parent)),
    );
    const imports = this.declareImports();
    const uses = this.uses.map(({ node, role, isHidden, resolve }): Mention => ({
      node,
      name: rustNameOf(node) ?? '',
      role,
      isHidden,
      variable: resolve(),
    }));
    this.mentions = linkMentions([...this.declarations, ...imports, ...uses]);
  }

  lookUp(name: string, at: Node): Variable | undefined {
    const scope = this.scopeAt(at);
    return scope.lookUp(name, 'value', at.start) ?? scope.lookUp(name, 'type', at.start);
  }

  globsAt(at: Node): (readonly string[])[] {
    const globs: (readonly string[])[] = [];
    for (
      let scope: RustScope | undefined = this.scopeAt(at);
      scope;
      scope = scope.seesOuter ? scope.outer : undefined
    ) {
      globs.push(...scope.globs);
    }
    return globs;
  }

  /** The scope that a node's children are in. */
  scopeAt(at: Node): RustScope {
    const node = wholeOf(at);
    return this.scopeByNode.get(node) ?? this.scopeAt(this.file.parent(node) ?? this.file.program);
  }

  private visit(node: RustNode, parent: RustNode): boolean {
    const outer = this.scopeByNode.get(parent) ?? this.root;
    if (isRustName(node)) {
      this.noteUse(node, parent, outer);
      return false;
    }
    const scope = opensScope(node) ? new RustScope(node, outer) : outer;
    this.scopeByNode.set(node, scope);
    if (node.type === 'use_declaration') {
      this.noteImports(node, scope);
      return false;
    }
    this.noteItem(node, outer);
    this.noteLocals(node, scope);
    if (node.type === 'token_tree') {
      childrenIn(node).forEach((item) => this.settled.add(namedArgumentOf(item) ?? node));
      namesInFormatStrings(node).forEach((name) => this.use(name, 'value', scope, true));
    }
    return true;
  }

  private declare(node: RustNode, variable: Variable, value?: Node): void {
    this.settled.add(node);
    this.declarations.push({ node, name: variable.name, role: 'declares', variable, value });
  }

  private noteItem(item: RustNode, scope: RustScope): void {
    // These names are reached only through a type, or are no names of this file.
    const isMember =
      isItem(item) && (scope.node.type === 'impl_item' || scope.node.type === 'trait_item');
    if (
      item.name &&
      (isMember || item.alias || item.type === 'enum_variant' || item.type === 'type_binding')
    ) {
      this.settled.add(item.name);
    }
    const name = isMember ? undefined : declaredNameOf(item);
    if (name) {
      const isChangeable = childOfType(item, 'mutable_specifier') !== undefined;
      const value = item.type === 'function_item' ? item : item.value;
      this.declare(
        name,
        scope.declareItem(rustNameOf(name) ?? '', namespacesOf(item)),
        isChangeable ? undefined : value,
      );
    }
  }

  private noteLocals(node: RustNode, scope: RustScope): void {
    const declareAll = (
      pattern: RustNode | undefined,
      start: number,
      end: number,
      value?: RustNode,
    ): void => {
      for (const name of namesBoundByPattern(pattern)) {
        this.declare(
          name,
          scope.declareLocal(rustNameOf(name) ?? '', { start, end }),
          name === pattern ? value : undefined,
        );
      }
    };
    const owner = scope.node;
    if (node.type === 'let_declaration') {
      declareAll(node.pattern, node.end, owner.end, node.value);
    } else if (node.type === 'let_condition') {
      declareAll(node.pattern, node.end, (owner.consequence ?? owner).end);
    } else if (node.type === 'for_expression') {
      declareAll(node.pattern, node.body?.start ?? node.end, node.end);
    } else if (node.type === 'match_pattern') {
      // Outside an arm it is in `matches!`, where only its guard sees its names.
      declareAll(node, node.start, owner.pattern === node ? owner.end : node.end);
    } else if (isRustFunction(node)) {
      declareAll(node.parameters, node.start, node.end);
    }
  }

  private noteImports(statement: RustNode, scope: RustScope): void {
    for (const item of useItemsOf(statement)) {
      const [head, second] = item.names;
      if (item.local) {
        this.imports.push([item, scope]);
      } else {
        scope.globs.push(item.path.slice(0, -1));
      }
      if (head && head !== item.local && !this.settled.has(head)) {
        this.settled.add(head);
        this.use(head, 'type', scope, true);
      }
      if (head && second) {
        this.noteUseThroughModule(head, second, scope);
      }
    }
  }

  /** After `use std::mem;`, the path of `use mem::take;` starts with `std`. */
  private declareImports(): Mention[] {
    const pathByVariable = new Map<Variable | undefined, readonly string[]>();
    const variables = this.imports.map(([item, scope]) => {
      const variable = scope.declareItem(localNameOf(item) ?? '', ['import']);
      pathByVariable.set(variable, item.path);
      return variable;
    });
    return this.imports.map(([{ local, path }, scope], index): Mention => {
      const variable = variables[index] as Variable;
      const [head = '', ...rest] = path;
      const root = scope.lookUp(head, 'type', 0);
      const start = root === variable ? undefined : pathByVariable.get(root);
      return {
        node: local as Node,
        name: variable.name,
        role: 'declares',
        variable,
        importedPath: [...(start ?? [head]), ...rest],
      };
    });
  }

  private noteUse(name: RustNode, parent: RustNode, scope: RustScope): void {
    if (
      this.settled.has(name) ||
      name.type === 'field_identifier' ||
      name.type === 'shorthand_field_identifier'
    ) {
      return;
    }
    if (isPath(parent) && parent.name === name) {
      if (parent.path) {
        this.noteUseThroughModule(parent.path, name, scope);
      }
      return;
    }
    if (
      parent.type === 'visibility_modifier' ||
      name.type === 'super' ||
      name.type === 'crate' ||
      (name.type === 'self' && isPath(parent))
    ) {
      return;
    }
    if (name.isToken) {
      const resolve = (): Variable | undefined =>
        scope.lookUp(name.text, 'value', name.start) ?? scope.lookUp(name.text, 'type', name.start);
      const followsDot = /[^.]\.$|::$/.test(
        this.file.text.slice(Math.max(0, name.start - 2), name.start),
      );
      if (!followsDot) {
        this.uses.push({ node: name, role: 'reads', isHidden: true, resolve });
      }
      return;
    }
    this.use(
      name,
      namespaceOf(name, parent),
      scope,
      false,
      isChanged(name, parent) ? 'writes' : 'reads',
    );
  }

  private use(
    node: RustNode,
    namespace: Namespace,
    scope: RustScope,
    isHidden: boolean,
    role: PendingUse['role'] = 'reads',
  ): void {
    const resolve = (): Variable | undefined =>
      scope.lookUp(rustNameOf(node) ?? '', namespace, node.start);
    this.uses.push({ node, role, isHidden, resolve });
  }

  /** `super::name` and `self::name` may reach what this file declares or imports. */
  private noteUseThroughModule(head: RustNode, name: RustNode, scope: RustScope): void {
    const modules: Partial<Record<RustType, RustScope | undefined>> = {
      self: scope.module,
      super: scope.module.outer?.module,
      crate: this.root,
    };
    const module = modules[head.type];
    if (module && !this.imports.some(([{ local }]) => local === name)) {
      const resolve = (): Variable | undefined =>
        module.ownItem(name.text, 'value') ?? module.ownItem(name.text, 'type');
      this.uses.push({ node: name, role: 'reads', isHidden: true, resolve });
    }
  }
}

/** Where a name or a path is looked up, by its place. */
export function namespaceOf(name: RustNode, parent: RustNode): Namespace {
  if (parent.macro === name || parent.type === 'attribute') {
    return 'macro';
  }
  return namesType(name) || isPath(parent) ? 'type' : 'value';
}

/** `a = 1`, `a += 1` and `&mut a`. */
function isChanged(name: RustNode, parent: RustNode): boolean {
  if (parent.type === 'assignment_expression' || parent.type === 'compound_assignment_expr') {
    return parent.left === name;
  }
  return (
    parent.type === 'reference_expression' && childOfType(parent, 'mutable_specifier') !== undefined
  );
}

export const rustScopesOf: (file: SourceFile) => RustScopes = oncePer(
  (file: SourceFile) => new RustScopes(file),
);
