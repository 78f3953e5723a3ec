// Imports follow the edits. Those that the template needs are added, and those whose last use has
// gone are removed.
import type { FollowedImports } from '../../../core/edit/language';
import type { ImportPlan, WantedImport } from '../../../core/edit/plan/imports';
import type { Change } from '../../../core/edit/plan/model';
import type { Setting } from '../../../core/edit/setting';
import { Revision } from '../../../core/edit/verify/revision';
import type { Edit } from '../../../core/text/edits';
import { entryOf } from '../../../core/text/lazy';
import type { Range } from '../../../core/text/range';
import { field, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { isSameModule } from '../modules/same-module';
import { asRemoval } from '../punctuation/cuts';
import { scopesOf } from '../scopes/scopes';
import { isFunction } from '../syntax/kinds';
import { styleOf } from '../syntax/style';
import { ImportEditor } from './editor';
import { type ExistingName, importedNames } from './existing';
import { insertStatements } from './insert';
import { mergeInto } from './merge';
import { importsOfModule, providerOf } from './plan';
import { importCuts } from './remove';
import { importStyleOf, statementsFor } from './spelling';
import { unusedImports } from './unused';
import { moduleFrom } from './wanted';

/** `changes` are those that `rewritten` makes. There is at least one. */
export function followImports(
  rewritten: Revision,
  changes: readonly Change[],
  setting: Setting,
): FollowedImports {
  const plan = (changes[0] as Change).terms.imports;
  const { before, after } = rewritten;

  const requiredLate = plan.wanted.filter((wanted) => isRequiredLate(wanted, rewritten));
  const unready = requiredLate
    .flatMap((wanted) => providerOf(wanted, after)?.local ?? [])
    .find((local) => isUsedTooSoon(local, after));
  if (unready) {
    return {
      reason: `\`${unready.name}\` would be used before the \`require\` that gives it. Move that up first.`,
    };
  }

  const unused = plan.keepsUnused ? [] : unusedImports(rewritten, plan.names, setting);
  const editor = new ImportEditor(after, changes);
  const isMissing = (wanted: WantedImport): boolean => !isPresent(wanted, editor.file, setting);
  const missing = plan.wanted.filter(isMissing);
  for (const wanted of missing) {
    editor.apply(makingRoomFor(wanted, editor.file, rewritten, plan));
  }

  // Imports are added before any goes, so that a new one takes the place of an unused one.
  const unmerged = new Map<string, WantedImport[]>();
  for (const wanted of missing.filter(isMissing)) {
    const merged = requiredLate.includes(wanted) ? undefined : merging(wanted, editor.file);
    if (merged) {
      editor.apply([merged]);
    } else {
      entryOf(unmerged, moduleFrom(wanted, after.path), () => []).push(wanted);
    }
  }
  const statements = [...unmerged].flatMap(([module, wanted]) =>
    statementsFor(wanted, module, importStyleOf(before), styleOf(before)),
  );
  if (statements.length > 0) {
    editor.apply([insertStatements(statements, editor.file)]);
  }
  editor.apply(removalOf(unused, editor.file));
  return editor.result();
}

/** Whether the file has a `require` of the wanted module below the first edit. */
function isRequiredLate(wanted: WantedImport, { after, edits }: Revision): boolean {
  const firstEditAt = edits[0]?.start ?? Infinity;
  return importsOfModule(wanted, after).some(
    ({ node }) => node.type !== 'ImportDeclaration' && node.start > firstEditAt,
  );
}

/** Unlike an `import`, a `require` is not hoisted. Code in a function is taken to run later. */
function isUsedTooSoon(local: Node, file: SourceFile): boolean {
  const uses = scopesOf(file).bindingOf(local)?.uses ?? [];
  return uses.some((use) => use.start < local.start && !file.ancestor(use, isFunction));
}

function isPresent(wanted: WantedImport, file: SourceFile, { host }: Setting): boolean {
  // The module that has the export does not import itself.
  const ownSource = `./${file.path.replace(/.*[\\/]/, '')}`;
  if (isSameModule(moduleFrom(wanted, file.path), ownSource, file.path)) {
    return true;
  }
  const otherScripts = host?.scriptsOfComponent() ?? [];
  if (wanted.local === undefined) {
    return [file, ...otherScripts].some((script) => importsOfModule(wanted, script).length > 0);
  }
  const isInOtherScript = otherScripts.some(
    (script) => providerOf(wanted, script)?.local.name === wanted.local,
  );
  return isInOtherScript || providerOf(wanted, file) !== undefined;
}

function merging(wanted: WantedImport, file: SourceFile): Edit | undefined {
  const edits = importsOfModule(wanted, file).map((existing) => mergeInto(existing, wanted, file));
  return edits.find((edit) => edit !== undefined);
}

/**
 * An old import of the wanted name gives way if it is the same export as a type, or if only the
 * templates use it now.
 */
function makingRoomFor(
  wanted: WantedImport,
  file: SourceFile,
  rewritten: Revision,
  { keepsUnused }: ImportPlan,
): Edit[] {
  const isNamesake = ({ local }: ExistingName): boolean => local.name === wanted.local;
  const asType = importsOfModule(wanted, file)
    .flatMap(({ bindings }) => bindings)
    .find((existing) => isNamesake(existing) && existing.names.includes(wanted.name ?? ''));
  const typeKeyword = asType && typeKeywordOf(asType.item, file);
  if (typeKeyword) {
    return [asRemoval(typeKeyword)];
  }
  const namesake = importedNames(rewritten.after).find(isNamesake);
  if (!namesake) {
    return [];
  }
  const uses = scopesOf(rewritten.after).bindingOf(namesake.local)?.uses ?? [];
  const hasOldUse = uses.some(({ start }) => rewritten.oldOffsetOf(start) !== undefined);
  const givesWay = asType !== undefined || (!keepsUnused && !hasOldUse);
  return givesWay ? removalOf([namesake.local.name], file) : [];
}

/** The `type` that holds for this specifier and no other, with the space after it. */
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

function removalOf(names: readonly string[], file: SourceFile): Edit[] {
  if (names.length === 0) {
    return [];
  }
  const gone = importedNames(file).filter(({ local }) => names.includes(local.name));
  const items = gone.map(({ item }) => item);
  return importCuts(items, file).map(asRemoval);
}
