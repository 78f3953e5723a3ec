// The imports whose last use an edit has removed.
import type { Setting } from '../../../core/edit/setting';
import type { Revision } from '../../../core/edit/verify/revision';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isInMarkup, isSvelteStore } from '../markup/uses';
import { scopesOf } from '../scopes/scopes';
import { isInJsDocType, isJsxFactory } from '../scopes/unseen-uses';
import { wordPattern } from '../syntax/names';
import { importedNames } from './existing';

/** One that was unused before stays, and so does one of `wanted`. */
export function unusedImports(
  revision: Revision,
  wanted: ReadonlySet<string>,
  setting: Setting,
): string[] {
  const { before, after } = revision;
  const names = importedNames(after).map(({ local }) => local.name);
  // Scopes are built only for a name that the edit has dropped somewhere.
  const dropped = names.length > 0 ? droppedWords(revision) : '';
  const wasDropped = (name: string): boolean =>
    dropped.includes(name) && wordPattern(name).test(dropped);
  const lostLastUse = (name: string): boolean => isUsed(name, before) && !isUsed(name, after);
  return names
    .filter((name) => !wanted.has(name) && wasDropped(name))
    .filter((name) => lostLastUse(name) && !isNeededUnseen(name, after, setting));
}

function isUsed(name: string, file: SourceFile): boolean {
  const mayHaveUse = (local: Node): boolean => scopesOf(file).bindingOf(local)?.uses.length !== 0;
  return importedNames(file).some(({ local }) => local.name === name && mayHaveUse(local));
}

function isNeededUnseen(name: string, file: SourceFile, { host, jsxFactories }: Setting): boolean {
  return (
    isInMarkup(name, host?.markup() ?? '') ||
    isSvelteStore(name, file) ||
    isInJsDocType(name, file) ||
    isJsxFactory(name, file, jsxFactories)
  );
}

/** The words of the file that are not, or not wholly, copied into the result. */
function droppedWords(revision: Revision): string {
  const { text } = revision.before;
  const isWordCharacter = (offset: number): boolean => /[\w$]/.test(text.charAt(offset));
  const stretches = revision.droppedRanges().map(({ start, end }) => {
    let [first, last] = [start, end];
    while (isWordCharacter(first - 1)) {
      first -= 1;
    }
    while (isWordCharacter(last)) {
      last += 1;
    }
    // A property name is no use of an import.
    return text.slice(first, last).replace(/(?<=[\w$)\]?])\.[\w$]+/g, '');
  });
  return stretches.join(' ');
}
