// What a transform's module gives.
import { Query } from '../../core/query/query';
import { SyngError } from '../../core/text/error';
import { compile, type CompileOptions, type QueryInput } from '../../project/workspace/compile';
import type { Transform, TransformParser } from './types';

export interface TransformExports {
  readonly transform: Transform;
  readonly parser: TransformParser | string | undefined;
  readonly query: Query | undefined;
}

type Loose = Partial<Record<'default' | 'parser' | 'query', unknown>>;

/** A helper or a filter that is called `query`, in a transform that knows nothing of SYNG. */
const isUnrelated = (query: unknown): boolean =>
  typeof query === 'function' ||
  (typeof query === 'object' && !Array.isArray(query) && !(query instanceof Query));

export function readExports(loaded: unknown, options: CompileOptions = {}): TransformExports {
  const exported = Object(loaded) as Loose;
  const transform = typeof exported.default === 'function' ? exported.default : loaded;
  if (typeof transform !== 'function') {
    throw new SyngError(
      'it exports no function. Write `export default` or `module.exports =` before the transform.',
    );
  }
  // As in jscodeshift, a `parser` that hangs on the default export does not count.
  const parser = (Object.hasOwn(exported, 'parser') && exported.parser) || undefined;
  if (
    parser !== undefined &&
    typeof parser !== 'string' &&
    typeof (parser as Partial<TransformParser>).parse !== 'function'
  ) {
    throw new SyngError(
      "its `parser` export must be a parser's name, or an object with a `parse` function.",
    );
  }
  const query = [exported.query, (transform as Loose).query].find(
    (each) => each && !isUnrelated(each),
  );
  if (query !== undefined && typeof query !== 'string' && typeof query !== 'object') {
    throw new SyngError('its `query` export must be a SYNG query, such as "(call ajax)".');
  }
  return {
    transform: transform as Transform,
    parser: parser as TransformParser | string | undefined,
    query: query === undefined ? undefined : compile(query as QueryInput, options),
  };
}
