// Follows Rust's names through `mod`, `use`, `pub use`, globs, `crate`, `self` and `super`.
import type { Grammar } from '../../core/grammar/syntax/grammar';
import { declarationsOf, type Variable } from '../../core/grammar/syntax/scopes';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { RUST_GRAMMAR } from '../../languages/rust/grammar';
import type { Namespace } from '../../languages/rust/scopes/patterns';
import type { RustScope } from '../../languages/rust/scopes/scope';
import { namespaceOf, rustScopesOf } from '../../languages/rust/scopes/scopes';
import { namesInRustPath, useItemsOf } from '../../languages/rust/syntax/imports';
import { isItem, isPath, lastNameOf, rustNameOf } from '../../languages/rust/syntax/kinds';
import { childrenIn, rust, type RustNode } from '../../languages/rust/syntax/nodes';
import type { Code } from '../refactor/project';
import {
  CycleGuard,
  definedAt,
  definedByFile,
  definedOutside,
  firstFound,
  GrammarFollower,
  importsOf,
  type NamedDefinition,
  type ParsedFile,
  parsedFileAt,
} from './follower';
import { type RustModule, RustModules } from './rust-modules';

/** What a name stands for. A module that an item declares has that item's names. */
type Meaning =
  | {
      readonly kind: 'declared';
      readonly names: readonly Node[];
      readonly home: ParsedFile;
      readonly isLocal?: boolean;
    }
  | { readonly kind: 'module'; readonly module: RustModule; readonly name: string }
  | { readonly kind: 'outside'; readonly path: readonly string[] };

/** Where a path is written. */
interface Site {
  readonly home: ParsedFile;
  readonly node: Node;
}

const NAMESPACES: readonly Namespace[] = ['value', 'type', 'macro'];

export class RustFollower extends GrammarFollower {
  protected readonly grammar: Grammar = RUST_GRAMMAR;
  private readonly modules = new RustModules(this.project);
  private readonly importGuard = new CycleGuard<Variable>();
  private readonly globGuard = new CycleGuard<string>();

  needsTypes({ source, script, node }: Code): boolean {
    const file = script.file();
    if (pathInUseUpTo(node, file) || this.meaningOf(rust(node), { source, script, file })) {
      return false;
    }
    const parent = file.parent(node);
    const isMemberOfType = parent !== undefined && (isPath(parent) || isItem(parent));
    return isMemberOfType || node.type === 'field_identifier';
  }

  protected definitionOf(name: Node, home: ParsedFile): NamedDefinition | undefined {
    const meaning = this.meaningOf(rust(name), home);
    switch (meaning?.kind) {
      case 'declared': {
        const { names, isLocal = false } = meaning;
        return definedAt(meaning.home, rustNameOf(names[0] ?? name) ?? '', names, isLocal);
      }
      case 'module':
        return this.definitionOfModule(meaning.module, meaning.name);
      case 'outside':
        return definedOutside(meaning.path, importsOf(name, home, rustScopesOf(home.file)));
      case undefined:
        return undefined;
    }
  }

  private definitionOfModule(
    { home, scope }: RustModule,
    name: string,
  ): NamedDefinition | undefined {
    const declared = scope.node.name;
    return declared ? definedAt(home, declared.text, [declared], false) : definedByFile(home, name);
  }

  private meaningOf(name: RustNode, home: ParsedFile): Meaning | undefined {
    const { file } = home;
    const site = { home, node: name };
    const parent = rust(file.parent(name) ?? file.program);
    const inUse = pathInUseUpTo(name, file);
    if (inUse) {
      return this.resolve(inUse.path, inUse.isWhole ? 'value' : 'type', site);
    }
    if (parent.type === 'enum_variant' && parent.name === name) {
      return { kind: 'declared', names: [name], home };
    }
    if (isPath(parent) && parent.name === name) {
      const path = namesInRustPath(parent)?.map((each) => rustNameOf(each) ?? '');
      return (
        path && this.resolve(path, namespaceOf(parent, rust(file.parent(parent) ?? parent)), site)
      );
    }
    // In `Point { x }`, the variable starts where the field does.
    const mention = rustScopesOf(file).mentionAt(name.start);
    const namespace = namespaceOf(name, parent);
    if (mention?.variable) {
      return this.behind(mention.variable, namespace, home);
    }
    return mention || isPath(parent)
      ? this.resolve([rustNameOf(name) ?? ''], namespace, site)
      : undefined;
  }

  /** `namespace` is that of the last name. Those before it are modules or types. */
  private resolve(path: readonly string[], namespace: Namespace, site: Site): Meaning | undefined {
    const namespaceAt = (index: number): Namespace =>
      index === path.length - 1 ? namespace : 'type';
    let meaning = this.start(path[0] ?? '', namespaceAt(0), site);
    for (const [index, name] of path.entries()) {
      if (meaning && index > 0) {
        meaning = this.member(meaning, name, namespaceAt(index));
      }
    }
    return meaning;
  }

  private start(name: string, namespace: Namespace, { home, node }: Site): Meaning | undefined {
    const scopes = rustScopesOf(home.file);
    const scope = scopes.scopeAt(node);
    const here: Meaning = { kind: 'module', module: { home, scope: scope.module }, name };
    if (name === 'self' || name === 'super' || name === 'crate') {
      return this.member(here, name, 'type');
    }
    if (name === 'Self') {
      return this.typeOfImpl({ home, node });
    }
    const variable = scope.lookUp(name, namespace, node.start, false);
    const declared = variable && this.behind(variable, namespace, home);
    const crate = this.modules.crateNamed(name);
    return (
      declared ??
      firstFound(scopesUpToModule(scope), (each) =>
        this.throughGlobs(name, namespace, { home, scope: each }),
      ) ??
      (namespace === 'macro' ? this.macroNamed(name) : undefined) ??
      (crate ? { kind: 'module', module: crate, name } : { kind: 'outside', path: [name] })
    );
  }

  private member(owner: Meaning, name: string, namespace: Namespace): Meaning | undefined {
    if (owner.kind === 'outside') {
      return { kind: 'outside', path: [...owner.path, name] };
    }
    if (owner.kind === 'declared') {
      return variantOf(owner.names, name, owner.home);
    }
    const { module } = owner;
    if (name === 'self') {
      return owner;
    }
    if (name === 'super' || name === 'crate') {
      const above = name === 'super' ? this.modules.parentOf(module) : this.modules.rootOf(module);
      return above && { kind: 'module', module: above, name };
    }
    // A `use` does not say which namespace it means, so the others are tried too.
    const found = firstFound([namespace, ...NAMESPACES], (each) =>
      this.inModule(name, each, module),
    );
    return found ?? (namespace === 'macro' ? this.macroNamed(name) : undefined);
  }

  private inModule(name: string, namespace: Namespace, module: RustModule): Meaning | undefined {
    const variable = module.scope.ownItem(name, namespace);
    const own = variable && this.behind(variable, namespace, module.home);
    return own ?? this.throughGlobs(name, namespace, module);
  }

  /** An import stands for what it imports, and a `mod` item for its module. */
  private behind(variable: Variable, namespace: Namespace, home: ParsedFile): Meaning | undefined {
    const names = declarationsOf(variable).map(({ node }) => node);
    const [first = variable.scope] = names;
    const imported = pathInUseUpTo(first, home.file);
    if (imported) {
      return this.importGuard.run(variable, () =>
        this.resolve(imported.path, namespace, { home, node: first }),
      );
    }
    const declaration = rust(home.file.parent(first) ?? first);
    const module =
      declaration.type === 'mod_item' ? this.modules.declaredBy(declaration, home) : undefined;
    if (module) {
      return { kind: 'module', module, name: variable.name };
    }
    return { kind: 'declared', names, home, isLocal: !isItem(declaration) };
  }

  /** What comes from outside the project may have any name, and so is never the answer. */
  private throughGlobs(
    name: string,
    namespace: Namespace,
    { home, scope }: RustModule,
  ): Meaning | undefined {
    return this.globGuard.run(`${home.source.realPath} ${scope.node.start} ${name}`, () =>
      firstFound(scope.globs, (path) => {
        const owner = this.resolve(path, 'type', { home, node: scope.node });
        if (owner?.kind === 'module') {
          return this.inModule(name, namespace, owner.module);
        }
        return owner?.kind === 'declared' ? variantOf(owner.names, name, owner.home) : undefined;
      }),
    );
  }

  private typeOfImpl({ home, node }: Site): Meaning | undefined {
    const impl = home.file.ancestor(node, ({ type }) => type === 'impl_item');
    const type = impl && rust(impl).of_type;
    const name = type && lastNameOf(type.of_type ?? type);
    return name && name.text !== 'Self' ? this.meaningOf(name, home) : undefined;
  }

  /** `#[macro_use]` and `#[macro_export]` make a macro known far from its module. */
  private macroNamed(name: string): Meaning | undefined {
    const holders = this.project
      .sources()
      .filter(({ text }) => text.includes(`macro_rules! ${name}`));
    return firstFound(holders, ({ realPath }) => {
      const home = parsedFileAt(realPath, this.project);
      const variable =
        home && rustScopesOf(home.file).scopeAt(home.file.program).ownItem(name, 'macro');
      return variable && this.behind(variable, 'macro', home);
    });
  }
}

function scopesUpToModule(scope: RustScope): RustScope[] {
  return scope.isModule || !scope.outer ? [scope] : [scope, ...scopesUpToModule(scope.outer)];
}

/** Any other member of a type needs types. */
function variantOf(
  typeNames: readonly Node[],
  name: string,
  home: ParsedFile,
): Meaning | undefined {
  const variants = typeNames.flatMap((each) =>
    childrenIn(rust(home.file.parent(each) ?? each).body),
  );
  const found = variants.find((each) => each.type === 'enum_variant' && each.name?.text === name);
  return found?.name && { kind: 'declared', names: [found.name], home };
}

/** For a name in a `use`, the path as far as that name. An alias stands for the whole path. */
function pathInUseUpTo(
  name: Node,
  file: SourceFile,
): { path: readonly string[]; isWhole: boolean } | undefined {
  const statement = file.ancestor(name, ({ type }) => type === 'use_declaration');
  return firstFound(statement ? useItemsOf(statement) : [], ({ names, local, nameNode, path }) => {
    const index = names.findIndex((each) => each === name);
    if (local === name || nameNode === name) {
      return { path, isWhole: nameNode !== undefined };
    }
    return index < 0 ? undefined : { path: path.slice(0, index + 1), isWhole: false };
  });
}
