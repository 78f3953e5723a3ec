// Whether what a transform returned is still code.
import { Lines } from '../../core/text/lines';
import { extensionOf } from '../../core/text/paths';
import { Document, type Script } from '../../core/tree/document';
import { ParseError } from '../../core/tree/parse-result';
import type { SourceFile } from '../../core/tree/source-file';
import { parserOf } from '../../languages/javascript/markup/documents';
import { isMarkup } from '../../languages/javascript/markup/embedded';
import { parseAs } from '../../languages/javascript/parse/parse';
import { reparse } from '../../languages/javascript/parse/reparse';
import { dialectsFor, SCRIPT_EXTENSIONS } from '../../languages/javascript/syntax/dialect';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { openDocument } from '../../project/workspace/languages';
import { treeOf } from './tree-of';
import type { TransformParser } from './types';

interface Flaw {
  readonly message: string;
  readonly offset: number | undefined;
}

/** What is left when something other than source is made a string. */
const VALUE_AS_TEXT = /^\s*((\[object \w+\],?)+|undefined|null)\s*$/;

const CODE_EXTENSIONS = new Set([...SCRIPT_EXTENSIONS, 'es', 'es6']);

/**
 * Why the result must not be written, if so. `parser` is the transform's, which may know syntax
 * that ours do not. `wasParsed` says whether the transform used it: a style sheet, say, is not
 * code, and is not checked.
 */
export function objectionTo(
  text: string,
  before: Document,
  parser: TransformParser,
  wasParsed: boolean,
): string | undefined {
  const { path } = before;
  if (VALUE_AS_TEXT.test(text) && !VALUE_AS_TEXT.test(before.text)) {
    return `it is only \`${text.trim()}\``;
  }
  const isCode = isMarkup(path) || wasParsed || CODE_EXTENSIONS.has(extensionOf(path));
  if (!isCode || parsesAtOnce(text, before)) {
    return undefined;
  }
  const scripts = openDocument(path, text, before.parser).scripts();
  for (const [index, script] of scripts.entries()) {
    const original = before.scripts()[index];
    const flaw = newFlaw(script, original);
    if (!flaw) {
      continue;
    }
    const isExcused =
      vouchesFor(script, parser) ||
      isFlowMadeTypeScript(script, original) ||
      (!wasParsed && neverParsed(original, parser));
    if (!isExcused) {
      return flawText(flaw, text);
    }
  }
  return undefined;
}

/** Most results parse in the likeliest dialect, and then nothing else has to be parsed. */
function parsesAtOnce(text: string, before: Document): boolean {
  if (isMarkup(before.path)) {
    return false;
  }
  const [likeliest] = dialectsFor(before.path, text, parserOf(before));
  return likeliest !== undefined && parseAs(text, likeliest, 'all').faults.length === 0;
}

function flawText({ message, offset = -1 }: Flaw, text: string): string {
  const reason = message.replace(/\.$/, '');
  if (offset < 0) {
    return reason;
  }
  const { line, column } = new Lines(text).position(offset);
  return `${reason}, at ${line}:${column} of the result`;
}

/** An edit to the text of a file that never parsed, such as a template, is not to blame. */
function neverParsed(original: Script | undefined, parser: TransformParser): boolean {
  return original !== undefined && !parsedFileOf(original) && !treeOf(original.text, parser);
}

/**
 * Whether the transform's parser accepts the result. Flow's accepts `let a; let a`, so it has no
 * say on a result whose syntax is known to be good.
 */
function vouchesFor(script: Script, parser: TransformParser): boolean {
  const hasSay = !parsedFileOf(script) || !treeOf('let a; let a;', parser);
  return hasSay && treeOf(script.text, parser) !== undefined;
}

/** A migration to TypeScript changes the code first, and the file's name afterwards. */
function isFlowMadeTypeScript({ text }: Script, original: Script | undefined): boolean {
  const old = original && parsedFileOf(original);
  if (!old || dialectOf(old).syntax !== 'flow') {
    return false;
  }
  return dialectsFor('a.tsx', '', 'oxc').some(
    (dialect) => parseAs(text, dialect, 'all').faults.length === 0,
  );
}

function newFlaw(script: Script, original: Script | undefined): Flaw | undefined {
  const file = fileOrError(script);
  if (file instanceof ParseError) {
    return file;
  }
  const old = original && parsedFileOf(original);
  // A redeclaration, say, that the file already had is not the transform's doing.
  const baseline = old ? parseAs(old.text, dialectOf(old), 'all').faults : [];
  const [fault] = reparse(file.text, file, { baseline: () => baseline }).faults;
  return fault && { message: fault.message, offset: script.offset + (fault.offsets[0] ?? 0) };
}

function parsedFileOf(script: Script): SourceFile | undefined {
  const file = fileOrError(script);
  return file instanceof ParseError ? undefined : file;
}

function fileOrError(script: Script): SourceFile | ParseError {
  try {
    return script.file();
  } catch (error) {
    if (error instanceof ParseError) {
      return error;
    }
    throw error;
  }
}
