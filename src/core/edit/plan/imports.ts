import type { TemplateSource } from '../../template/parts';
import type { Node } from '../../tree/nodes';

/** One name to import. With no `local`, the module is imported for its effects. */
export interface WantedImport {
  /** As written. This and the two names may have holes, such as `$<name>`. */
  readonly module: string;
  /** The folder that a relative module is read from. */
  readonly base: string;
  /** The exported name, `default` or `*`. */
  readonly name: string | undefined;
  readonly local: string | undefined;
  readonly isType: boolean;
  /** The text that follows the module, such as `with { type: "json" }`. */
  readonly attributes: string;
  /** The text that it was read from. */
  readonly source?: TemplateSource | undefined;
  /** Its holes have been filled for one match. */
  readonly isForOneMatch?: boolean;
  /** A hole gave its local name. The template's holes give that too, so no alias will do. */
  readonly needsOwnName?: boolean;
}

/** Where `:becomes` takes one specifier, one key of a destructured module, or one namespace. */
export interface ImportMove {
  /** The specifier or the property. For a namespace, the name that declares it. */
  readonly node: Node;
  /**
   * - `item`: the node goes to the module.
   * - `duplicate`: the node just goes, since the file imports the new export already.
   * - `namespace`: a namespace like this one is declared for the module.
   */
  readonly kind: 'item' | 'duplicate' | 'namespace';
  /** Nothing, if it stays in its module. */
  readonly module: string | undefined;
  /** The export's new name. For a namespace, what it is to hold: `*` or `default`. */
  readonly name: string;
  /** What the file is to call it. Nothing, if there is no such name, as in `{ a: [b] }`. */
  readonly local: string | undefined;
  /** For the `a` of `const { a } = kit`, the namespace that takes the place of `kit`. */
  readonly namespace?: string | undefined;
}

export interface ImportOptions {
  readonly imports?: readonly WantedImport[] | undefined;
  readonly keepImports?: boolean | undefined;
  /** The files are loaded as ES modules, whatever they look like. So none gets a `require`. */
  readonly asModule?: boolean | undefined;
}

/** What one rewrite's imports come to in one script. */
export interface ImportPlan {
  readonly wanted: readonly WantedImport[];
  /** An import whose last use is edited away stays all the same. */
  readonly keepsUnused: boolean;
  /** From the template's name for an export to the one that the file has for it already. */
  readonly renames: ReadonlyMap<string, string>;
  /** The names in the finished file that stand for wanted imports. */
  readonly names: ReadonlySet<string>;
  /** Whether an import that is to be added has a name that the file mentions already. */
  readonly mayTakeOverName: boolean;
  readonly asModule: boolean;
  /** The imports have holes, which were filled for one match. */
  readonly isForOneMatch: boolean;
}

/** Equal for two that ask for the same import. */
export function keyOfImport({ module, base, name, local, isType }: WantedImport): string {
  return JSON.stringify([module, base, name, local, isType]);
}
