import type { ParserOptions } from 'oxc-parser';
import { lazy } from '../text/lazy';
import { oxcParser } from '../text/packages';
import type { Dialect } from './dialect';
import { mayNestTooDeeply } from './nesting';
import type { Strictness, Tree } from './tree';

type Options = ParserOptions & { rawTransfer?: boolean };

/** Missing on a platform that it has no binary for. */
const oxc = lazy(() => {
  try {
    return oxcParser();
  } catch {
    return undefined;
  }
});

/** Gives nothing where oxc cannot take the text, so that Babel does. */
export function parseWithOxc(text: string, dialect: Dialect, strictness: Strictness): Tree | undefined {
  if (dialect.syntax === 'flow' || mayNestTooDeeply(text)) return undefined;
  const options: Options = {
    lang: dialect.syntax === 'js' ? 'jsx' : dialect.syntax,
    sourceType: dialect.sourceType,
    preserveParens: false,
    showSemanticErrors: strictness === 'all',
    rawTransfer: true,
  };
  try {
    const result = oxc()?.parseSync('file', text, options);
    if (!result) return undefined;
    const { program, comments, errors } = result;
    return {
      program: errors.length > 0 && program.body.length === 0 ? undefined : program,
      comments: text.startsWith('#!') ? comments.filter(({ start }) => start > 0) : comments,
      faults: errors.map(({ message, labels }) => ({
        message,
        offsets: labels.map(({ start }) => start).sort((a, b) => b - a),
      })),
    };
  } catch {
    // Raw transfer overflows the JavaScript stack on a long chain, and gets no buffer under `ulimit -v`.
    return undefined;
  }
}
