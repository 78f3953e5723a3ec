import type { ParserOptions } from 'oxc-parser';
import { lazy } from '../../../core/text/lazy';
import type { ParseResult, Strictness } from '../../../core/tree/parse-result';
import type { Focus } from '../../../core/tree/skim';
import type { Dialect } from '../syntax/dialect';
import type { Program } from '../syntax/estree';
import { readArena, type Arena } from './arena';
import { mayNestTooDeeply } from './nesting';

interface RawTransfer {
  readonly parseSyncRawImpl: <T>(
    name: string,
    text: string,
    options: ParserOptions,
    convert: (arena: Arena, text: string, start: number, byteLength: number) => T,
  ) => T;
  readonly isJsAst: (arena: Arena) => boolean;
  readonly returnBufferToCache: (arena: Arena) => void;
}

/** oxc's loader, as scripts/build.js copies it. Missing on a platform that it has no binary for. */
const rawTransfer = lazy(() => {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and may fail to
    return require('#oxc-raw-transfer') as RawTransfer;
  } catch {
    return undefined;
  }
});

/** Gives nothing where oxc cannot take the text, so that Babel does. */
export function parseWithOxc(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
  focus?: Focus,
): ParseResult<Program> | undefined {
  const oxc = rawTransfer();
  if (!oxc || dialect.syntax === 'flow' || mayNestTooDeeply(text)) {
    return undefined;
  }
  const options: ParserOptions = {
    lang: dialect.syntax === 'js' ? 'jsx' : dialect.syntax,
    sourceType: dialect.sourceType,
    preserveParens: false,
    showSemanticErrors: strictness === 'all',
  };
  try {
    const { program, comments, errors, offsets } = oxc.parseSyncRawImpl(
      'file',
      text,
      options,
      (arena, _text, start, byteLength) => {
        try {
          return readArena(arena, text, start, byteLength, oxc.isJsAst(arena), focus);
        } finally {
          oxc.returnBufferToCache(arena);
        }
      },
    );
    return {
      program: errors.length > 0 && program.body.length === 0 ? undefined : program,
      comments,
      faults: errors.map(({ message, labels }) => ({
        message,
        offsets: labels.map(({ start }) => start).sort((a, b) => b - a),
      })),
      skimmedAt: offsets,
    };
  } catch {
    // Raw transfer overflows the JavaScript stack on a long chain, and gets no buffer under `ulimit -v`.
    return undefined;
  }
}
