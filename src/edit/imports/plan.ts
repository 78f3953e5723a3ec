// Imports follow the edits: those that the template needs are added, and those whose last use went are removed.
import type { Node } from '../../source/nodes';
import { scopesOf, type Binding } from '../../source/scopes';
import type { SourceFile } from '../../source/source-file';
import { styleOf } from '../../source/style';
import { isFunction } from '../../source/syntax';
import { someNode } from '../../source/walk';
import { applyEdits, composeEdits, type Edit } from '../../text/edits';
import { entryOf } from '../../text/lazy';
import { firstIndex } from '../../text/range';
import type { Notice } from '../notices';
import { isTemplate } from '../pieces';
import type { Rendering } from '../render';
import { reread } from '../verify';
import { insertion, merge, moduleSystemOf, statementsFor } from './add';
import { existingImports, type ExistingImport, type ExistingName } from './existing';
import { gainsDirective, withGuards } from './neighbours';
import { importCuts } from './remove';
import { isSameModule, moduleFrom, type WantedImport } from './wanted';

export interface ImportOptions {
  readonly imports?: readonly WantedImport[] | undefined;
  readonly keepImports?: boolean | undefined;
}

type Result = { readonly edits: readonly Edit[]; readonly warnings: readonly Notice[] } | { readonly reason: string };

const CLASSIC_SCRIPT =
  'this file has no imports or exports, so it may be a classic script, where the added import will not load.';

const NEW_DIRECTIVE =
  'removing the unused import would make a directive of the string below it. Move that string, or pass --keep-imports.';

export class ImportPlan {
  /** The template's name for an export, and the one that the file has for it. */
  readonly renames = new Map<string, string>();
  /** The names in the finished file that stand for wanted imports. */
  readonly names = new Set<string>();
  private readonly wanted: readonly WantedImport[];

  constructor(
    private readonly before: SourceFile,
    private readonly options: ImportOptions,
    private readonly markup: string = '',
  ) {
    this.wanted = options.imports ?? [];
    for (const wanted of this.wanted) {
      const own = this.provider(wanted, before)?.local.name;
      if (wanted.local === undefined) continue;
      if (own !== undefined && own !== wanted.local) this.renames.set(wanted.local, own);
      this.names.add(own ?? wanted.local);
    }
  }

  /** A binding is no obstacle if it is the wanted import, or an old one of that name whose last use the edits remove. */
  isWanted({ segments }: Rendering): (binding: Binding, after: SourceFile) => boolean {
    const isNew = ({ start }: Node): boolean => {
      const segment = segments[firstIndex(segments, ({ at, length }) => at + length > start)];
      return !segment || segment.at > start || isTemplate(segment.origin);
    };
    const known = new Map<Binding, boolean>();
    return (binding, after) =>
      entryOf(known, binding, () => {
        if (!binding.isTopLevel || !this.names.has(binding.name)) return false;
        if (this.wanted.some((wanted) => this.provider(wanted, after)?.local.name === binding.name)) return true;
        return (
          !this.options.keepImports &&
          this.bindingsOf(after).some(({ local }) => local.name === binding.name) &&
          binding.uses.every(isNew)
        );
      });
  }

  /** The edits of the rewritten file that put its imports right. */
  edits(rewritten: SourceFile, { segments }: Rendering): Result {
    const warnings: Notice[] = [];
    let [file, edits] = [rewritten, [] as readonly Edit[]];
    const apply = (plain: readonly Edit[]): string | undefined => {
      if (plain.length === 0) return undefined;
      const more = withGuards(plain, file);
      const { file: next, faults } = reread(applyEdits(file.text, more), this.before);
      if (!next || faults[0])
        return `the imports cannot be put right: ${faults[0]?.message.replace(/\.$/, '') ?? 'they would not parse'}. Rename what is in the way, or use another name in the import.`;
      [edits, file] = [composeEdits(edits, file.text, more), next];
      return undefined;
    };
    const firstEdit = segments.find(({ origin }) => isTemplate(origin))?.at ?? Infinity;
    const isLate = ({ node }: ExistingImport): boolean => node.type !== 'ImportDeclaration' && node.start > firstEdit;
    const requiredLate = this.wanted.filter((wanted) => this.importsOf(wanted, rewritten).some(isLate));
    const unready = requiredLate
      .flatMap((wanted) => this.provider(wanted, rewritten)?.local ?? [])
      .find((local) => isUsedTooSoon(local, rewritten));
    if (unready)
      return { reason: `\`${unready.name}\` would be used before the \`require\` that gives it. Move that up first.` };
    const missing = this.wanted.filter((wanted) => !this.isPresent(wanted, rewritten) && !this.isOwnModule(wanted));
    const unused = this.unusedIn(rewritten, segments, missing);
    const system = missing.length > 0 ? moduleSystemOf(this.before) : 'module';
    if (system === 'unknown') warnings.push({ start: 0, end: 0, message: CLASSIC_SCRIPT });

    // Names are merged and lines added first, so that a new import takes the place of the one that goes.
    const displaced = unused.filter((name) => missing.some(({ local }) => local === name));
    const cutsFor = (names: readonly string[]): Edit[] =>
      importCuts(
        this.bindingsOf(file).flatMap(({ local, item }) => (names.includes(local.name) ? [item] : [])),
        file,
      ).map((cut) => ({ start: cut.start, end: cut.end, text: '' }));
    let reason = apply(cutsFor(displaced));
    const modules = new Map<string, WantedImport[]>();
    for (const wanted of missing) {
      const merged = (requiredLate.includes(wanted) ? [] : this.importsOf(wanted, file))
        .map((existing) => merge(wanted, existing, file))
        .find((edit) => edit !== undefined);
      if (merged) reason ??= apply([merged]);
      else entryOf(modules, moduleFrom(wanted, file.path), () => []).push(wanted);
    }
    const statements = [...modules].flatMap(([module, wanted]) =>
      statementsFor(wanted, module, system, styleOf(this.before)),
    );
    if (statements.length > 0) reason ??= apply([insertion(statements, existingImports(file), file)]);
    reason ??= apply(cutsFor(unused.filter((name) => !displaced.includes(name))));
    if (edits.length > 0 && gainsDirective(rewritten, file)) reason ??= NEW_DIRECTIVE;
    return reason === undefined ? { edits, warnings } : { reason };
  }

  private bindingsOf(file: SourceFile): ExistingName[] {
    return existingImports(file).flatMap(({ bindings }) => bindings);
  }

  private importsOf(wanted: WantedImport, file: SourceFile): ExistingImport[] {
    const own = moduleFrom(wanted, file.path);
    return existingImports(file).filter(({ module }) => isSameModule(module, own, file.path));
  }

  private provider(wanted: WantedImport, file: SourceFile): ExistingName | undefined {
    const fitting = this.importsOf(wanted, file).flatMap(({ bindings }) =>
      bindings.filter(({ names, isType }) => names.includes(wanted.name ?? '') && (wanted.isType || !isType)),
    );
    return fitting.find(({ local }) => local.name === wanted.local) ?? fitting[0];
  }

  private isPresent(wanted: WantedImport, file: SourceFile): boolean {
    return wanted.local === undefined
      ? this.importsOf(wanted, file).length > 0
      : this.provider(wanted, file) !== undefined;
  }

  /** The module that has the export does not import itself. */
  private isOwnModule(wanted: WantedImport): boolean {
    const { path } = this.before;
    return isSameModule(moduleFrom(wanted, path), `./${path.replace(/.*[\\/]/, '')}`, path);
  }

  /** The imported names that were used before the edits and are not after, or that a wanted import is to take over. */
  private unusedIn(after: SourceFile, segments: Rendering['segments'], missing: readonly WantedImport[]): string[] {
    if (this.options.keepImports || this.bindingsOf(after).length === 0) return [];
    const removedText = droppedText(this.before, segments);
    const isUsed = (name: string, file: SourceFile): boolean =>
      this.bindingsOf(file).some(
        ({ local }) => local.name === name && (scopesOf(file).bindingOf(local)?.uses.length ?? 1) > 0,
      );
    return this.bindingsOf(after)
      .map(({ local }) => local.name)
      .filter((name) => {
        if (missing.some(({ local }) => local === name)) return true;
        if (!removedText.includes(name)) return false;
        const word = new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`);
        if (this.names.has(name) || !word.test(removedText) || this.isNeededUnseen(name, word, after)) return false;
        return isUsed(name, this.before) && !isUsed(name, after);
      });
  }

  /** JSX compiles to calls of `React` or of a pragma's name, and markup may use a script's imports. */
  private isNeededUnseen(name: string, word: RegExp, after: SourceFile): boolean {
    const isPragma = name === 'React' || after.comments.some(({ value }) => /@jsx/.test(value) && word.test(value));
    if (isPragma && someNode(after.program, ({ type }) => type === 'JSXElement' || type === 'JSXFragment')) return true;
    const kebab = name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
    return (
      word.test(this.markup) || this.markup.includes(`$${name}`) || (kebab.includes('-') && this.markup.includes(kebab))
    );
  }
}

/** Unlike an `import`, a `require` is not hoisted. Code in a function is taken to run later. */
function isUsedTooSoon(local: Node, file: SourceFile): boolean {
  const uses = scopesOf(file).bindingOf(local)?.uses ?? [];
  return uses.some((use) => use.start < local.start && !file.ancestor(use, isFunction));
}

/** The words of the file that are not, or not wholly, copied into the result. */
function droppedText({ text }: SourceFile, segments: Rendering['segments']): string {
  const copies = segments.filter(({ origin }) => !isTemplate(origin)).sort((a, b) => a.start - b.start);
  const dropped: string[] = [];
  let from = 0;
  for (const { start, length } of [...copies, { start: text.length, length: 0 }]) {
    if (start > from) {
      let [first, last] = [from, start];
      while (/[\w$]/.test(text.charAt(first - 1))) first -= 1;
      while (/[\w$]/.test(text.charAt(last))) last += 1;
      // A property name is no use of an import.
      dropped.push(text.slice(first, last).replace(/(?<=[\w$)\]?])\.[\w$]+/g, ''));
    }
    from = Math.max(from, start + length);
  }
  return dropped.join(' ');
}
