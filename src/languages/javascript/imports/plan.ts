// Imports follow the edits: those that the template needs are added, and those whose last use went are removed.
import type { Change } from '../../../core/edit/plan/model';
import type { Setting } from '../../../core/edit/setting';
import { type Revision, splicedRevision, spliceOf } from '../../../core/edit/verify/revision';
import { reparse } from '../../../core/edit/verify/verify';
import { applyEdits, type Edit, rangesAfter } from '../../../core/text/edits';
import { entryOf } from '../../../core/text/lazy';
import type { Range } from '../../../core/text/range';
import { field, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isSameModule } from '../modules/same-module';
import { scopesOf } from '../scopes/scopes';
import { isFunction } from '../syntax/kinds';
import { wordPattern } from '../syntax/names';
import { styleOf } from '../syntax/style';
import { importStyleOf, insertion, merge, statementsFor } from './add';
import { type ExistingImport, existingImports, type ExistingName, importedNames } from './existing';
import { withGuards } from './guards';
import { importCuts } from './remove';
import { unusedImports } from './unused';
import { moduleFrom, type WantedImport } from './wanted';

export interface ImportOptions {
  readonly imports?: readonly WantedImport[] | undefined;
  readonly keepImports?: boolean | undefined;
}

type Result = { readonly revisions: readonly Revision[] } | { readonly reason: string };

export class ImportPlan {
  /** The template's name for an export, and the one that the file has for it. */
  readonly renames = new Map<string, string>();
  /** The names in the finished file that stand for wanted imports. */
  readonly names = new Set<string>();
  /** Whether an import that is to be added has a name that the file mentions already. */
  readonly mayTakeOverName: boolean = false;
  private readonly wanted: readonly WantedImport[];

  constructor(
    private readonly before: SourceFile,
    private readonly options: ImportOptions,
    private readonly setting: Setting,
  ) {
    this.wanted = options.imports ?? [];
    for (const wanted of this.wanted) {
      if (wanted.local === undefined) {
        continue;
      }
      const own = providerOf(wanted, before)?.local.name;
      if (own !== undefined && own !== wanted.local) {
        this.renames.set(wanted.local, own);
      }
      this.names.add(own ?? wanted.local);
      const word = wordPattern(wanted.local);
      this.mayTakeOverName ||=
        own === undefined && (word.test(before.text) || word.test(setting.host?.markup() ?? ''));
    }
  }

  /** Whether a declaring name in some version of the file is that of a wanted import. */
  isWantedImport(name: Node, file: SourceFile): boolean {
    return this.wanted.some((wanted) => providerOf(wanted, file)?.local === name);
  }

  /** The revisions that put the imports right after `rewritten`, which makes `changes`. */
  follow(rewritten: Revision, changes: readonly Change[]): Result {
    const { after } = rewritten;
    const firstEdit = rangesAfter(rewritten.edits)[0]?.start ?? Infinity;
    const isLate = ({ node }: ExistingImport): boolean =>
      node.type !== 'ImportDeclaration' && node.start > firstEdit;
    const requiredLate = this.wanted.filter((wanted) => importsOf(wanted, after).some(isLate));
    const unready = requiredLate
      .flatMap((wanted) => providerOf(wanted, after)?.local ?? [])
      .find((local) => isUsedTooSoon(local, after));
    if (unready) {
      return {
        reason: `\`${unready.name}\` would be used before the \`require\` that gives it. Move that up first.`,
      };
    }

    const missing = this.wanted.filter((wanted) => !this.isPresent(wanted, after));
    const unused = this.options.keepImports
      ? []
      : unusedImports(rewritten, this.names, this.setting);
    const editor = new ImportEditor(after, changes);
    for (const wanted of missing) {
      editor.apply(this.makingRoomFor(wanted, editor.file, rewritten));
    }
    // Names are merged and lines added before any goes, so that a new import takes the place of an unused one.
    const byModule = new Map<string, WantedImport[]>();
    for (const wanted of missing.filter((each) => !this.isPresent(each, editor.file))) {
      const candidates = requiredLate.includes(wanted) ? [] : importsOf(wanted, editor.file);
      const merged = candidates
        .map((existing) => merge(wanted, existing, editor.file))
        .find(Boolean);
      if (merged) {
        editor.apply([merged]);
      } else {
        entryOf(byModule, moduleFrom(wanted, after.path), () => []).push(wanted);
      }
    }
    const statements = [...byModule].flatMap(([module, wanted]) =>
      statementsFor(wanted, module, importStyleOf(this.before), styleOf(this.before)),
    );
    if (statements.length > 0) {
      editor.apply([insertion(statements, existingImports(editor.file), editor.file)]);
    }
    editor.apply(removalOf(unused, editor.file));
    return editor.result();
  }

  private isPresent(wanted: WantedImport, file: SourceFile): boolean {
    // The module that has the export does not import itself.
    const ownSource = `./${file.path.replace(/.*[\\/]/, '')}`;
    if (isSameModule(moduleFrom(wanted, file.path), ownSource, file.path)) {
      return true;
    }
    const otherScripts = this.setting.host?.scriptsOfComponent() ?? [];
    if (wanted.local === undefined) {
      return [file, ...otherScripts].some((script) => importsOf(wanted, script).length > 0);
    }
    const isInOtherScript = otherScripts.some(
      (script) => providerOf(wanted, script)?.local.name === wanted.local,
    );
    return isInOtherScript || providerOf(wanted, file) !== undefined;
  }

  /** An old import of the wanted name gives way if it is the same export as a type, or if only the templates use it. */
  private makingRoomFor(wanted: WantedImport, file: SourceFile, rewritten: Revision): Edit[] {
    const isNamesake = ({ local }: ExistingName): boolean => local.name === wanted.local;
    const asType = importsOf(wanted, file)
      .flatMap(({ bindings }) => bindings)
      .find((existing) => isNamesake(existing) && existing.names.includes(wanted.name ?? ''));
    const typeKeyword = asType && typeKeywordOf(asType.item, file);
    if (typeKeyword) {
      return [{ ...typeKeyword, text: '' }];
    }
    const namesake = importedNames(rewritten.after).find(isNamesake);
    const uses = (namesake && scopesOf(rewritten.after).bindingOf(namesake.local)?.uses) ?? [];
    const isFree =
      !this.options.keepImports &&
      uses.every(({ start }) => rewritten.oldOffsetOf(start) === undefined);
    return namesake && (asType ?? isFree) ? removalOf([namesake.local.name], file) : [];
  }
}

/** Makes edits one after another, and parses the file after each, until one does not parse. */
class ImportEditor {
  private readonly revisions: Revision[] = [];
  private reason: string | undefined;

  constructor(
    public file: SourceFile,
    private readonly changes: readonly Change[],
  ) {}

  apply(plain: readonly Edit[]): void {
    if (plain.length === 0 || this.reason !== undefined) {
      return;
    }
    const edits = withGuards(plain, this.file);
    const { file, faults } = reparse(applyEdits(this.file.text, edits), this.file);
    if (!file || faults[0]) {
      const cause = faults[0]?.message.replace(/\.$/, '') ?? 'they would not parse';
      this.reason = `the imports cannot be put right: ${cause}. Rename what is in the way, or use another name in the import.`;
      return;
    }
    this.revisions.push(splicedRevision(this.file, file, edits.map(spliceOf), this.changes));
    this.file = file;
  }

  result(): Result {
    return this.reason === undefined ? { revisions: this.revisions } : { reason: this.reason };
  }
}

function importsOf(wanted: WantedImport, file: SourceFile): ExistingImport[] {
  const own = moduleFrom(wanted, file.path);
  return existingImports(file).filter(({ module }) => isSameModule(module, own, file.path));
}

function providerOf(wanted: WantedImport, file: SourceFile): ExistingName | undefined {
  const fitting = importsOf(wanted, file).flatMap(({ bindings }) =>
    bindings.filter(
      ({ names, isType }) => names.includes(wanted.name ?? '') && (wanted.isType || !isType),
    ),
  );
  return fitting.find(({ local }) => local.name === wanted.local) ?? fitting[0];
}

function removalOf(names: readonly string[], file: SourceFile): Edit[] {
  const gone =
    names.length > 0 ? importedNames(file).filter(({ local }) => names.includes(local.name)) : [];
  const cuts = importCuts(
    gone.map(({ item }) => item),
    file,
  );
  return cuts.map(({ start, end }) => ({ start, end, text: '' }));
}

/** The `type` that makes this specifier a type, with the space after it. Nothing, if it holds for others too. */
function typeKeywordOf(specifier: Node, file: SourceFile): Range | undefined {
  const statement = file.parent(specifier);
  let start = specifier.start;
  if (field(specifier, 'importKind') !== 'type') {
    if (statement?.type !== 'ImportDeclaration' || statement.specifiers.length > 1) {
      return undefined;
    }
    start = file.tokenAfter(statement.start + 'import'.length);
  }
  const keyword = /^type\b\s*/.exec(file.text.slice(start, specifier.end))?.[0];
  return keyword === undefined ? undefined : { start, end: start + keyword.length };
}

/** Unlike an `import`, a `require` is not hoisted. Code in a function is taken to run later. */
function isUsedTooSoon(local: Node, file: SourceFile): boolean {
  const uses = scopesOf(file).bindingOf(local)?.uses ?? [];
  return uses.some((use) => use.start < local.start && !file.ancestor(use, isFunction));
}
