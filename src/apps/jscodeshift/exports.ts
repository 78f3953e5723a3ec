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

type Unchecked = Partial<Record<'default' | 'parser' | 'query', unknown>>;

export function readExports(loaded: unknown, options: CompileOptions = {}): TransformExports {
  const exported = Object(loaded) as Unchecked;
  const transform = typeof exported.default === 'function' ? exported.default : loaded;
  if (typeof transform !== 'function') {
    throw new SyngError(
      'it exports no function. Write `export default` or `module.exports =` before the transform.',
    );
  }
  const parser = parserIn(exported);
  const query = queryAmong([exported.query, (transform as Unchecked).query]);
  return {
    transform: transform as Transform,
    parser,
    query: query === undefined ? undefined : compile(query, options),
  };
}

/** As in jscodeshift, a `parser` that hangs on the default export does not count. */
function parserIn(exported: Unchecked): TransformParser | string | undefined {
  const parser = Object.hasOwn(exported, 'parser') ? exported.parser : undefined;
  if (!parser) {
    return undefined;
  }
  if (
    typeof parser === 'string' ||
    typeof (parser as Partial<TransformParser>).parse === 'function'
  ) {
    return parser as TransformParser | string;
  }
  throw new SyngError(
    "its `parser` export must be a parser's name, or an object with a `parse` function.",
  );
}

function queryAmong(candidates: readonly unknown[]): QueryInput | undefined {
  const query = candidates.find((candidate) => candidate && !isUnrelated(candidate));
  if (query === undefined || typeof query === 'string' || typeof query === 'object') {
    return query as QueryInput | undefined;
  }
  throw new SyngError('its `query` export must be a SYNG query, such as "(call ajax)".');
}

/** A transform that knows nothing of SYNG may have a helper or a filter that is called `query`. */
function isUnrelated(query: unknown): boolean {
  if (Array.isArray(query) || query instanceof Query) {
    return false;
  }
  return typeof query === 'function' || typeof query === 'object';
}
