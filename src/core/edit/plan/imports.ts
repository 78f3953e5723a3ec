/** One name to import. With no `local`, the module is imported for its effects. */
export interface WantedImport {
  /** As written. */
  readonly module: string;
  /** The folder that a relative module is read from. */
  readonly base: string;
  /** The exported name, `default` or `*`. */
  readonly name: string | undefined;
  readonly local: string | undefined;
  readonly isType: boolean;
  /** The text that follows the module, such as `with { type: "json" }`. */
  readonly attributes: string;
}

export interface ImportOptions {
  readonly imports?: readonly WantedImport[] | undefined;
  readonly keepImports?: boolean | undefined;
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
}
