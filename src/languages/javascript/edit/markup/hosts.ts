// What a script in a page, a component or a server template has to know of that file.
import type { Notice } from '../../../../core/edit/notices';
import type { Outcome } from '../../../../core/edit/outcome';
import type { FileSetting, Host, OtherEdits, Setting } from '../../../../core/edit/setting';
import { applyEdits, type Edit } from '../../../../core/text/edits';
import { lazy } from '../../../../core/text/lazy';
import { extensionOf } from '../../../../core/text/paths';
import type { Document, Script } from '../../../../core/tree/document';
import { ParseError } from '../../../../core/tree/parse-result';
import type { SourceFile } from '../../../../core/tree/source-file';
import { reparse } from '../../parse/reparse';
import { dialectOf } from '../../syntax/file';
import { isInTemplate, restoreTags } from './template-tags';

const NO_OTHER_EDITS: OtherEdits = { made: () => [], expected: () => [] };
const ENDS_SCRIPT =
  'the replacement has `</script` in it, which would end the script. Write `<\\/script`.';

export function settingFor(
  script: Script,
  document: Document,
  given: FileSetting,
  others: OtherEdits = NO_OTHER_EDITS,
): Setting {
  const { objection, isEncodingGuessed, jsxFactories } = given;
  const isWholeFile = script.text.length === document.text.length;
  if (isWholeFile) {
    return { objection, isEncodingGuessed, jsxFactories };
  }
  return {
    host: hostOf(script, document, others),
    objection: (text) =>
      /<\/script/i.test(text) ? ENDS_SCRIPT : objection?.(script.forDisplay(text)),
    isEncodingGuessed,
    jsxFactories,
  };
}

function hostOf(script: Script, document: Document, { made, expected }: OtherEdits): Host {
  const others = document.scripts().filter((other) => other !== script);
  const withScriptsAs = (textFor: (each: Script) => string): string => {
    const edits = document.scripts().map((each) => ({
      start: each.offset,
      end: each.offset + each.text.length,
      text: textFor(each),
    }));
    return applyEdits(document.text, edits);
  };
  const isComponent = ['vue', 'svelte'].includes(extensionOf(document.path));
  const isClassic = (each: Script): boolean =>
    parsed(each, []).some((file) => dialectOf(file).loadedAs === 'classic');
  const neighbours = (): Script[] => (isComponent || isClassic(script) ? others : []);
  return {
    markup: lazy(() =>
      withScriptsAs((each) => (each === script ? '' : applyEdits(each.text, made(each)))),
    ),
    bareMarkup: lazy(() => withScriptsAs(() => '')),
    scriptsOfComponent: lazy(() =>
      isComponent ? others.flatMap((other) => parsed(other, made(other))) : [],
    ),
    editedNeighbours: lazy(() => neighbours().flatMap((other) => parsed(other, expected(other)))),
    tagFaults: (edits) =>
      isInTemplate(script, document) ? restoreTags(edits, script, document).faults : [],
    positionOf: (offset) => document.lines().position(script.offset + offset),
  };
}

/** A script that does not parse is reported only if it is itself to be edited. */
function parsed(script: Script, edits: readonly Edit[]): SourceFile[] {
  try {
    if (edits.length === 0) {
      return [script.file()];
    }
    const { file } = reparse(applyEdits(script.text, edits), script.file());
    return file ? [file] : [];
  } catch (error) {
    if (error instanceof ParseError) {
      return [];
    }
    throw error;
  }
}

/** Edits are made with a server template's tags masked. This puts them back, in messages too. */
export function withTagsRestored(outcome: Outcome, script: Script, document: Document): Outcome {
  if (!isInTemplate(script, document)) {
    return outcome;
  }
  const shown = (notice: Notice): Notice => ({
    ...notice,
    message: script.forDisplay(notice.message),
  });
  return {
    ...outcome,
    edits: restoreTags(outcome.edits, script, document).edits,
    refused: outcome.refused.map(shown),
    warnings: outcome.warnings.map(shown),
    left: outcome.left.map(shown),
  };
}
