// Imports follow the edits. Those that the template needs are added, and those whose last use has
// gone are removed.
import type { FollowedImports } from '../../../core/edit/language';
import { type ImportPlan, keyOfImport, type WantedImport } from '../../../core/edit/plan/imports';
import type { Change } from '../../../core/edit/plan/model';
import { asRemoval } from '../../../core/edit/render/cuts';
import type { Setting } from '../../../core/edit/setting';
import { Revision } from '../../../core/edit/verify/revision';
import type { Edit } from '../../../core/text/edits';
import { entryOf } from '../../../core/text/lazy';
import { firstIndex, type Range } from '../../../core/text/range';
import { field, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { isOwnModule } from '../modules/same-module';
import { scopesOf } from '../scopes/scopes';
import { undeclaredUsesOf } from '../scopes/uses';
import { isFunction } from '../syntax/kinds';
import { styleOf } from '../syntax/style';
import { ImportEditor } from './editor';
import { type ExistingName, importedNames } from './existing';
import { insertStatements } from './insert';
import { mergeInto } from './merge';
import { moveItems } from './moves/items';
import { addNamespaces } from './moves/namespaces';
import { importsOfModule, providerOf } from './plan';
import { importCuts } from './remove';
import { importStyleOf, statementsFor } from './spelling';
import { unusedImports } from './unused';
import { unusedKeys } from './unused-keys';
import { moduleFrom } from './wanted';

/** `changes` are those that `rewritten` makes. There is at least one. */
export function followImports(
  rewritten: Revision,
  changes: readonly Change[],
  setting: Setting,
): FollowedImports {
  // There are several plans only if the imports have holes.
  const plans = [...new Set(changes.map(({ terms }) => terms.imports))];
  const editorUpTo = (index: number): ImportEditor => {
    const editor = new ImportEditor(rewritten, changes);
    editImports(editor, joinedPlan(plans.slice(0, index + 1)), changes, setting);
    return editor;
  };

  const lastIndex = plans.length - 1;
  const { revisions, failure } = editorUpTo(lastIndex);
  if (failure === undefined) {
    return { revisions };
  }
  const fails = (index: number): boolean =>
    index === lastIndex || editorUpTo(index).failure !== undefined;
  const guiltyIndex = firstIndex([...plans.keys()], fails);
  const reason = guiltyIndex === lastIndex ? failure : (editorUpTo(guiltyIndex).failure ?? failure);
  const guilty = changes.filter(({ terms }) => terms.imports === plans[guiltyIndex]);
  return { refused: new Map(guilty.map((change) => [change, reason])) };
}

function joinedPlan(plans: readonly ImportPlan[]): ImportPlan {
  const wanted = plans.flatMap((plan) => plan.wanted);
  return {
    ...(plans[0] as ImportPlan),
    wanted: [...new Map(wanted.map((each) => [keyOfImport(each), each])).values()],
    names: new Set(plans.flatMap(({ names }) => [...names])),
  };
}

function editImports(
  editor: ImportEditor,
  plan: ImportPlan,
  changes: readonly Change[],
  setting: Setting,
): void {
  const moves = changes.flatMap((change) => change.moves);
  moveItems(
    moves.filter(({ kind }) => kind !== 'namespace'),
    editor,
  );
  addNamespaces(
    moves.filter(({ kind }) => kind === 'namespace'),
    plan,
    editor,
    setting,
  );

  // Imports are added before any goes, so that a new one takes the place of an unused one.
  addImports(plan, editor, setting);
  if (!plan.keepsUnused) {
    editor.apply(importCuts(unusedKeys(editor.pairing(), setting), editor.file).map(asRemoval));
    editor.apply(removalOf(unusedImports(editor.pairing(), plan.names, setting), editor.file));
  }
}

function addImports(plan: ImportPlan, editor: ImportEditor, setting: Setting): void {
  const { rewritten } = editor;
  const { before, after } = rewritten;
  const requiredLate = plan.wanted.filter((wanted) => isRequiredLate(wanted, rewritten));
  const unready = requiredLate
    .flatMap((wanted) => providerOf(wanted, after)?.local ?? [])
    .find((local) => isUsedTooSoon(local, after));
  if (unready) {
    editor.failure = `\`${unready.name}\` would be used before the \`require\` that gives it. Move that up first.`;
    return;
  }

  const undeclared = plan.wanted.find((wanted) => isMissingFromOwnModule(wanted, after));
  if (undeclared) {
    editor.fail(
      `this file is the module that \`${undeclared.local ?? ''}\` is to come from, and does not declare it. Edit this place by hand.`,
    );
    return;
  }

  const isMissing = (wanted: WantedImport): boolean => !isPresent(wanted, editor.file, setting);
  const missing = plan.wanted.filter(isMissing);
  for (const wanted of missing) {
    editor.apply(makingRoomFor(wanted, editor.file, rewritten, plan));
  }

  const unmerged = new Map<string, WantedImport[]>();
  for (const wanted of missing.filter(isMissing)) {
    const merged = requiredLate.includes(wanted) ? undefined : merging(wanted, editor.file, plan);
    if (merged) {
      editor.apply([merged]);
    } else {
      entryOf(unmerged, moduleFrom(wanted, after.path), () => []).push(wanted);
    }
  }
  const statements = [...unmerged].flatMap(([module, wanted]) =>
    statementsFor(
      wanted,
      module,
      plan.asModule ? 'import' : importStyleOf(before),
      styleOf(before),
    ),
  );
  if (statements.length > 0) {
    editor.apply([insertStatements(statements, editor.file)]);
  }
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

function isMissingFromOwnModule(wanted: WantedImport, file: SourceFile): boolean {
  const isOwn = isOwnModule(moduleFrom(wanted, file.path), file);
  return isOwn && wanted.local !== undefined && undeclaredUsesOf(wanted.local, file).length > 0;
}

function isPresent(wanted: WantedImport, file: SourceFile, { host }: Setting): boolean {
  // The module that has the export does not import itself.
  if (isOwnModule(moduleFrom(wanted, file.path), file)) {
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

function merging(
  wanted: WantedImport,
  file: SourceFile,
  { asModule }: ImportPlan,
): Edit | undefined {
  const hosts = importsOfModule(wanted, file).filter(
    ({ node }) => !asModule || node.type === 'ImportDeclaration',
  );
  return hosts
    .map((existing) => mergeInto(existing, [wanted], file))
    .find((edit) => edit !== undefined);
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
