import type { OxcError, ParserOptions } from 'oxc-parser';
import { lazy } from '../../../core/text/lazy';
import type { Fault, ParseResult, Strictness } from '../../../core/tree/parse-result';
import type { Focus } from '../../../core/tree/skim';
import type { Dialect } from '../syntax/dialect';
import type { Program } from '../syntax/estree';
import { type ArenaContents, readArena } from './arena';
import type { Arena } from './generated';
import { mayNestTooDeeply } from './nesting';

type Convert<T> = (arena: Arena, text: string, start: number, byteLength: number) => T;

interface RawTransfer {
  readonly parseSyncRawImpl: <T>(
    name: string,
    text: string,
    options: ParserOptions,
    convert: Convert<T>,
  ) => T;
  readonly isJsAst: (arena: Arena) => boolean;
  readonly returnBufferToCache: (arena: Arena) => void;
}

/** oxc's loader, as scripts/build.js copies it. Missing on a platform that it has no binary for. */
const rawTransfer = lazy(() => {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it may fail to load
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
  const convert: Convert<ArenaContents> = (arena, _text, start, byteLength) => {
    try {
      return readArena(arena, text, start, byteLength, oxc.isJsAst(arena), focus);
    } finally {
      oxc.returnBufferToCache(arena);
    }
  };
  try {
    return resultOf(oxc.parseSyncRawImpl('file', text, options, convert));
  } catch {
    // Reading the arena overflows the stack on a long chain. Under `ulimit -v`, there is no arena.
    return undefined;
  }
}

function resultOf({ program, comments, errors, skimmedAt }: ArenaContents): ParseResult<Program> {
  const gaveUp = errors.length > 0 && program.body.length === 0;
  return {
    program: gaveUp ? undefined : program,
    comments,
    faults: errors.map(faultOf),
    skimmedAt,
  };
}

function faultOf({ message, labels }: OxcError): Fault {
  const offsets = labels.map(({ start }) => start).sort((a, b) => b - a);
  return { message, offsets };
}
