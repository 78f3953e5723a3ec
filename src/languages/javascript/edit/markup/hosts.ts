// A script in a page, a component or a server template: what it has to know of that file, and what it may not do to it.
import type { Outcome } from '../../../../core/edit/pipeline';
import type { Notice } from '../../../../core/edit/notices';
import type { Host, Setting } from '../../../../core/edit/setting';
import { reparse } from '../../../../core/edit/verify/verify';
import { applyEdits, type Edit } from '../../../../core/text/edits';
import { lazy } from '../../../../core/text/lazy';
import { extensionOf } from '../../../../core/text/paths';
import type { Document, Script } from '../../../../core/tree/document';
import { ParseError } from '../../../../core/tree/parse-result';
import type { SourceFile } from '../../../../core/tree/source-file';
import { dialectOf } from '../../syntax/file';
import { isInTemplate, restoreTags } from './template-tags';

/** What is known of a whole file. */
export type FileSetting = Omit<Setting, 'host'>;

/** The edits of the document's other scripts, with offsets in each script. */
export interface OtherEdits {
  /** Those that are made already. Scripts are edited in order. */
  readonly made: (script: Script) => readonly Edit[];
  /** The same, and for a later script those that it is going to get. */
  readonly expected: (script: Script) => readonly Edit[];
}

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
  if (script.text.length === document.text.length) {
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
  const withScriptsAs = (textOf: (each: Script) => string): string =>
    applyEdits(
      document.text,
      document.scripts().map((each) => ({
        start: each.offset,
        end: each.offset + each.text.length,
        text: textOf(each),
      })),
    );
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
    const file =
      edits.length === 0
        ? script.file()
        : reparse(applyEdits(script.text, edits), script.file()).file;
    return file ? [file] : [];
  } catch (error) {
    if (error instanceof ParseError) {
      return [];
    }
    throw error;
  }
}

/** Edits are made on a text in which a server template's tags are masked. This puts them back, in the messages too. */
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
  };
}
