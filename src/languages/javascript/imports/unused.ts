// The imports whose last use an edit has removed.
import type { Setting } from '../../../core/edit/setting';
import { Pairing } from '../../../core/edit/verify/pairing';
import type { Revision } from '../../../core/edit/verify/revision';
import { wordPattern } from '../../../core/text/scanning';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isInMarkup, isSvelteStore } from '../markup/uses';
import { scopesOf } from '../scopes/scopes';
import { isInJsDocType, isJsxFactory } from '../scopes/unseen-uses';
import { importedNames } from './existing';

/** One that was unused before stays, and so does one of `wanted`. */
export function unusedImports(
  pairing: Pairing,
  wanted: ReadonlySet<string>,
  setting: Setting,
): string[] {
  const { before, after } = endsOf(pairing);
  const names = importedNames(after).map(({ local }) => local.name);
  const lostLastUse = (name: string): boolean => isUsed(name, before) && !isUsed(name, after);
  return droppedAmong(names, pairing)
    .filter((name) => !wanted.has(name))
    .filter((name) => lostLastUse(name) && !isNeededUnseen(name, after, setting));
}

export function endsOf({ revisions }: Pairing): { before: SourceFile; after: SourceFile } {
  return { before: (revisions[0] as Revision).before, after: (revisions.at(-1) as Revision).after };
}

/** Scopes are built only for a name that the edits have dropped somewhere. */
export function droppedAmong(names: readonly string[], { revisions }: Pairing): string[] {
  const dropped = names.length > 0 ? revisions.map(droppedWords).join(' ') : '';
  return names.filter((name) => dropped.includes(name) && wordPattern(name).test(dropped));
}

function isUsed(name: string, file: SourceFile): boolean {
  const mayHaveUse = (local: Node): boolean => scopesOf(file).bindingOf(local)?.uses.length !== 0;
  return importedNames(file).some(({ local }) => local.name === name && mayHaveUse(local));
}

export function isNeededUnseen(
  name: string,
  file: SourceFile,
  { host, jsxFactories }: Setting,
): boolean {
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
