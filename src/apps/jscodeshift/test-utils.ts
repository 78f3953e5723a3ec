// `syngmod/testUtils`: jscodeshift's test helpers, with `api.syng`, and for rule files too.
import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../core/text/error';
import { callForTest, type TestOptions } from './test-call';
import { subjectOf, type Testable } from './test-subject';
import type { FileInfo, TransformOptions } from './types';

export type { Testable, TestOptions };

/** A promise, if the transform gives one. */
export type Output = string | Promise<string>;
type MaybeOptions = TransformOptions | null | undefined;
type MaybeText = string | null | undefined;

interface Framework {
  describe(name: string, body: () => void): void;
  it(name: string, body: () => Promise<void>): void;
  expect?(value: string): { toEqual(expected: string): void; toMatchSnapshot(): void };
}

const framework = globalThis as unknown as Framework;
const DEFAULT_NAME = 'transforms correctly';

function checked(output: Output, check: (text: string) => void): Output {
  if (typeof output !== 'string') {
    return output.then((text) => checked(text, check));
  }
  check(output);
  return output;
}

function define(name: MaybeText, body: () => unknown): void {
  framework.it(name || DEFAULT_NAME, async () => {
    await body();
  });
}

/** The result, trimmed. A skipped file gives `''`. */
export function applyTransform(
  module: Testable,
  options: MaybeOptions,
  input: FileInfo | string,
  testOptions?: TestOptions,
): Output {
  const file = typeof input === 'string' ? { source: input } : input;
  return callForTest(subjectOf(module), file, options ?? {}, testOptions ?? {});
}

export function runInlineTest(
  module: Testable,
  options: MaybeOptions,
  input: FileInfo | string,
  expected: string,
  testOptions?: TestOptions,
): Output {
  return checked(applyTransform(module, options, input, testOptions), (text) => {
    if (framework.expect) {
      framework.expect(text).toEqual(expected.trim());
    } else {
      assert.strictEqual(text, expected.trim());
    }
  });
}

export function runSnapshotTest(
  module: Testable,
  options: MaybeOptions,
  input: FileInfo | string,
  testOptions?: TestOptions,
): Output {
  return checked(applyTransform(module, options, input, testOptions), (text) => {
    if (!framework.expect) {
      throw new SyngError("a snapshot test needs a global `expect`, such as jest's.");
    }
    framework.expect(text).toMatchSnapshot();
  });
}

/** The parser's extension comes first, as in jscodeshift. */
function fixture(dirName: string, name: string, parser: unknown): FileInfo & { path: string } {
  const stem = path.join(dirName, '..', '__testfixtures__', name);
  const usual = parser === 'ts' || parser === 'tsx' ? parser : 'js';
  const found = [usual, 'js', 'jsx', 'ts', 'tsx']
    .map((each) => `${stem}.${each}`)
    .find((file) => fs.existsSync(file));
  if (!found) {
    throw new SyngError(`there is no fixture ${stem}.${usual}.`);
  }
  return { path: found, source: fs.readFileSync(found, 'utf8') };
}

/**
 * Tests `../NAME`, which is a transform or a rule file, on `../__testfixtures__/PREFIX.input.js`
 * and `PREFIX.output.js`.
 */
export function runTest(
  dirName: string,
  name: string,
  options?: MaybeOptions,
  prefix?: MaybeText,
  testOptions?: TestOptions,
): Promise<string> | undefined {
  const module = path.join(dirName, '..', name);
  const stem = prefix || name.replace(/\.syng$/, '');
  const parser = testOptions?.parser ?? subjectOf(module).parser;
  const input = fixture(dirName, `${stem}.input`, parser);
  const expected = fixture(dirName, `${stem}.output`, parser);
  const output = runInlineTest(module, options, input, expected.source, testOptions);
  return typeof output === 'string' ? undefined : output;
}

export function defineTest(
  dirName: string,
  name: string,
  options?: MaybeOptions,
  prefix?: MaybeText,
  testOptions?: TestOptions,
): void {
  const testName = prefix && `${DEFAULT_NAME} using "${prefix}" data`;
  framework.describe(name, () => {
    define(testName, () => runTest(dirName, name, options, prefix, testOptions));
  });
}

export function defineInlineTest(
  module: Testable,
  options: MaybeOptions,
  input: string,
  expected: string,
  testName?: MaybeText,
  testOptions?: TestOptions,
): void {
  define(testName, () => runInlineTest(module, options, input, expected, testOptions));
}

export function defineSnapshotTest(
  module: Testable,
  options: MaybeOptions,
  input: string,
  testName?: MaybeText,
  testOptions?: TestOptions,
): void {
  define(testName, () => runSnapshotTest(module, options, input, testOptions));
}

export function defineSnapshotTestFromFixture(
  dirName: string,
  module: Testable,
  options: MaybeOptions,
  prefix: string,
  testName?: MaybeText,
  testOptions?: TestOptions,
): void {
  const parser = testOptions?.parser ?? subjectOf(module).parser;
  const input = fixture(dirName, `${prefix}.input`, parser);
  define(testName, () => runSnapshotTest(module, options, input, testOptions));
}
