// The options that jscodeshift gives every transform, beside the user's own.
import { entryOf } from '../../core/text/lazy';
import type { TransformOptions } from './types';

export const DEFAULT_OPTIONS = {
  transform: './transform.js',
  verbose: 0,
  dry: false,
  print: false,
  babel: true,
  extensions: 'cjs,es,es6,js,jsx,mjs,ts,tsx',
  ignorePattern: [],
  ignoreConfig: [],
  gitignore: false,
  runInBand: false,
  silent: false,
  parser: 'babel',
  failOnError: false,
  stdin: false,
} satisfies TransformOptions;

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** As the drop-in reads unknown flags: values are tried as JSON, and repeats are gathered. */
export function optionsFrom(
  pairs: readonly (readonly [key: string, value: string])[],
): TransformOptions {
  const valuesByKey = new Map<string, unknown[]>();
  for (const [key, text] of pairs) {
    entryOf(valuesByKey, key, () => []).push(jsonOrText(text));
  }
  return Object.fromEntries(
    [...valuesByKey].map(([key, values]) => [key, values.length === 1 ? values[0] : values]),
  );
}
