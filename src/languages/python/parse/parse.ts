import { withErrorsAsFaults } from '../../../core/grammar/syntax/documents';
import type { GrammarFault, ParsedText } from '../../../core/grammar/syntax/grammar';
import { maySkim, type Skim } from '../../../core/grammar/syntax/skimming';
import { applyEdits } from '../../../core/text/edits';
import { lazy } from '../../../core/text/lazy';
import { Lines } from '../../../core/text/lines';
import type { Comment, Node } from '../../../core/tree/nodes';
import type { Focus } from '../../../core/tree/skim';
import { PythonFile } from '../syntax/file';
import { PYTHON_SHAPE } from '../syntax/nodes';
import { pyright, type PyrightResult } from './pyright';
import { skimPython } from './skim';
import { StatementBuilder } from './statements';

/** Files are read as Python 3.14, which accepts all that earlier versions do. */
export const NEWEST_VERSION = 14;

/** pyright reports these as errors, and Python only warns of them. */
const onlyWarnings = lazy(() => {
  const { messages } = pyright();
  return new Set([messages.finallyBreak(), messages.finallyContinue(), messages.finallyReturn()]);
});

const faultsOfContext = lazy(() => {
  const { messages } = pyright();
  return new Set([
    messages.breakOutsideLoop(),
    messages.casePatternIsIrrefutable(),
    messages.continueOutsideLoop(),

    messages.generatorNotParenthesized(),
    messages.nonDefaultAfterDefault(),
    messages.paramAfterKwargsParam(),
    messages.positionArgAfterNamedArg(),
    messages.positionArgAfterUnpackedDictArg(),
    messages.returnOutsideFunction(),
    messages.unpackOperatorNotAllowed(),
    messages.walrusNotAllowed(),
  ]);
});

export function parsePython(
  path: string,
  text: string,
  minorVersion: number = NEWEST_VERSION,
  skim?: Skim,
): ParsedText {
  return withErrorsAsFaults(() => {
    const gaps = skim?.gaps ?? [];
    const masks = gaps.map((gap) => ({ ...gap, text: '0'.padEnd(gap.end - gap.start) }));
    const { module, tokens, errors } = pyright().parse(applyEdits(text, masks), minorVersion);
    const faults = faultsAmong(errors, text);
    if (faults.some(({ isOfContext }) => !isOfContext)) {
      return { file: undefined, faults };
    }
    const body: Node[] = [];
    const program: Node = { type: 'Module', start: 0, end: text.length, body };
    const file = new PythonFile(
      PYTHON_SHAPE,
      path,
      text,
      program,
      skim?.comments ?? commentsAmongTokens(tokens),
      skim?.offsets,
    );
    new StatementBuilder(file, gaps).addAll(module.d.statements, body);
    return { file, faults };
  });
}

/** If the skimmed text has a fault, the whole parse finds its true place. */
export function parsePythonRound(path: string, text: string, focus?: Focus): ParsedText {
  const skim = maySkim(focus, text) ? skimPython(text, focus) : undefined;
  const skimmed = skim && parsePython(path, text, NEWEST_VERSION, skim);
  return skimmed?.faults.length === 0 ? skimmed : parsePython(path, text);
}

function faultsAmong(errors: PyrightResult['errors'], text: string): GrammarFault[] {
  const lines = lazy(() => new Lines(text));
  const faults = errors
    .filter(({ message }) => !onlyWarnings().has(message))
    .map(({ message, range: { start } }) => ({
      message: message.replace(/\s*\n\s*/g, ' '),
      offsets: [Math.min(text.length, lines().startOf(start.line + 1) + start.character)],
      isOfContext: faultsOfContext().has(message),
    }));
  return faults.sort((a, b) => (a.offsets[0] ?? 0) - (b.offsets[0] ?? 0));
}

function commentsAmongTokens(tokens: PyrightResult['tokens']): Comment[] {
  const comments: Comment[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const before = tokens.getItemAt(index).comments;
    // pyright's range leaves out the `#`.
    before?.forEach(({ start, length, value }) => {
      comments.push({ type: 'Line', start: start - 1, end: start + length, value });
    });
  }
  return comments;
}
