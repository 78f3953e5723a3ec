// Calls a transform for a test, in the test's own thread.
import { SyngError } from '../../core/text/error';
import type { TransformExports } from './exports';
import { jscodeshift } from './packages';
import { defaultParser, parserNamed } from './parsers';
import { mayHaveMatch } from './read-script';
import { createSyng } from './syng/api';
import type { FileInfo, TransformApi, TransformOptions, TransformParser } from './types';

export interface TestOptions {
  /** It beats the module's own. */
  readonly parser?: TransformParser | string | undefined;
}

export function callForTest(
  subject: TransformExports,
  file: FileInfo,
  options: TransformOptions,
  testOptions: TestOptions,
): string | Promise<string> {
  const { transform, query } = subject;
  const named = testOptions.parser ?? subject.parser;
  const parserName = typeof named === 'string' ? named : undefined;
  const isTypeScript = parserName?.startsWith('ts') === true;
  const { source, path = isTypeScript ? `input.${parserName}` : 'input.js' } = file;
  const parser =
    typeof named === 'string' ? parserNamed(named) : (named ?? defaultParser(path, source));
  const j = jscodeshift().withParser(parser);
  const ignore = (): void => undefined;
  const api: TransformApi = {
    j,
    jscodeshift: j,
    stats: ignore,
    report: ignore,
    syng: createSyng({ j, path, parser, parserName }),
  };

  const textOf = (result: unknown): string => {
    if (!result) {
      return '';
    }
    if (typeof result !== 'string') {
      throw new SyngError('the transform has to return source text, or nothing.');
    }
    const isChanged = result.trim() !== source.trim();
    if (isChanged && query && !mayHaveMatch(query, path, source, parserName)) {
      throw new SyngError(
        'the transform changes this input, but a run would skip it: the `query` export has no match.',
      );
    }
    return result.trim();
  };
  const result = transform(isTypeScript ? { ...file, path } : file, api, options);
  // A test framework may have a `Promise` of its own.
  const isPending =
    typeof (result as Partial<Promise<unknown>> | null | undefined)?.then === 'function';
  return isPending ? Promise.resolve(result).then(textOf) : textOf(result);
}
